/** The result of every pairwise aligner, and the only code that walks its path. */
import { GAP } from '../../model/alignment';
import { countRows, type Hit } from '../../model/hits';
import { STRIDE } from '../../model/residues';
import type { GapCost } from './gaps';

/** What a column of a pairwise alignment holds. */
export const BOTH = 0;
export const QUERY_ONLY = 1;
export const SUBJECT_ONLY = 2;

/** Positions count from 0; `from` is included and `to` is not. */
export interface PairAlignment {
  score: number;
  queryFrom: number;
  queryTo: number;
  subjectFrom: number;
  subjectTo: number;
  /** One of `BOTH`, `QUERY_ONLY` and `SUBJECT_ONLY` per column. */
  path: Uint8Array;
}

/** An alignment written out as two gapped rows. */
export interface AlignedRows extends Omit<PairAlignment, 'path'> {
  queryRow: string;
  subjectRow: string;
}

/** For each position of the query, the position of the subject that it is paired with, or -1. */
export type ResidueMap = Int32Array;

export function forEachPair(alignment: PairAlignment, visit: (i: number, j: number) => void): void {
  const { path, queryFrom, subjectFrom } = alignment;
  for (let column = 0, i = queryFrom, j = subjectFrom; column < path.length; column++) {
    if (path[column] === BOTH) visit(i++, j++);
    else if (path[column] === QUERY_ONLY) i++;
    else j++;
  }
}

export function mapResidues(alignment: PairAlignment, queryLength: number): ResidueMap {
  const map = new Int32Array(queryLength).fill(-1);
  forEachPair(alignment, (i, j) => (map[i] = j));
  return map;
}

/** `pairs` are columns with two residues. Culling calls this millions of times, so it has its own loop. */
export function countPairs(
  { path, queryFrom, subjectFrom }: PairAlignment,
  query: Uint8Array,
  subject: Uint8Array,
): { pairs: number; identities: number } {
  let pairs = 0;
  let identities = 0;
  for (let column = 0, i = queryFrom, j = subjectFrom; column < path.length; column++) {
    if (path[column] === BOTH) {
      pairs++;
      identities += Number(query[i++] === subject[j++]);
    } else if (path[column] === QUERY_ONLY) i++;
    else j++;
  }
  return { pairs, identities };
}

/** Whether the path has a pair on the diagonal `j - i`, with `i` from `from` up to `to`. */
export function touchesDiagonal(
  { path, queryFrom, subjectFrom }: PairAlignment,
  diagonal: number,
  from: number,
  to: number,
): boolean {
  for (let column = 0, i = queryFrom, j = subjectFrom; column < path.length && i < to; column++) {
    if (j - i === diagonal && i >= from && path[column] === BOTH) return true;
    if (path[column] !== SUBJECT_ONLY) i++;
    if (path[column] !== QUERY_ONLY) j++;
  }
  return false;
}

/** For each number of query residues, how many subject residues the path has used by then. */
export function locateRows({ path, queryFrom, queryTo }: PairAlignment): Int32Array {
  const used = new Int32Array(queryTo - queryFrom + 1);
  for (let column = 0, i = 0, j = 0; column < path.length; column++) {
    if (path[column] !== QUERY_ONLY) j++;
    if (path[column] !== SUBJECT_ONLY) used[++i] = j;
  }
  return used;
}

export function sumGapCosts({ path }: PairAlignment, { first, extend }: GapCost): number {
  let sum = 0;
  for (let column = 0; column < path.length; column++) {
    if (path[column] !== BOTH) sum += column && path[column] === path[column - 1] ? extend : first;
  }
  return sum;
}

/** What each column adds to an alignment's score. Gap costs must be whole numbers up to 128. */
export function scoreColumns(
  { path, queryFrom, subjectFrom }: PairAlignment,
  profile: Int8Array,
  subject: Uint8Array,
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

/** The columns `from` up to `to`. The score is not computed again. */
export function sliceAlignment(whole: PairAlignment, from: number, to: number): PairAlignment {
  const { score, path } = whole;
  let { queryFrom, queryTo, subjectFrom, subjectTo } = whole;
  for (let column = 0; column < from; column++) {
    if (path[column] !== SUBJECT_ONLY) queryFrom++;
    if (path[column] !== QUERY_ONLY) subjectFrom++;
  }
  for (let column = to; column < path.length; column++) {
    if (path[column] !== SUBJECT_ONLY) queryTo--;
    if (path[column] !== QUERY_ONLY) subjectTo--;
  }
  return { score, queryFrom, queryTo, subjectFrom, subjectTo, path: path.subarray(from, to) };
}

/** Removes columns from one end until both sequences have lost `residues`, or no column is left. */
export function trimEnd(
  whole: PairAlignment,
  end: 'left' | 'right',
  residues: number,
): PairAlignment {
  const { path } = whole;
  let removed = 0;
  for (let i = 0, j = 0; removed < path.length && Math.min(i, j) < residues; removed++) {
    const step = path[end === 'left' ? removed : path.length - 1 - removed];
    if (step !== SUBJECT_ONLY) i++;
    if (step !== QUERY_ONLY) j++;
  }
  const from = end === 'left' ? removed : 0;
  return sliceAlignment(whole, from, from + path.length - removed);
}

/** The best-scoring stretch of an alignment in which the score never falls by more than `drop`. */
export function findBestStretch(
  whole: PairAlignment,
  scores: Int8Array,
  drop: number,
): PairAlignment {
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
  if (to - from === scores.length) return whole;
  const stretch = sliceAlignment(whole, from, to);
  stretch.score = score;
  return stretch;
}

/** Takes the whole sequences that were aligned. */
export function writeRows(
  { path, ...span }: PairAlignment,
  query: string,
  subject: string,
): AlignedRows {
  const writeRow = (residues: string, next: number, gapStep: number): string =>
    Array.from(path, (step) => (step === gapStep ? GAP : residues[next++])).join('');
  return {
    ...span,
    queryRow: writeRow(query, span.queryFrom, SUBJECT_ONLY),
    subjectRow: writeRow(subject, span.subjectFrom, QUERY_ONLY),
  };
}

/** Exchanges query and subject. */
export function transpose(rows: AlignedRows): AlignedRows {
  return {
    score: rows.score,
    ...{ queryFrom: rows.subjectFrom, queryTo: rows.subjectTo, queryRow: rows.subjectRow },
    ...{ subjectFrom: rows.queryFrom, subjectTo: rows.queryTo, subjectRow: rows.queryRow },
  };
}

/** The part of a hit that its alignment decides. */
export type HitAlignment = Required<Omit<Hit, 'query' | 'subject' | 'bits' | 'evalue' | 'round'>>;

export function toHitAlignment(rows: AlignedRows): HitAlignment {
  const { score, queryRow, subjectRow } = rows;
  return {
    score,
    queryStart: rows.queryFrom + 1,
    queryEnd: rows.queryTo,
    subjectStart: rows.subjectFrom + 1,
    subjectEnd: rows.subjectTo,
    ...countRows(queryRow, subjectRow),
    queryRow,
    subjectRow,
  };
}
