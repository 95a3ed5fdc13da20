import { extractTrace, type Protein } from '../../model/structure';
import type { ResidueMap } from '../pairwise/path';
import { pickPoints } from '../structure/vector';
import { identity, pairPoints, type Points, type Rigid } from './motion';
import { tmScores } from './tmScore';

/** Fewer points do not fix a superposition. */
export const FEWEST_POINTS = 3;

/** The residues of a protein that have a CA atom. */
export interface Trace {
  points: Points;
  letters: string;
  /** Where each lies in the protein's `residues`. */
  indices: Int32Array;
}

export function extractObservedTrace(protein: Protein): Trace {
  const all = extractTrace(protein, 'CA');
  const seen = [...protein.residues].flatMap((_, i) => (Number.isFinite(all[3 * i]) ? [i] : []));
  return {
    points: pickPoints(all, seen),
    letters: seen.map((i) => protein.residues[i]).join(''),
    indices: Int32Array.from(seen),
  };
}

export interface PairScores {
  aligned: number;
  /** Of the least-squares fit of all aligned CA atoms. */
  rmsd: number;
  /** The share of aligned pairs with the same letter. */
  identity: number;
  /** By the length of the first trace, and of the second. */
  tmScores: number[];
}

export function scorePair(a: Trace, b: Trace, partners: ResidueMap, hint?: Rigid): PairScores {
  const pairs = pairPoints(a.points, b.points, partners);
  const same = partners.filter((j, i) => j >= 0 && a.letters[i] === b.letters[j]).length;
  return {
    aligned: pairs.count,
    rmsd: pairs.rmsd(pairs.fit(identity())),
    identity: same / pairs.count,
    tmScores: tmScores(pairs, [a.letters.length, b.letters.length], hint),
  };
}
