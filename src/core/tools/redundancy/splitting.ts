import type { OptionValues } from '../../model/options';
import { COMPARING, pairSearchSeconds } from '../costs';
import { checkPattern } from '../option';
import { defineTool } from '../tool';
import { PAIR_OPTIONS, RULE_OPTIONS, validatePairOptions, validateThreshold } from './ruleOptions';

const { p, ...otherPairOptions } = PAIR_OPTIONS;
const PERCENT = { type: 'number', default: 5, min: 0, max: 100 } as const;

const OPTIONS = {
  p,
  valid: {
    ...PERCENT,
    label: 'Validation (%)',
    help: 'Per cent of the sequences for valid.fasta.',
  },
  test: { ...PERCENT, label: 'Test (%)', help: 'Per cent of the sequences for test.fasta.' },
  folds: {
    type: 'integer',
    label: 'Folds',
    help: 'Make this many equal folds instead: fold1.fasta and so on.',
    aliases: ['k'],
    min: 2,
    max: 100,
  },
  seed: {
    type: 'integer',
    label: 'Random seed',
    help: 'The same seed gives the same split of the same sequences, in any order.',
    default: 42,
  },
  exclude: {
    type: 'source',
    label: 'Exclude relatives of',
    help: 'Leave out the sequences that are similar to one of these.',
  },
  balance: {
    type: 'text',
    label: 'Balance by',
    help: 'length, metadata, a property, or a column of -labels. Each part gets its share of each class. A quantity is divided into five classes.',
  },
  labels: {
    type: 'source',
    label: 'Table of labels',
    help: 'Balance the labels in this table: a header line, then ids in the first column and labels in the second.',
    advanced: true,
  },
  pattern: {
    type: 'text',
    label: 'Label in the header',
    help: 'Balance the label that this regular expression, or its first group, finds in each header: "OS=(\\w+)".',
    advanced: true,
  },
  ...otherPairOptions,
} as const;

export type SplitOptions = OptionValues<typeof OPTIONS>;

export const split = defineTool({
  name: 'split',
  summary: 'Split into training, validation and test sets that share no similar pair',
  description:
    'Assigns whole families of similar sequences to the parts at random, and writes each part as a FASTA file. If a family is too large for any part, it is divided by leaving out as few sequences as possible, which are listed. Each sequence gets the property split.part.',
  takes: ['sequences'],
  gives: 'sequences',
  options: OPTIONS,
  validate(options) {
    const { valid, test, folds, pattern, labels, balance } = options;
    if (folds && (valid !== PERCENT.default || test !== PERCENT.default))
      return 'Give either -folds, or -valid and -test.';
    if ([valid, test].some((share) => share > 0 && share < 0.5))
      return '-valid and -test are in per cent, and at least 0.5. For a tenth, write 10.';
    if (valid + test >= 100 || valid + test === 0)
      return '-valid and -test together must be above 0 and below 100.';
    if (pattern !== undefined && (labels ?? balance) !== undefined)
      return '-pattern cannot be combined with -labels or -balance.';
    return checkPattern('pattern', pattern) ?? validatePairOptions(options);
  },
  limits: COMPARING,
  seconds: pairSearchSeconds,
  divides: 'pairs',
  example: 'split -p 80 -valid 20 -test 20',
  load: async () => (await import('./runSplit')).runSplit,
});

export const leaks = defineTool({
  name: 'leaks',
  specialCase: true,
  summary: 'Check a split for similar pairs across its parts',
  description:
    'Lists every similar pair that lies in two parts, with its alignment. The parts are the files or #!PAT sections of the input, in order, or else the values of split.part; -against adds one more.',
  takes: ['sequences'],
  gives: 'hits',
  marksParts: true,
  options: {
    against: {
      type: 'source',
      label: 'Other part',
      help: 'Another part, such as the training set when the input is the test set.',
    },
    by: {
      type: 'text',
      label: 'Parts by',
      help: 'The metadata or property whose values name the parts.',
      advanced: true,
    },
    ...RULE_OPTIONS,
  },
  validate: validateThreshold,
  limits: COMPARING,
  seconds: pairSearchSeconds,
  example: 'split -p 80 -valid 20 -test 20 | leaks -p 40',
  load: async () => (await import('./runLeaks')).runLeaks,
});
