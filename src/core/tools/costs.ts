/** Limits and estimates that several tools share. `npm run bench scaling` measures what they rest on. */
import type { Size } from '../model/size';
import type { Limits } from './tool';

/** Above the longest protein known, of 45,212 residues. */
export const LONGEST_PROTEIN = 50_000;

/** For a tool that gives values for every residue. The human proteome has 11.4 million. */
export const WITH_TRACKS: Limits = { residues: 12e6 };

/** For a tool that gives some dozens of values for every sequence. */
export const WITH_PROPERTIES: Limits = { sequences: 250_000 };

/** For a tool that compares whole sequences, whose time grows with the product of their lengths. */
export const COMPARING: Limits = { sequences: 250_000, longest: LONGEST_PROTEIN };

export const OF_COLUMNS: Limits = { cells: 200e6 };

/** The declaration of a tool that computes tracks, at so many microseconds for each residue. */
export function perResidue(microseconds: number): { limits: Limits; seconds(size: Size): number } {
  return { limits: WITH_TRACKS, seconds: ({ residues }) => 1e-6 * microseconds * residues };
}

interface PairSearchOptions {
  /** Per cent identity. */
  p: number | undefined;
  exact?: boolean;
  iterations?: number;
  pairs?: string;
}

/** Seconds to find the similar pairs of a set. The lower the identity, the more seeds are tried. */
export function pairSearchSeconds({ residues }: Size, options: PairSearchOptions): number {
  const { p, exact, iterations = 1, pairs } = options;
  if (pairs !== undefined) return 0;
  const seeded = exact ? 1e-9 : 2e-11 * Math.exp(-(p ?? 30) / 18);
  const profiles = iterations > 1 ? 8e-11 * iterations : 0;
  return 1e-6 * residues + (seeded + profiles) * residues ** 2;
}
