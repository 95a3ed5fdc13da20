import { sum } from '../../model/collections';
import { GAP } from '../../model/alignment';
import { ALPHABET, AMINO_ACIDS, STRIDE, UNKNOWN } from '../../model/residues';

export const GAP_CODE = STRIDE - 1;

/** Residue codes by character code, with one for the gap. */
export const CELL_CODES = new Uint8Array(128).fill(UNKNOWN);
[...ALPHABET].forEach((letter, code) => (CELL_CODES[letter.charCodeAt(0)] = code));
CELL_CODES[GAP.charCodeAt(0)] = GAP_CODE;

export function encodeRow(row: string): Uint8Array {
  return new Uint8Array(row.length).map((_, c) => CELL_CODES[row.charCodeAt(c)] ?? UNKNOWN);
}

export interface ColumnCounts {
  rowCount: number;
  /** How often a code occurs in a column, at `column * STRIDE + code`. */
  counts: Uint32Array;
}

export interface ColumnSummary extends ColumnCounts {
  /** From 0 to 1. */
  conservation: number[];
  /** As `callConsensus` gives it by default, and written as `CONSENSUS_RULE` says. */
  consensus: string;
}

/** The per cent of a column's residues that make a consensus. */
export const DEFAULT_AGREEMENT = 50;

export const CONSERVATION_RULE =
  'Conservation is one minus the normalised entropy of a column, times its share of residues.';
export const CONSENSUS_RULE =
  'The consensus is the residue that makes up at least half of a column’s residues. It is a capital where 80% of the rows have it, a dot where there is none, and a dash where most rows have a gap.';

/** The amino acids of one column, without ambiguous letters and gaps. */
export function aminoAcidCounts(counts: Uint32Array, column: number): Uint32Array {
  return counts.subarray(column * STRIDE, column * STRIDE + AMINO_ACIDS.length);
}

/** In bits. */
export function entropy(shares: readonly number[]): number {
  return shares.reduce((bits, share) => (share > 0 ? bits - share * Math.log2(share) : bits), 0);
}

/** Entropy is scaled by the most that so many rows can reach (Valdar, Proteins 48:227, 2002). */
function scoreConservation(counts: Uint32Array, rowCount: number): number {
  const total = sum(counts);
  if (!total) return 0;
  const most = Math.log2(Math.min(rowCount, AMINO_ACIDS.length)) || 1;
  return (Math.max(0, 1 - entropy(Array.from(counts, (n) => n / total)) / most) * total) / rowCount;
}

/**
 * A gap where most rows have one. Otherwise the most common residue, if no other ties with it and
 * it makes up `percent` of the column's residues. Otherwise X.
 */
export function callConsensus({ counts, rowCount }: ColumnCounts, percent: number): string {
  const letters = Array.from({ length: counts.length / STRIDE }, (_, column) => {
    const residues = rowCount - counts[column * STRIDE + GAP_CODE];
    if (2 * residues < rowCount) return GAP;
    const found = counts.subarray(column * STRIDE, column * STRIDE + ALPHABET.length);
    const most = Math.max(...found);
    const code = found.indexOf(most);
    const agreed = code === found.lastIndexOf(most) && 100 * most >= percent * residues;
    return ALPHABET[agreed ? code : UNKNOWN];
  });
  return letters.join('');
}

export function countColumns(rows: readonly string[]): ColumnCounts {
  const length = rows[0]?.length ?? 0;
  const counts = new Uint32Array(length * STRIDE);
  for (const row of rows) {
    for (let column = 0; column < length; column++) {
      counts[column * STRIDE + (CELL_CODES[row.charCodeAt(column)] ?? UNKNOWN)]++;
    }
  }
  return { rowCount: rows.length, counts };
}

/** The share of some letters among a column's residues. Gaps are not counted. */
export function countShare(columns: ColumnCounts, column: number, residues: string): number {
  const { counts, rowCount } = columns;
  let found = 0;
  for (const letter of residues) found += counts[column * STRIDE + ALPHABET.indexOf(letter)];
  return found / (rowCount - counts[column * STRIDE + GAP_CODE]);
}

export function summariseColumns(rows: readonly string[]): ColumnSummary {
  const { counts, rowCount } = countColumns(rows);
  const letters = [...callConsensus({ counts, rowCount }, DEFAULT_AGREEMENT)];
  const markStrength = (letter: string, column: number): string => {
    const agreeing = counts[column * STRIDE + CELL_CODES[letter.charCodeAt(0)]];
    return letter === 'X' ? '.' : 5 * agreeing >= 4 * rowCount ? letter : letter.toLowerCase();
  };
  return {
    rowCount,
    counts,
    conservation: letters.map((_, c) => scoreConservation(aminoAcidCounts(counts, c), rowCount)),
    consensus: letters.map(markStrength).join(''),
  };
}

/** The number of residues in each column. */
export function residueCounts(rows: readonly string[]): Int32Array {
  const { counts } = countColumns(rows);
  const gaps = (column: number): number => counts[column * STRIDE + GAP_CODE];
  return new Int32Array(counts.length / STRIDE).map((_, column) => rows.length - gaps(column));
}
