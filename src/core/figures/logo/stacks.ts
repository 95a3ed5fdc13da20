import { AMINO_ACIDS } from '../../model/residues';
import { aminoAcidCounts, entropy, type ColumnSummary } from '../alignment/columns';

/** One position of a logo. */
export interface Stack {
  /** Of each amino acid, by its code. They add up to 1, or to 0 in a column without any. */
  shares: readonly number[];
  bits: number;
  /** The share of the rows that have an amino acid here. */
  occupancy: number;
}

const LETTERS = AMINO_ACIDS.length;
export const MOST_BITS = Math.log2(LETTERS);

/** The entropy that `n` residues are expected to miss (Schneider et al., J Mol Biol 188:415, 1986). */
export function smallSampleCorrection(n: number): number {
  return (LETTERS - 1) / (2 * Math.LN2 * n);
}

/** Schneider and Stephens, Nucleic Acids Res 18:6097 (1990). */
export function alignmentStacks(summary: ColumnSummary, corrected: boolean): Stack[] {
  return summary.conservation.map((_, column) => {
    const counts = aminoAcidCounts(summary.counts, column);
    const n = counts.reduce((sum, each) => sum + each, 0);
    const shares = Array.from(counts, (each) => (n ? each / n : 0));
    const bits = MOST_BITS - entropy(shares) - (corrected ? smallSampleCorrection(n) : 0);
    return { shares, bits: n ? Math.max(0, bits) : 0, occupancy: n / summary.rowCount };
  });
}

/** A profile's probabilities already lean on the background, so they are measured against it. */
export function profileStack(shares: readonly number[], background: readonly number[]): Stack {
  const bits = shares.reduce(
    (sum, share, code) => (share > 0 ? sum + share * Math.log2(share / background[code]) : sum),
    0,
  );
  return { shares, bits: Math.max(0, bits), occupancy: 1 };
}

/** The letters of a stack from the bottom up, which is from the rarest to the commonest. */
export function sortLetters({ shares }: Stack): { letter: string; share: number }[] {
  return shares
    .map((share, code) => ({ letter: AMINO_ACIDS[code], share }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => a.share - b.share);
}
