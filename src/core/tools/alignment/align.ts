import { REMOTE_ALIGN } from '../remote/counterparts';
import { LONGEST_PROTEIN } from '../costs';
import { defineTool } from '../tool';

export const align = defineTool({
  name: 'align',
  aliases: ['clustalw', 'muscle'],
  summary: 'Align many sequences',
  description:
    'Makes a multiple alignment of maximum expected accuracy from the posterior probabilities of a trained pair model, and gives each column a confidence from 0 to 1 (align.confidence). Small sets are compared all against all, made consistent and refined; in larger ones, subfamilies take the place of sequences. With -to it adds sequences to an alignment, or joins two alignments. It assumes that the sequences are related and have their domains in one order. This is Patina’s own method, not Clustal W or MUSCLE.',
  takes: ['sequences', 'alignment'],
  gives: 'alignment',
  options: {
    strategy: {
      type: 'choice',
      choices: ['auto', 'consistency', 'subfamilies', 'progressive'],
      default: 'auto',
      label: 'Strategy',
      help: 'auto chooses by size. consistency compares all pairs of sequences, which suits up to about a hundred. subfamilies compares all pairs of groups of relatives. progressive only follows a guide tree: the fastest, and the least accurate.',
    },
    to: {
      type: 'source',
      aliases: ['profile'],
      label: 'Add to alignment',
      help: 'An alignment whose columns are kept. Input sequences are added to it; an input alignment is joined to it, and keeps its columns too. Without this option, an input alignment is aligned again.',
    },
    order: {
      type: 'choice',
      choices: ['input', 'tree'],
      default: 'input',
      label: 'Row order',
      help: 'tree puts similar sequences side by side, along the guide tree.',
    },
  },
  limits: { sequences: 50_000, longest: LONGEST_PROTEIN, residues: 15e6 },
  // All pairs among some 15,000 residues, then each sequence against a profile.
  seconds: ({ sequences, residues }) =>
    2e-8 * Math.min(residues, 15_000) ** 2 + (2e-8 * residues ** 2) / sequences,
  example: 'align -order tree',
  remote: REMOTE_ALIGN,
  load: async () => (await import('./runAlign')).runAlign,
});
