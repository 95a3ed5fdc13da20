import { sum } from '../../model/collections';
import { STRIDE } from '../../model/residues';
import { alignPair } from './alignPair';
import { gapCost, type GapCost } from './gaps';
import { scoreColumns, trimEnd, type PairAlignment } from './path';

/** Residues of each piece that are aligned again, since its end was chosen without the other. */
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
export function chainAlignments(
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
  const head = trimEnd(first, 'right', overlap);
  const tail = trimEnd(second, 'left', overlap);
  const { queryTo: queryFrom, subjectTo: subjectFrom } = head;
  const { queryFrom: queryTo, subjectFrom: subjectTo } = tail;
  if ((queryTo - queryFrom) * (subjectTo - subjectFrom) > MOST_CELLS) return undefined;

  const between = alignPair(
    profile.subarray(queryFrom * STRIDE, queryTo * STRIDE),
    subject.subarray(subjectFrom, subjectTo),
    { mode: 'global', gaps },
  ).path;
  const path = new Uint8Array(head.path.length + between.length + tail.path.length);
  path.set(head.path);
  path.set(between, head.path.length);
  path.set(tail.path, head.path.length + between.length);
  const joined = { ...first, queryTo: second.queryTo, subjectTo: second.subjectTo, path };
  joined.score = sum(scoreColumns(joined, profile, subject, gaps));
  return joined.score > Math.max(a.score, b.score) ? joined : undefined;
}
