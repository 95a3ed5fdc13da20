import type { OptionValues } from '../../model/options';
import { COMPARING, pairSearchSeconds } from '../costs';
import { defineTool } from '../tool';
import { PAIR_OPTIONS, validatePairOptions } from './ruleOptions';

const { p, ...otherPairOptions } = PAIR_OPTIONS;

export const LENGTH_OPTIONS = {
  m: {
    type: 'integer',
    label: 'Minimum length',
    help: 'Remove sequences shorter than this. A negative value sets no limit.',
    aliases: ['minLen'],
  },
  a: {
    type: 'integer',
    label: 'Maximum length',
    help: 'Remove sequences longer than this. A negative value sets no limit.',
    aliases: ['maxLen'],
  },
} as const;

export const CULL_METHOD_OPTION = {
  type: 'choice',
  label: 'Method',
  help: "largest searches for the largest set; leaf is the heuristic of Leaf's paper; greedy takes sequences strictly in order of preference, and keeps fewer.",
  choices: ['largest', 'leaf', 'greedy'],
  default: 'largest',
  advanced: true,
} as const;

type LengthOptions = { m?: number; a?: number };

export function validateLengths({ m = -1, a = -1 }: LengthOptions): string | undefined {
  return a >= 0 && m > a ? 'The minimum length (-m) is above the maximum (-a).' : undefined;
}

const OPTIONS = {
  p,
  ...LENGTH_OPTIONS,
  keep: {
    type: 'text',
    orSource: true,
    label: 'Always keep',
    help: 'Names of sequences to keep even if they are similar to others, or an input, output or file that lists them.',
  },
  against: {
    type: 'source',
    label: 'Cull against',
    help: 'Also remove the sequences that are similar to one of this second set.',
  },
  method: CULL_METHOD_OPTION,
  prefer: {
    type: 'text',
    label: 'Prefer by',
    help: 'length, or metadata or a property that is a number. Higher values are kept where that does not make the set smaller.',
    default: 'length',
    advanced: true,
  },
  lowest: {
    type: 'flag',
    label: 'Prefer low values',
    help: 'Prefer lower values, as for resolution.',
    advanced: true,
  },
  complete: {
    type: 'flag',
    label: 'Compare all pairs',
    help: 'Compare every pair even in a family of thousands of close relatives, which is otherwise culled in batches and gets no upper bound.',
    advanced: true,
  },
  ...otherPairOptions,
} as const;

export type LeafOptions = OptionValues<typeof OPTIONS>;

export const leaf = defineTool({
  name: 'leaf',
  summary: 'Keep the largest set in which no two sequences are similar',
  description:
    'Finds the similar pairs, then keeps as many sequences as it can without any such pair. It gives an upper bound, says when the set is provably the largest, and gives the reason for every removal. The result does not depend on the order of the input, and culling it again removes nothing.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  options: OPTIONS,
  validate: (options) => validateLengths(options) ?? validatePairOptions(options),
  citations: [
    'Bull SC, Muldoon MR, Doig AJ (2013). Maximising the size of non-redundant protein datasets using graph theory. PLoS ONE 8:e55484.',
  ],
  limits: COMPARING,
  seconds: pairSearchSeconds,
  divides: 'pairs',
  example: 'leaf -p 70',
  group: 'cull',
  load: async () => (await import('./runLeaf')).runLeaf,
});
