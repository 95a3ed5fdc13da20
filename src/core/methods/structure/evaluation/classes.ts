/** A 3D-1D profile, after Bowie, Lüthy and Eisenberg (Science 253:164, 1991). */
import { measureBurial, type Scaffold } from './scaffold';
import type { ScoreField } from './threading';

export interface ClassModel {
  /** The burials that part one level from the next, rising. */
  limits: number[];
  /** For each class, the log-odds of each amino acid in bits. */
  scores: number[][];
}

/** Helix, strand, coil, and a positive φ, where glycine is at home and most others are strained. */
export const SHAPES = 'HECL';

/** Each residue's class, from its burial and the shape of its main chain. */
export function assignClasses(
  scaffold: Scaffold,
  limits: readonly number[],
): (number | undefined)[] {
  return scaffold.neighbours.map((neighbours, i) => {
    if (!neighbours) return undefined;
    const burial = measureBurial(neighbours);
    const level = limits.filter((limit) => burial >= limit).length;
    const shape = scaffold.phi[i] > 0 ? 'L' : scaffold.states[i].replace(' ', 'C');
    return level * SHAPES.length + SHAPES.indexOf(shape);
  });
}

export function classScorer({ limits, scores }: ClassModel): (scaffold: Scaffold) => ScoreField {
  return (scaffold) => ({
    sites: assignClasses(scaffold, limits).map((own) => (own === undefined ? own : scores[own])),
    pairs: [],
  });
}
