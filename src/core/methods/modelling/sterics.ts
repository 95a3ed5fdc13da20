import { NeighbourGrid } from '../structure/grid';
import type { ResidueAtoms } from './geometry';

/** The atoms of many residues in flat arrays. */
export interface ModelAtoms {
  xyz: Float64Array;
  names: string[];
  /** The index of each atom's residue. */
  owners: number[];
  kinds: number[];
}

const [CARBON, POLAR, THIOL] = [0, 1, 2];

/**
 * By two kinds, the distance at which atoms begin to press on each other. Polar atoms may share a
 * hydrogen bond, and two cysteines a disulfide.
 */
// prettier-ignore
const CONTACTS = [
  3.5, 3.1, 3.3,
  3.1, 2.7, 3.1,
  3.3, 3.1, 2.0,
];

export const WIDEST_CONTACT = Math.max(...CONTACTS);

export const getContactDistance = (a: number, b: number): number => CONTACTS[3 * a + b];

export function classifyAtom(name: string): number {
  return name === 'SG' ? THIOL : name[0] === 'N' || name[0] === 'O' ? POLAR : CARBON;
}

export const isMainChain = (name: string): boolean => name.length === 1 || name === 'CA';

export function flattenAtoms(residues: readonly (ResidueAtoms | undefined)[]): ModelAtoms {
  const names = residues.flatMap((placed) => Object.keys(placed ?? {}));
  return {
    xyz: Float64Array.from(residues.flatMap((placed) => Object.values(placed ?? {}).flat())),
    names,
    owners: residues.flatMap((placed, i) => Object.keys(placed ?? {}).map(() => i)),
    kinds: names.map(classifyAtom),
  };
}

/** Atoms that stay where they are while others are placed among them. */
export interface Obstacles extends ModelAtoms {
  grid: NeighbourGrid;
}

export function collectObstacles(
  residues: readonly (ResidueAtoms | undefined)[],
  reach: number,
): Obstacles {
  const model = flattenAtoms(residues);
  return { ...model, grid: new NeighbourGrid(model.xyz, reach) };
}
