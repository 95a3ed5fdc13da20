import { GAP } from '../../model/alignment';
import { ALPHABET, AMINO_ACIDS, STRIDE, UNKNOWN } from '../../model/residues';

export const GAP_CODE = STRIDE - 1;

/** Residue codes by character code, with one for the gap. */
export const CELL_CODES = new Uint8Array(128).fill(UNKNOWN);
[...ALPHABET].forEach((letter, code) => (CELL_CODES[letter.charCodeAt(0)] = code));
CELL_CODES[GAP.charCodeAt(0)] = GAP_CODE;

export interface ColumnSummary {
  rowCount: number;
  /** How often a code occurs in a column, at `column * STRIDE + code`. */
  counts: Uint32Array;
  /** From 0 to 1. */
  conservation: number[];
  consensus: string;
}

export const CONSERVATION_RULE =
  'Conservation is one minus the normalised entropy of a column, times its share of residues.';
export const CONSENSUS_RULE =
  'The consensus is a capital where at least 80% of the rows agree, a small letter where more than half do.';

/** The amino acids of one column, without ambiguous letters and gaps. */
export function aminoAcidCounts(counts: Uint32Array, column: number): Uint32Array {
  return counts.subarray(column * STRIDE, column * STRIDE + AMINO_ACIDS.length);
}

/** In bits. */
export function entropy(shares: readonly number[]): number {
  return shares.reduce((sum, share) => (share > 0 ? sum - share * Math.log2(share) : sum), 0);
}

/** Entropy is scaled by the most that so many rows can reach (Valdar, Proteins 48:227, 2002). */
function scoreConservation(counts: Uint32Array, rowCount: number): number {
  const total = counts.reduce((sum, n) => sum + n, 0);
  if (!total) return 0;
  const most = Math.log2(Math.min(rowCount, AMINO_ACIDS.length)) || 1;
  return (Math.max(0, 1 - entropy(Array.from(counts, (n) => n / total)) / most) * total) / rowCount;
}

function callConsensus(counts: Uint32Array, rowCount: number): string {
  const most = Math.max(...counts);
  const letter = AMINO_ACIDS[counts.indexOf(most)];
  if (5 * most >= 4 * rowCount) return letter;
  return 2 * most > rowCount ? letter.toLowerCase() : '.';
}

export function summariseColumns(rows: readonly string[]): ColumnSummary {
  const length = rows[0]?.length ?? 0;
  const counts = new Uint32Array(length * STRIDE);
  for (const row of rows) {
    for (let column = 0; column < length; column++) {
      counts[column * STRIDE + (CELL_CODES[row.charCodeAt(column)] ?? UNKNOWN)]++;
    }
  }
  const columns = Array.from({ length }, (_, column) => aminoAcidCounts(counts, column));
  return {
    rowCount: rows.length,
    counts,
    conservation: columns.map((column) => scoreConservation(column, rows.length)),
    consensus: columns.map((column) => callConsensus(column, rows.length)).join(''),
  };
}
