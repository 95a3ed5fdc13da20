import { GAP } from '../../model/alignment';
import { formatHeader, type Sequence } from '../../model/sequence';
import type { Rows } from './sheet';

/** A row whose header matches, or a motif in the columns `from` (included) to `to` (excluded). */
export interface Match {
  row: number;
  columns?: readonly [from: number, to: number];
}

export const MOST_MATCHES = 5000;

/** Residues, `x` or `.` for any, and `[ST]` for one of several. Undefined if the query is not that. */
function parseMotif(query: string): RegExp | undefined {
  const motif = query.trim().toUpperCase();
  if (!/^([A-Z.]|\[\^?[A-Z]+\])+$/.test(motif)) return undefined;
  // Looking ahead finds occurrences that overlap.
  return new RegExp(`(?=(${motif.replace(/X(?![A-Z]*\])/g, '.')}))`, 'g');
}

function headerMatches(sequence: Sequence, query: string): boolean {
  return formatHeader(sequence).toLowerCase().includes(query.trim().toLowerCase());
}

/** The indices of the sequences whose header or residues match. */
export function findSequences(sequences: readonly Sequence[], query: string): number[] {
  const motif = parseMotif(query);
  return [...sequences.keys()].filter(
    (i) =>
      headerMatches(sequences[i], query) || (motif && sequences[i].residues.search(motif) >= 0),
  );
}

/** Headers first, then motifs, which run across gaps; both from the top row down. */
export function findInRows(
  { sequences, rows }: Rows,
  order: readonly number[],
  query: string,
): Match[] {
  if (!query.trim()) return [];
  const matches: Match[] = order
    .filter((row) => headerMatches(sequences[row], query))
    .map((row) => ({ row }));
  const motif = parseMotif(query);
  if (!motif) return matches;
  for (const row of order) {
    if (matches.length > MOST_MATCHES) break;
    let columns: number[] | undefined;
    for (const { index, 1: found } of sequences[row].residues.matchAll(motif)) {
      if (!columns) {
        columns = [];
        for (let i = 0; i < rows[row].length; i++) if (rows[row][i] !== GAP) columns.push(i);
      }
      matches.push({ row, columns: [columns[index], columns[index + found.length - 1] + 1] });
    }
  }
  return matches;
}
