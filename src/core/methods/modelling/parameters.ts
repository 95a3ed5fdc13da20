/** What `training/modelling.ts` measures in crystal structures. Energies are −ln p, in tenths. */
import type { InternalCoordinates } from '../structure/vector';

export interface AtomGeometry extends InternalCoordinates {
  name: string;
  /** The three atoms that it is placed from, the one that it is bonded to last. */
  from: string[];
  /** The index of the chi angle that `torsion` is added to, if it turns with one. */
  chi?: number;
}

export interface Rotamer {
  chis: number[];
  /** Which third of the circle chi 1 lies in. */
  well: number;
  /** Among the rotamers of its well. */
  energy: number;
}

export interface SideChainParameters {
  atoms: AtomGeometry[];
  rotamers: Rotamer[];
  /** For each well, its energy in each cell of phi and psi. */
  wells: number[][];
}

export interface Bond {
  length: number;
  /** With the bond before it along the main chain. */
  angle: number;
}

export interface Parameters {
  /** The bond that leads to each atom. */
  mainChain: Record<'N' | 'CA' | 'C' | 'O', Bond>;
  /** For each class of residue, the energy of each cell of phi and psi. */
  ramachandran: Record<string, number[]>;
  sideChains: Record<string, SideChainParameters>;
}

/** Cells along each axis of the two kinds of table. */
export const RAMACHANDRAN_CELLS = 24;
export const WELL_CELLS = 12;

const turns = (degrees: number): number => degrees / 360 - Math.floor(degrees / 360);

export function findCell(phi: number, psi: number, cells: number): number {
  const along = (angle: number): number => Math.floor(turns(angle) * cells) % cells;
  return along(phi) * cells + along(psi);
}

export function getCellCentre(cell: number, cells: number): [phi: number, psi: number] {
  return [((Math.floor(cell / cells) + 0.5) * 360) / cells, (((cell % cells) + 0.5) * 360) / cells];
}

export function findChiWell(chi: number): number {
  return Math.floor(3 * turns(chi)) % 3;
}

/** Residues of one class allow much the same phi and psi. */
export function torsionClass(letters: string, i: number): string {
  if (letters[i] === 'G') return 'glycine';
  if (letters[i] === 'P') return 'proline';
  if (letters[i + 1] === 'P') return 'beforeProline';
  if ('IV'.includes(letters[i])) return 'branched';
  return 'DN'.includes(letters[i]) ? 'aspartyl' : 'general';
}
