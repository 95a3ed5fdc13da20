import type { OptionValues } from '../../model/options';
import { COMPARING } from '../costs';
import type { OptionSpecs } from '../option';
import { CULL_METHOD_OPTION, leaf, LENGTH_OPTIONS, validateLengths } from '../redundancy/leaf';
import { RULE_OPTIONS, validateThreshold } from '../redundancy/ruleOptions';
import { defineTool } from '../tool';

const RESOLUTION = { type: 'number', min: 0, max: 100 } as const;

const OPTIONS = {
  p: RULE_OPTIONS.p,
  r: {
    ...RESOLUTION,
    label: 'Worst resolution (Å)',
    help: 'Remove chains with a worse resolution. One that is not stated counts as 100.',
    aliases: ['maxRes'],
    default: 3,
  },
  q: {
    ...RESOLUTION,
    label: 'Best resolution (Å)',
    help: 'Remove chains with a better resolution.',
    aliases: ['minRes'],
    default: 0,
    advanced: true,
  },
  l: {
    type: 'number',
    label: 'Greatest R value',
    help: 'Remove chains with a higher R value. One that is not stated counts as 1.',
    aliases: ['rval'],
    default: 0.5,
    min: 0,
    max: 1,
  },
  ...LENGTH_OPTIONS,
  x: {
    type: 'flag',
    label: 'Include non-X-ray',
    help: 'Include chains that are not stated to be from X-ray diffraction. Those without a resolution and an R value also need -r 100 -l 1.',
    aliases: ['usenonxray'],
  },
  u: {
    type: 'flag',
    label: 'Include CA-only',
    help: 'Include chains that have only alpha carbons.',
    aliases: ['usealpha'],
    advanced: true,
  },
  c: {
    type: 'flag',
    label: 'Cull by entry',
    help: 'Keep or remove whole entries. Two entries are similar if any of their chains are.',
    aliases: ['cullbyentry'],
  },
  e: {
    type: 'flag',
    label: 'Cull within entries',
    help: 'With -c, also cull the chains within each kept entry.',
    aliases: ['intraentry'],
    advanced: true,
  },
  s: {
    ...RULE_OPTIONS.p,
    label: 'Identity within entries (%)',
    help: 'With -e, two chains of an entry are similar from this per cent identity on.',
    aliases: ['intrapercent'],
    advanced: true,
  },
  n: {
    type: 'text',
    label: 'Organism',
    help: 'Cull only the chains of this organism, or with -c the entries that have one: Homo_sapiens.',
    aliases: ['organism'],
  },
  i: {
    type: 'text',
    orSource: true,
    label: 'Only these',
    help: 'Cull only these chains or entries: their names, or an input, output or file that lists them.',
    aliases: ['inputFile'],
    advanced: true,
  },
  w: {
    type: 'flag',
    label: 'Whole input',
    help: 'Cull all that the input holds, as is done unless -i or -n is given.',
    aliases: ['whole'],
    advanced: true,
  },
  rcsb: {
    type: 'flag',
    label: 'Ask RCSB',
    help: 'Take no input, but ask RCSB for the entries that meet -n, -r and -x, or for those in -i. No coordinates are downloaded.',
  },
  query: {
    type: 'text',
    label: 'RCSB query',
    help: 'As -rcsb, for the entries that match these words, or a query of RCSB’s search API in JSON.',
  },
  method: CULL_METHOD_OPTION,
} as const satisfies OptionSpecs;

export type PdbcullOptions = OptionValues<typeof OPTIONS>;

export const asksRcsb = ({ rcsb, query }: PdbcullOptions): boolean => rcsb || query !== undefined;

function validate(options: PdbcullOptions): string | undefined {
  const faults: [boolean, string][] = [
    [options.q > options.r, '-q, the best resolution, is above -r, the worst.'],
    [options.e && !options.c, '-e culls within entries, and needs -c.'],
    [options.s !== OPTIONS.s.default && !options.e, '-s needs -c and -e.'],
    [options.s > 0 && options.s < 1, '-s is a percentage, so write 30 and not 0.3.'],
    [options.w && (options.i ?? options.n) !== undefined, '-w cannot be used with -i or -n.'],
    [options.query !== undefined && options.i !== undefined, 'Give either -query or -i.'],
  ];
  return (
    faults.find(([found]) => found)?.[1] ?? validateLengths(options) ?? validateThreshold(options)
  );
}

export const pdbcull = defineTool({
  name: 'pdbcull',
  specialCase: true,
  summary: 'Keep the largest set of good PDB chains or entries with no two alike',
  description:
    "Leaf's PDB culling, under its option names: filters chains by resolution, R value, length and method, then keeps as many chains or entries as it can without a similar pair, the better resolved first. It takes structures (a folder, a zip, files or names, one at a time), Leaf's data files, or a query of RCSB. It writes Leaf's result files, and the reason for every removal.",
  takes: ['files', 'structures'],
  gives: 'sequences',
  options: OPTIONS,
  validate,
  limits: COMPARING,
  needsNoInput: asksRcsb,
  citations: leaf.citations,
  example: 'pdbcull -p 30 -x -l 1',
  exampleInput: '2hhb',
  load: async () => (await import('./runPdbcull')).runPdbcull,
});
