import { GAP } from '../../model/alignment';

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

function buildRow(path: Uint8Array, residues: string, from: number, gapStep: number): string {
  let next = from;
  return Array.from(path, (step) => (step === gapStep ? GAP : residues[next++])).join('');
}

/** The two gapped rows, given the whole sequences that were aligned. */
export function alignedRows(
  { path, queryFrom, subjectFrom }: PairAlignment,
  query: string,
  subject: string,
): [queryRow: string, subjectRow: string] {
  return [
    buildRow(path, query, queryFrom, SUBJECT_ONLY),
    buildRow(path, subject, subjectFrom, QUERY_ONLY),
  ];
}
