/** What the identical columns of an alignment are a share of. */
export const DENOMINATORS = ['alignment', 'pairs', 'shorter', 'longer'] as const;
export type Denominator = (typeof DENOMINATORS)[number];

/** When two sequences are similar. Every condition is on the pair alone. Shares are in per cent. */
export interface SimilarityRule {
  identity: number;
  denominator: Denominator;
  /** In a library of fixed size. Infinite: significance is not asked for. */
  evalue: number;
  /** The fewest columns that the alignment may have. */
  columns: number;
  /** The least of the shorter sequence, and of the longer, that the alignment must cover. */
  shorterCoverage: number;
  longerCoverage: number;
  /** The least length of the shorter sequence, as a share of the longer's. */
  lengthRatio: number;
  /** Align every pair in full, with no seeds. */
  exact: boolean;
}
