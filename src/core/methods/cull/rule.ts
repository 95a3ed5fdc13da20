import type { Denominator, SimilarityRule } from '../../model/similarity';

/** The library that E-values refer to. It is fixed, so that a pair's is the same in any set. */
export const LIBRARY_SEQUENCES = 10_000;
export const LIBRARY_RESIDUES = 350 * LIBRARY_SEQUENCES;

export const DEFAULT_RULE: SimilarityRule = {
  identity: 20,
  denominator: 'alignment',
  evalue: 0.001,
  columns: 20,
  shorterCoverage: 0,
  longerCoverage: 0,
  lengthRatio: 0,
  exact: false,
};

const DENOMINATOR_WORDS: Record<Denominator, string> = {
  alignment: 'its columns, gaps included',
  pairs: 'its columns without a gap',
  shorter: 'the shorter sequence',
  longer: 'the longer sequence',
};

export function describeRule(rule: SimilarityRule): string {
  const conditions = [
    `has at least ${rule.identity}% identity over ${DENOMINATOR_WORDS[rule.denominator]}`,
    rule.columns > 0 && `spans at least ${rule.columns} columns`,
    Number.isFinite(rule.evalue) &&
      `has E ≤ ${rule.evalue} in 10,000 sequences of 350 residues, corrected for composition`,
    rule.shorterCoverage > 0 && `covers ${rule.shorterCoverage}% of the shorter sequence`,
    rule.longerCoverage > 0 && `covers ${rule.longerCoverage}% of the longer sequence`,
  ];
  const found = rule.exact ? 'by Smith-Waterman on every pair' : 'from seeds';
  return (
    `Two sequences are similar if one contains the other, or if their best local alignment ` +
    `(BLOSUM62, gaps 11 + 1, found ${found}) ${conditions.filter(Boolean).join('; ')}.` +
    (rule.denominator === 'alignment'
      ? ' If the alignment is below that identity only because of its gaps, the same test is applied to its best unbroken part.'
      : '') +
    (rule.lengthRatio
      ? ` The shorter has at least ${rule.lengthRatio}% of the longer's length.`
      : '')
  );
}
