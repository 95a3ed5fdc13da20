import type { OptionValues } from '../../model/options';
import type { OptionSpecs } from '../option';
import type { Size } from '../../model/size';
import { defineTool } from '../tool';
import { JOINING } from './citations';

const DISTANCE_OPTIONS = {
  model: {
    type: 'choice',
    choices: ['auto', 'lg', 'wag', 'jtt', 'kimura', 'poisson', 'p'],
    default: 'auto',
    aliases: ['m'],
    label: 'Distance',
    help: 'lg, wag and jtt are maximum-likelihood distances; kimura and poisson correct p, the proportion of differing sites. auto is lg for an alignment, p for a matrix of identities, and takes a distance matrix as it is.',
  },
  gamma: {
    type: 'number',
    min: 0.1,
    max: 100,
    label: 'Gamma shape',
    help: 'Lets rates vary among sites, with this shape (alpha): the smaller, the more they vary. Proteins mostly lie between 0.5 and 2. Without it, all sites have one rate.',
  },
  bootstrap: {
    type: 'integer',
    min: 0,
    max: 10000,
    default: 0,
    aliases: ['b'],
    label: 'Bootstrap replicates',
    help: 'Gives each branch the per cent of resampled alignments whose tree has it. Each replicate takes as long as the tree itself.',
  },
  seed: {
    type: 'integer',
    min: 0,
    max: 2 ** 31 - 1,
    default: 1,
    advanced: true,
    label: 'Random seed',
    help: 'The same seed gives the same bootstrap supports.',
  },
  deletion: {
    type: 'choice',
    choices: ['pairwise', 'complete'],
    default: 'pairwise',
    advanced: true,
    label: 'Gaps',
    help: 'A column with a gap or an ambiguous letter is left out for the pairs concerned (pairwise), or for all (complete).',
  },
  overlap: {
    type: 'integer',
    min: 1,
    default: 1,
    advanced: true,
    label: 'Minimum overlap',
    help: 'If a pair shares fewer columns, or is saturated, its distance is estimated through a third sequence. Raise it for fragments.',
  },
  distances: {
    type: 'flag',
    advanced: true,
    label: 'Always keep the distances',
    help: 'Gives the distance matrix as a side result even above 1,000 sequences.',
  },
} as const satisfies OptionSpecs;

const JOINING_OPTIONS = {
  ...DISTANCE_OPTIONS,
  refine: {
    type: 'choice',
    choices: ['none', 'nni', 'spr'],
    default: 'none',
    label: 'Minimum evolution',
    help: 'Shortens the tree under balanced minimum evolution by swapping neighbouring subtrees (nni), or also by moving subtrees anywhere (spr), which is slower and finds more.',
  },
  root: {
    type: 'choice',
    choices: ['midpoint', 'none'],
    default: 'midpoint',
    label: 'Root',
    help: 'Where the root goes if there is no outgroup: halfway along the longest path, or nowhere.',
  },
  outgroup: {
    type: 'text',
    label: 'Outgroup',
    help: 'Roots the tree on these sequences. Put several names in quotes, with commas or spaces between them.',
  },
  negative: {
    type: 'flag',
    advanced: true,
    label: 'Keep negative lengths',
    help: 'Leaves negative branch lengths as computed, instead of setting them to 0.',
  },
} as const satisfies OptionSpecs;

function validate({ model, gamma }: OptionValues<typeof DISTANCE_OPTIONS>): string | undefined {
  if (gamma === undefined || (model !== 'p' && model !== 'kimura')) return undefined;
  return `The ${model} distance has no gamma form. Use -model poisson, lg, wag or jtt.`;
}

const SHARED = {
  takes: ['alignment', 'matrix'],
  gives: 'tree',
  acceptsDna: true,
  // The distances and variances of this many take 1.6 GB, outside the heap.
  limits: { sequences: 20_000 },
  seconds: ({ sequences, residues }: Size, { bootstrap }: { bootstrap: number }) =>
    (1 + bootstrap) * sequences * (4e-7 * sequences + 3e-9 * residues),
  validate,
} as const;

export const bionj = defineTool({
  ...SHARED,
  name: 'bionj',
  summary: 'Build a tree by BIONJ, the more accurate form of neighbour joining',
  description:
    'Builds a tree from an alignment or a distance matrix. BIONJ is neighbour joining that trusts short distances more than long ones, which helps when lineages evolve at different rates. It finds an unrooted tree; the root is placed afterwards.',
  options: JOINING_OPTIONS,
  citations: [JOINING.bionj],
  example: 'align | bionj -bootstrap 100',
  load: async () => (await import('./runTree')).treeBuilder('bionj'),
});

export const nj = defineTool({
  ...SHARED,
  name: 'nj',
  summary: 'Build a tree by neighbour joining',
  description:
    'Builds a tree from an alignment or a distance matrix by exact neighbour joining. It finds an unrooted tree; the root is placed afterwards.',
  options: JOINING_OPTIONS,
  citations: [JOINING.nj],
  example: 'align | nj -model jtt -gamma 1',
  load: async () => (await import('./runTree')).treeBuilder('nj'),
});

export const upgma = defineTool({
  ...SHARED,
  name: 'upgma',
  summary: 'Build a rooted tree by average-linkage clustering',
  description:
    'Clusters an alignment or a distance matrix by average linkage. The tree is rooted, with all leaves equally far from the root: it is a phylogeny only if all lineages evolve at one rate.',
  options: DISTANCE_OPTIONS,
  citations: [JOINING.upgma],
  example: 'align | upgma -model p',
  load: async () => (await import('./runTree')).treeBuilder('upgma'),
});
