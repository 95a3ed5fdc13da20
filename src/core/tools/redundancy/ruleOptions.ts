import { DEFAULT_RULE } from '../../methods/cull/rule';
import type { OptionValues } from '../../model/options';
import { DENOMINATORS, type SimilarityRule } from '../../model/similarity';
import type { OptionSpecs } from '../option';

/** The options of every tool that asks whether two sequences are similar. */
export const RULE_OPTIONS = {
  p: {
    type: 'number',
    label: 'Identity threshold (%)',
    help: 'Two sequences are similar if they have at least this per cent identity.',
    aliases: ['percent'],
    default: DEFAULT_RULE.identity,
    min: 0,
    max: 100,
  },
  e: {
    type: 'number',
    label: 'E-value limit',
    help: 'The highest E-value of a similar pair, as if 10,000 sequences of 350 residues were searched. For a much higher limit, also give -exact.',
    aliases: ['evalue'],
    default: DEFAULT_RULE.evalue,
    min: 1e-300,
    advanced: true,
  },
  coverage: {
    type: 'number',
    label: 'Coverage of the shorter (%)',
    help: 'The alignment must cover this much of the shorter sequence. At 0, one shared domain is enough.',
    default: 0,
    min: 0,
    max: 100,
    advanced: true,
  },
  longercoverage: {
    type: 'number',
    label: 'Coverage of the longer (%)',
    help: 'The alignment must cover this much of the longer sequence.',
    default: 0,
    min: 0,
    max: 100,
    advanced: true,
  },
  denominator: {
    type: 'choice',
    label: 'Identity is a share of',
    help: 'What identical columns are divided by: all columns of the alignment, its pairs of residues, or the length of the shorter or the longer sequence.',
    choices: DENOMINATORS,
    default: DEFAULT_RULE.denominator,
    advanced: true,
  },
  exact: {
    type: 'flag',
    label: 'Exact',
    help: 'Align every pair by Smith-Waterman, with no seeds. It misses nothing, and takes hours for thousands of proteins.',
    advanced: true,
  },
} as const satisfies OptionSpecs;

export type RuleOptions = OptionValues<typeof RULE_OPTIONS>;

export function toRule(options: RuleOptions): SimilarityRule {
  return {
    ...DEFAULT_RULE,
    identity: options.p,
    evalue: options.e,
    shorterCoverage: options.coverage,
    longerCoverage: options.longercoverage,
    denominator: options.denominator,
    exact: options.exact,
  };
}

/** Where the pairs come from, for the tools that can take them from elsewhere. */
export const PAIR_OPTIONS = {
  ...RULE_OPTIONS,
  iterations: {
    type: 'integer',
    label: 'Profile search rounds',
    help: 'Above 1, each sequence also searches the set with a profile for this many rounds, which finds remote homologues as the original Leaf does with 3. It is far slower, and a pair then depends on the rest of the set.',
    default: 1,
    min: 1,
    max: 10,
    advanced: true,
  },
  pairs: {
    type: 'source',
    label: 'Your own pairs',
    help: 'Take the pairs from here and align nothing: hits (BLAST tabular or a report), an identity or distance matrix, a graph, or a table of two names and an identity. Only -p applies, and -e to hits.',
    advanced: true,
  },
  distance: {
    type: 'number',
    label: 'Distance threshold',
    help: 'If -pairs is a distance matrix, two sequences are similar up to this distance.',
    min: 0,
    advanced: true,
  },
} as const satisfies OptionSpecs;

export type PairOptions = OptionValues<typeof PAIR_OPTIONS>;

export function validateThreshold({ p }: { p: number | undefined }): string | undefined {
  if (!p || p >= 1) return undefined;
  const percent = Number((100 * p).toPrecision(6));
  return `-p is in per cent. For ${percent}%, write -p ${percent}.`;
}

export function validatePairOptions(options: PairOptions): string | undefined {
  if (validateThreshold(options)) return validateThreshold(options);
  if (options.pairs === undefined) {
    return options.distance === undefined
      ? undefined
      : '-distance needs a distance matrix as -pairs.';
  }
  const aligns =
    options.exact ||
    options.iterations > 1 ||
    options.coverage ||
    options.longercoverage ||
    options.denominator !== DEFAULT_RULE.denominator;
  return aligns
    ? 'With -pairs nothing is aligned, so -exact, -iterations, -coverage, -longercoverage and -denominator cannot be used.'
    : undefined;
}
