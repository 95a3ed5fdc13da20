/**
 * A gap of n residues costs `first + (n − 1) · extend`, with `first` at least `extend`.
 * Programs mean different things by “open”, so build one with the function for your convention.
 */
export interface GapCost {
  first: number;
  extend: number;
}

/** BLAST and FASTA: open + n · extend. */
export function blastGaps(open: number, extend: number): GapCost {
  return { first: open + extend, extend };
}

/** EMBOSS: open + (n − 1) · extend. */
export function embossGaps(open: number, extend: number): GapCost {
  return { first: open, extend };
}

export const FREE_GAPS: GapCost = { first: 0, extend: 0 };

export function gapCost({ first, extend }: GapCost, length: number): number {
  return length ? first + (length - 1) * extend : 0;
}
