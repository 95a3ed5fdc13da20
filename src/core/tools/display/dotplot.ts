import { FULL_MATRIX_NAMES } from '../../methods/scoring/matrixNames';
import { LONGEST_PROTEIN } from '../costs';
import { defineTool } from '../tool';
import { format } from './options';

export const dotplot = defineTool({
  name: 'dotplot',
  specialCase: true,
  summary: 'Draw a dot plot of two sequences, or of one against itself',
  description:
    'Draws a line wherever a window of one sequence scores well against a window of the other, without gaps. Repeats show as parallel lines, insertions as steps, low complexity as blocks. The lines go on as a table.',
  takes: ['sequences'],
  gives: 'table',
  options: {
    x: {
      type: 'text',
      label: 'Across',
      help: 'The name or the number of a sequence. By default the first.',
    },
    y: {
      type: 'text',
      label: 'Down',
      help: 'The name or the number of a sequence. By default the second, or the only one.',
    },
    window: {
      type: 'integer',
      default: 10,
      min: 1,
      max: 1000,
      aliases: ['windowsize'],
      label: 'Window',
      help: 'Residues compared at a time. Longer windows show fainter similarity.',
    },
    threshold: {
      type: 'integer',
      default: 23,
      label: 'Threshold',
      help: 'The least score of a window that is drawn. Lower shows more, and more noise.',
    },
    matrix: {
      type: 'choice',
      choices: FULL_MATRIX_NAMES,
      default: 'BLOSUM62',
      advanced: true,
      label: 'Matrix',
      help: 'The scores of pairs of residues.',
    },
    format,
  },
  citations: ['McLachlan AD (1971) J Mol Biol 61:409-424.'],
  limits: { longest: LONGEST_PROTEIN },
  seconds: ({ longest }) => 8e-9 * longest ** 2,
  example: 'dotplot -window 20 -threshold 20',
  load: async () => (await import('./runDotplot')).runDotplot,
});
