/** Ideal geometry, and how likely a conformation is. Energies are −ln p. */
import type { Random } from '../random';
import { placeAtom, torsion, torsionDifference, type Vector } from '../structure/vector';
import {
  findCell,
  getCellCentre,
  RAMACHANDRAN_CELLS,
  torsionClass,
  WELL_CELLS,
  type Parameters,
} from './parameters';
import WEIGHTS from './weights.json';

const PARAMETERS: Parameters = WEIGHTS;

export const MAIN_CHAIN = PARAMETERS.mainChain;

/** The atoms of a residue by name. N, CA, C and O are always there. */
export type ResidueAtoms = Record<string, Vector>;

export const getMainChain = ({ N, CA, C, O }: ResidueAtoms): ResidueAtoms => ({ N, CA, C, O });

export function carbonylOxygen(N: Vector, CA: Vector, C: Vector, psi: number): Vector {
  return placeAtom(N, CA, C, { ...MAIN_CHAIN.O, torsion: psi + 180 });
}

/** By the oxygen, so that the last residue of a stretch has one too. */
export const measurePsi = ({ N, CA, C, O }: ResidueAtoms): number => torsion(N, CA, C, O) + 180;

export const getAtomGeometry = (letter: string): Parameters['sideChains'][string]['atoms'] =>
  PARAMETERS.sideChains[letter]?.atoms ?? [];

/** The main chain with a side chain, or with the first `atoms` atoms of one. */
export function withSideChain(
  residue: ResidueAtoms,
  letter: string,
  chis: readonly number[],
  atoms = Infinity,
): ResidueAtoms {
  const placed = getMainChain(residue);
  const geometry = getAtomGeometry(letter).slice(0, atoms);
  for (const { name, from, chi, length, angle, torsion } of geometry) {
    const place = { length, angle, torsion: torsion + (chi === undefined ? 0 : chis[chi]) };
    placed[name] = placeAtom(placed[from[0]], placed[from[1]], placed[from[2]], place);
  }
  return placed;
}

/** The main chain with the atoms that it fixes: CB, and the ring of a proline. */
export function withFixedAtoms(residue: ResidueAtoms, letter: string): ResidueAtoms {
  return withSideChain(residue, letter, [0, 0], letter === 'P' ? 3 : 1);
}

export function rotamersAt(
  letter: string,
  phi: number,
  psi: number,
): { chis: number[]; energy: number }[] {
  const { rotamers, wells } = PARAMETERS.sideChains[letter];
  const cell = findCell(phi, psi, WELL_CELLS);
  return rotamers.map(({ chis, well, energy }) => ({
    chis,
    energy: (energy + (wells[well]?.[cell] ?? 0)) / 10,
  }));
}

/** Whether proline's ring can close on a main chain with this phi. */
export const suitsProline = (phi: number): boolean => torsionDifference(phi, -67) <= 35;

/** Loops have less helix and strand than whole chains, so the tables are flattened by this power. */
const LOOP_POWER = 0.7;

export class Ramachandran {
  private readonly energies: number[];
  private readonly cumulative: number[];

  constructor(table: number[]) {
    let total = 0;
    this.cumulative = table.map((tenths) => (total += Math.exp((-LOOP_POWER * tenths) / 10)));
    const raw = table.map((tenths) => (LOOP_POWER * tenths) / 10);
    const mean = raw.reduce((sum, energy) => sum + (energy * Math.exp(-energy)) / total, 0);
    this.energies = raw.map((energy) => energy - mean);
  }

  /** Zero on average, so that stretches of different lengths compare. */
  energy(phi: number, psi: number): number {
    return this.energies[findCell(phi, psi, RAMACHANDRAN_CELLS)];
  }

  draw(random: Random): number[] {
    const mark = random() * this.cumulative[this.cumulative.length - 1];
    const cell = this.cumulative.findIndex((sum) => sum >= mark);
    return getCellCentre(cell, RAMACHANDRAN_CELLS).map(
      (angle) => angle + ((random() - 0.5) * 360) / RAMACHANDRAN_CELLS,
    );
  }
}

const TABLES = new Map(
  Object.entries(PARAMETERS.ramachandran).map(([kind, table]) => [kind, new Ramachandran(table)]),
);

export function ramachandranAt(letters: string, i: number): Ramachandran {
  return TABLES.get(torsionClass(letters, i)) as Ramachandran;
}
