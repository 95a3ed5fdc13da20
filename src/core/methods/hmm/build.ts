import { sum } from '../../model/collections';
import type { Progress } from '../../model/context';
import { InputError } from '../../model/errors';
import { callConsensus, type Hmm } from '../../model/profile';
import { encodeRow, GAP_CODE } from '../columns/summary';
import { computeHenikoffWeights } from '../columns/weights';
import { meanInformation } from './calibrate';
import { countPaths, filledColumns, UNSEEN } from './counts';
import { estimateInserts, estimateMatches, estimateTransitions } from './estimate';
import { composition } from './searchProfile';

export interface BuildSettings {
  /** The weighted share of residues that makes a column a match state. */
  occupancy: number;
  /** A row that spans less than this share of the columns is a fragment. */
  fragment: number;
  /** Bits per match state that the counts are scaled down to. 0 leaves them as they are. */
  entropy: number;
  weighted: boolean;
  /** From 0, in place of those that `occupancy` would choose. */
  matchColumns?: number[];
}

/** Short models get more bits per state, so that a whole match scores this far above chance. */
const LEAST_TOTAL_BITS = 45;

function markFragment(row: string, fragment: number): Uint8Array {
  const codes = encodeRow(row);
  const first = codes.findIndex((code) => code !== GAP_CODE);
  const end = codes.findLastIndex((code) => code !== GAP_CODE) + 1;
  if (first < 0) return codes.fill(UNSEEN);
  if (end - first < fragment * row.length) codes.fill(UNSEEN, 0, first).fill(UNSEEN, end);
  return codes;
}

/** By the given columns. The weights average 1. */
function weighRows(rows: readonly Uint8Array[], columns: readonly number[]): Float64Array {
  const used = new Set(columns);
  const { weights } = computeHenikoffWeights(rows, { scale: (c) => Number(used.has(c)) });
  const total = sum(weights);
  return weights.map((weight) => (total ? (weight * rows.length) / total : 1));
}

/** The factor on the counts that brings the mean information down to the target. */
function entropyScale(counts: Float64Array, entropy: number, progress: Progress): number {
  const length = counts.length / 20 - 1;
  const entryBits = Math.log2((length * (length + 1)) / 2);
  const target = Math.max(entropy, (LEAST_TOTAL_BITS + entryBits) / length);
  const tooSharp = (scale: number): boolean =>
    meanInformation(estimateMatches(counts, scale)) > target;
  if (!tooSharp(1)) return 1;
  const rounds = 14;
  let [low, high] = [1e-7, 1];
  for (let round = 0; round < rounds; round++) {
    progress(round / rounds);
    const middle = Math.sqrt(low * high);
    if (tooSharp(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** A profile of the aligned rows, not yet calibrated, and the number of fragments among them. */
export function buildHmm(
  name: string,
  aligned: readonly string[],
  { occupancy, fragment, entropy, weighted, matchColumns }: BuildSettings,
  progress: Progress,
): { hmm: Hmm; fragments: number } {
  const rows = aligned.map((row) => markFragment(row, fragment));
  const equal = new Float64Array(rows.length).fill(1);
  const weights = weighted
    ? weighRows(rows, matchColumns ?? filledColumns(rows, equal, 0.5 + 1e-8))
    : equal;
  const columns = matchColumns ?? filledColumns(rows, weights, occupancy);
  if (!columns.length) {
    throw new InputError(
      'No column of the alignment has enough residues to become a match state.',
      'Lower -occupancy, or check the alignment.',
    );
  }
  const counts = countPaths(rows, weights, columns);
  const scale = entropy ? entropyScale(counts.match, entropy, progress) : 1;
  const match = estimateMatches(counts.match, scale);
  const hmm: Hmm = {
    type: 'hmm',
    name,
    length: columns.length,
    match,
    insert: estimateInserts(counts.insert, scale),
    transitions: estimateTransitions(counts.transitions, scale),
    consensus: callConsensus(match),
    columns: Int32Array.from(columns, (c) => c + 1),
    sequenceCount: rows.length,
    effectiveCount: rows.length * scale,
  };
  hmm.composition = composition(hmm);
  return { hmm, fragments: rows.filter((row) => row.includes(UNSEEN)).length };
}
