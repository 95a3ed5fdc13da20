import { STRIDE } from '../../model/residues';
import { BACKGROUND } from './background';
import { ungappedLambda } from './karlin';
import type { ScoreMatrix } from './scoreMatrix';

/**
 * Frequencies of the twenty amino acids in a stretch of codes. `pseudocounts` residues of
 * background composition are added, so that a short stretch does not look biased by chance.
 */
export function countFrequencies(
  codes: Uint8Array,
  from: number,
  to: number,
  pseudocounts: number,
): Float64Array {
  const frequencies = new Float64Array(20);
  let total = pseudocounts;
  for (let i = from; i < to; i++) {
    if (codes[i] >= 20) continue;
    frequencies[codes[i]]++;
    total++;
  }
  for (let a = 0; a < 20; a++) {
    frequencies[a] = (frequencies[a] + pseudocounts * BACKGROUND[a]) / total;
  }
  return frequencies;
}

/** Every published matrix scores within this of zero. */
const SCORE_LIMIT = 32;
const probabilities = new Float64Array(2 * SCORE_LIMIT);

/**
 * The ungapped λ of a matrix between two compositions. Its ratio to the background's λ rescales a
 * score for biased composition (Schäffer et al., Nucleic Acids Res 29:2994, 2001).
 */
export function compositionLambda(
  { scores }: ScoreMatrix,
  first: Float64Array,
  second: Float64Array,
): number {
  probabilities.fill(0);
  for (let a = 0; a < 20; a++) {
    for (let b = 0; b < 20; b++) {
      probabilities[scores[a * STRIDE + b] + SCORE_LIMIT] += first[a] * second[b];
    }
  }
  return ungappedLambda(probabilities, -SCORE_LIMIT);
}
