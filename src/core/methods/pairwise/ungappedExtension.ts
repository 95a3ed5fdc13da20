import { STRIDE } from '../../model/residues';

/** A stretch of one diagonal. Positions count from 0. */
export interface Segment {
  score: number;
  queryFrom: number;
  subjectFrom: number;
  length: number;
}

/**
 * Extends a seed both ways along its diagonal until the score falls `drop` below its best
 * (Altschul et al., J Mol Biol 215:403, 1990). Fills `found`, as it runs millions of times.
 */
export function extendUngapped(
  profile: Int8Array,
  subject: Uint8Array,
  queryAt: number,
  subjectAt: number,
  drop: number,
  found: Segment,
): void {
  const ahead =
    Math.min((profile.length / STRIDE) | 0, subject.length - subjectAt + queryAt) - queryAt;
  let best = 0;
  let right = 0;
  for (let k = 0, sum = 0; k < ahead && sum >= best - drop; k++) {
    sum += profile[(queryAt + k) * STRIDE + subject[subjectAt + k]];
    // All ones on a new best. A branch here would be mispredicted every other residue.
    const better = (best - sum) >> 31;
    best ^= (best ^ sum) & better;
    right ^= (right ^ (k + 1)) & better;
  }
  const behind = Math.min(queryAt, subjectAt);
  let left = 0;
  for (let k = 1, sum = best; k <= behind && sum >= best - drop; k++) {
    sum += profile[(queryAt - k) * STRIDE + subject[subjectAt - k]];
    const better = (best - sum) >> 31;
    best ^= (best ^ sum) & better;
    left ^= (left ^ k) & better;
  }
  found.score = best;
  found.queryFrom = queryAt - left;
  found.subjectFrom = subjectAt - left;
  found.length = left + right;
}

const ANCHOR_WINDOW = 11;

/** The offset in a segment most likely to lie on the best gapped path: its best window's middle. */
export function findAnchor(profile: Int8Array, subject: Uint8Array, segment: Segment): number {
  const { queryFrom, subjectFrom, length } = segment;
  let anchor = length >> 1;
  for (let k = 0, sum = 0, best = 0; k < length; k++) {
    sum += profile[(queryFrom + k) * STRIDE + subject[subjectFrom + k]];
    const out = k - ANCHOR_WINDOW;
    if (out >= 0) sum -= profile[(queryFrom + out) * STRIDE + subject[subjectFrom + out]];
    if (out >= -1 && sum > best) {
      best = sum;
      anchor = k - (ANCHOR_WINDOW >> 1);
    }
  }
  return anchor;
}
