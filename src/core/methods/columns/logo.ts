import { InputError } from '../../model/errors';
import type { Hmm, Profile, Pssm } from '../../model/profile';
import { AMINO_ACIDS } from '../../model/residues';
import { count } from '../../model/words';
import { BACKGROUND, NULL_FREQUENCIES } from '../scoring/background';
import { aminoAcidCounts, entropy, type ColumnSummary } from './summary';

/** One position of a logo. */
export interface Stack {
  /** Of each amino acid, by its code. They add up to 1, or to 0 in a column without any. */
  shares: readonly number[];
  bits: number;
  /** The share of the rows that have an amino acid here. */
  occupancy: number;
}

export interface Logo {
  title: string;
  stacks: readonly Stack[];
  /** The axis reaches at least so many bits. */
  least: number;
  /** How the bits are defined. */
  rule: string;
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

/** A profile's probabilities already include the background, so they are measured against it. */
function profileStack(shares: readonly number[], background: readonly number[]): Stack {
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

export function alignmentLogo(summary: ColumnSummary, corrected: boolean): Logo {
  return {
    title: `Logo of ${count(summary.rowCount, 'sequence')}`,
    stacks: alignmentStacks(summary, corrected),
    least: MOST_BITS,
    rule: `A stack’s height is the column’s information content, ${corrected ? 'minus' : 'without'} the small-sample correction. Stacks are narrower where there are gaps.`,
  };
}

/** The probabilities of the amino acids at a position, from 0. */
function emissionsAt(profile: Hmm | Pssm, i: number): number[] {
  const size = AMINO_ACIDS.length;
  if (profile.type === 'hmm') {
    return Array.from(profile.match.subarray((i + 1) * size, (i + 2) * size));
  }
  const odds = BACKGROUND.map((share, code) => share * 2 ** profile.scores[i * size + code]);
  const total = odds.reduce((sum, p) => sum + p, 0);
  return odds.map((p) => p / total);
}

export function profileLogo(profile: Profile): Logo {
  if (profile.type === 'prosite') {
    throw new InputError(
      `${profile.name} is a PROSITE entry, which cannot be drawn as a logo.`,
      'Give an alignment or a profile HMM.',
    );
  }
  const { name, length } = profile;
  const [background, source] =
    profile.type === 'hmm'
      ? [NULL_FREQUENCIES, 'HMMER’s null model']
      : [BACKGROUND, 'the amino acid frequencies of Robinson and Robinson'];
  return {
    title: `Logo of ${name}`,
    stacks: Array.from({ length }, (_, i) => profileStack(emissionsAt(profile, i), background)),
    // Priors keep a profile's stacks low, and relative entropy has no natural top.
    least: 2,
    rule: `A stack’s height is the position’s relative entropy to ${source}.`,
  };
}
