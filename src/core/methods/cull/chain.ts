import { STRIDE } from '../../model/residues';
import { alignPair } from '../pairwise/alignPair';
import { gapCost, type GapCost } from '../pairwise/gaps';
import { QUERY_ONLY, SUBJECT_ONLY, type PairAlignment } from '../pairwise/path';
import { columnScores } from './core';

/** Residues of each piece that are aligned afresh, since its end was chosen without the other. */
const MARGIN = 8;
const MOST_CELLS = 250_000;
/** Unrelated stretches, aligned at their best, lose at least this much per residue. */
const LOSS_PER_RESIDUE = 0.25;

/** Whether `second` begins and ends after `first` in both sequences. */
function follows(first: PairAlignment, second: PairAlignment): boolean {
  return (
    first.queryFrom < second.queryFrom &&
    first.subjectFrom < second.subjectFrom &&
    first.queryTo < second.queryTo &&
    first.subjectTo < second.subjectTo
  );
}

/**
 * Two pieces as one alignment, with the best path between them, if that scores more than either.
 * An X-drop extension stops at a long insertion that the optimal alignment would cross.
 */
export function chain(
  profile: Int8Array,
  subject: Uint8Array,
  a: PairAlignment,
  b: PairAlignment,
  gaps: GapCost,
): PairAlignment | undefined {
  const [first, second] = a.queryFrom < b.queryFrom ? [a, b] : [b, a];
  const down = second.queryFrom - first.queryTo;
  const across = second.subjectFrom - first.subjectTo;
  const leastLoss =
    gapCost(gaps, Math.abs(down - across)) + LOSS_PER_RESIDUE * Math.max(0, Math.min(down, across));
  if (!follows(first, second) || leastLoss >= Math.min(a.score, b.score)) return undefined;

  const overlap = MARGIN + Math.max(0, -down, -across);
  let [head, queryFrom, subjectFrom] = [first.path.length, first.queryTo, first.subjectTo];
  while (head > 0 && Math.min(first.queryTo - queryFrom, first.subjectTo - subjectFrom) < overlap) {
    const step = first.path[--head];
    if (step !== SUBJECT_ONLY) queryFrom--;
    if (step !== QUERY_ONLY) subjectFrom--;
  }
  let [tail, queryTo, subjectTo] = [0, second.queryFrom, second.subjectFrom];
  while (
    tail < second.path.length &&
    Math.min(queryTo - second.queryFrom, subjectTo - second.subjectFrom) < overlap
  ) {
    const step = second.path[tail++];
    if (step !== SUBJECT_ONLY) queryTo++;
    if (step !== QUERY_ONLY) subjectTo++;
  }
  if ((queryTo - queryFrom) * (subjectTo - subjectFrom) > MOST_CELLS) return undefined;

  const between = alignPair(
    profile.subarray(queryFrom * STRIDE, queryTo * STRIDE),
    subject.subarray(subjectFrom, subjectTo),
    { mode: 'global', gaps },
  ).path;
  const path = new Uint8Array(head + between.length + second.path.length - tail);
  path.set(first.path.subarray(0, head));
  path.set(between, head);
  path.set(second.path.subarray(tail), head + between.length);
  const joined = { ...first, queryTo: second.queryTo, subjectTo: second.subjectTo, path };
  joined.score = columnScores(profile, subject, joined, gaps).reduce(
    (sum, score) => sum + score,
    0,
  );
  return joined.score > Math.max(a.score, b.score) ? joined : undefined;
}
