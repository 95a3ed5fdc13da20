import type { OptionValues } from '../../model/options';
import { COMPARING, pairSearchSeconds } from '../costs';
import { defineTool } from '../tool';
import { RULE_OPTIONS } from './ruleOptions';

const SHARE = { type: 'number', default: 0, min: 0, max: 1 } as const;

const OPTIONS = {
  c: {
    ...SHARE,
    label: 'Identity threshold',
    help: 'Identical residues as a share of the shorter sequence.',
    default: 0.9,
    min: 0.4,
  },
  aS: {
    ...SHARE,
    label: 'Coverage of the shorter',
    help: 'The share of the shorter sequence that the alignment must cover.',
  },
  aL: {
    ...SHARE,
    label: 'Coverage of the longer',
    help: 'The share of the longer sequence that the alignment must cover.',
  },
  s: {
    ...SHARE,
    label: 'Length ratio',
    help: "The minimum length of a member, as a share of its representative's.",
  },
  g: {
    type: 'flag',
    label: 'Closest representative',
    help: 'Join the most similar representative, not the first. The representatives stay the same.',
    advanced: true,
  },
  exact: RULE_OPTIONS.exact,
} as const;

export type CdhitOptions = OptionValues<typeof OPTIONS>;

export const cdhit = defineTool({
  name: 'cdhit',
  summary: "Cluster by CD-HIT's rule and keep the representatives",
  description:
    'Takes the sequences longest first. Each joins the first representative that it matches, with identity counted over the shorter sequence, or else becomes one. Unlike CD-HIT, it keeps short peptides and whole names, is not limited to a band of 20, and gives the same result for any order of the input.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  options: OPTIONS,
  citations: [
    'Li W, Godzik A (2006). Cd-hit: a fast program for clustering and comparing large sets of protein or nucleotide sequences. Bioinformatics 22:1658.',
  ],
  limits: COMPARING,
  seconds: (size, { c }) => pairSearchSeconds(size, { p: 100 * c }),
  divides: 'pairs',
  example: 'cdhit -c 0.8',
  group: 'cull',
  load: async () => (await import('./runCdhit')).runCdhit,
});
