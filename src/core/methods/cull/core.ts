import { STRIDE } from '../../model/residues';
import type { GapCost } from '../pairwise/gaps';
import { BOTH, QUERY_ONLY, SUBJECT_ONLY, type PairAlignment } from '../pairwise/path';

/** What each column adds to an alignment's score. */
export function columnScores(
  profile: Int8Array,
  subject: Uint8Array,
  { path, queryFrom, subjectFrom }: PairAlignment,
  gaps: GapCost,
): Int8Array {
  const scores = new Int8Array(path.length);
  for (let column = 0, i = queryFrom, j = subjectFrom; column < path.length; column++) {
    const step = path[column];
    if (step === BOTH) scores[column] = profile[i * STRIDE + subject[j]];
    else scores[column] = column > 0 && path[column - 1] === step ? -gaps.extend : -gaps.first;
    if (step !== SUBJECT_ONLY) i++;
    if (step !== QUERY_ONLY) j++;
  }
  return scores;
}

function countSteps(path: Uint8Array, to: number, except: number): number {
  let count = 0;
  for (let column = 0; column < to; column++) count += Number(path[column] !== except);
  return count;
}

/** The best-scoring stretch of an alignment in which the score never falls by more than `drop`. */
export function findCore(whole: PairAlignment, scores: Int8Array, drop: number): PairAlignment {
  let [score, from, to] = [0, 0, 0];
  for (let column = 0, start = 0, sum = 0, peak = 0; column < scores.length; column++) {
    sum += scores[column];
    if (sum <= 0 || sum < peak - drop) {
      start = column + 1;
      sum = peak = 0;
    } else if (sum > peak) {
      peak = sum;
      if (sum <= score) continue;
      score = sum;
      from = start;
      to = column + 1;
    }
  }
  const { path, queryFrom, subjectFrom } = whole;
  if (to - from === path.length) return whole;
  return {
    score,
    queryFrom: queryFrom + countSteps(path, from, SUBJECT_ONLY),
    queryTo: queryFrom + countSteps(path, to, SUBJECT_ONLY),
    subjectFrom: subjectFrom + countSteps(path, from, QUERY_ONLY),
    subjectTo: subjectFrom + countSteps(path, to, QUERY_ONLY),
    path: path.subarray(from, to),
  };
}
