import { MATRIX_NAMES } from '../../methods/scoring/matrixNames';
import type { OptionValues } from '../../model/options';
import type { Size } from '../../model/size';
import { LONGEST_PROTEIN } from '../costs';
import { defineTool } from '../tool';

const SCORING = {
  matrix: {
    type: 'choice',
    choices: MATRIX_NAMES,
    default: 'BLOSUM62',
    label: 'Matrix',
    help: 'The substitution matrix. EMBOSS ships other editions of BLOSUM80, PAM120 and PAM250, and scores differently with those.',
  },
  gapopen: {
    type: 'number',
    default: 10,
    min: 0,
    max: 100,
    label: 'Gap opening',
    help: 'The cost of a gap’s first residue. As in EMBOSS, a gap of n costs gapopen + (n − 1) × gapextend, so BLAST’s 11 and 1 are 12 and 1 here.',
  },
  gapextend: {
    type: 'number',
    default: 0.5,
    min: 0,
    max: 10,
    label: 'Gap extension',
    help: 'The cost of each further residue of a gap.',
  },
} as const;

const WITH_END_GAPS = {
  ...SCORING,
  endweight: {
    type: 'flag',
    label: 'Penalise end gaps',
    help: 'Gaps at the ends have a cost too.',
  },
  endopen: {
    ...SCORING.gapopen,
    label: 'End gap opening',
    help: 'With -endweight, the cost of an end gap’s first residue.',
    advanced: true,
  },
  endextend: {
    ...SCORING.gapextend,
    label: 'End gap extension',
    help: 'With -endweight, the cost of each further residue of an end gap.',
    advanced: true,
  },
} as const;

export type WaterOptions = OptionValues<typeof SCORING>;
export type NeedleOptions = OptionValues<typeof WITH_END_GAPS>;

const COST = {
  limits: { sequences: 20_000, longest: LONGEST_PROTEIN },
  seconds: ({ sequences, residues }: Size) =>
    (1.2e-8 * residues ** 2 * (sequences - 1)) / sequences ** 2,
};

const MORE_THAN_TWO =
  'Given more than two sequences, it aligns each with the first and shows the pairs together. To align all of them with each other, use align. Scores.tsv has the figures of each pair. Long pairs need little memory.';

function gapFault(name: string, open: number, extend: number): string | undefined {
  return open < extend ? `-${name}open must be at least -${name}extend.` : undefined;
}

export const needle = defineTool({
  name: 'needle',
  specialCase: true,
  summary: 'Align two sequences from end to end',
  description: `Finds the best global alignment, with the scores and defaults of EMBOSS needle: gaps at the ends are free unless -endweight is given. ${MORE_THAN_TWO}`,
  takes: ['sequences'],
  gives: 'alignment',
  options: WITH_END_GAPS,
  validate: ({ gapopen, gapextend, endopen, endextend }) =>
    gapFault('gap', gapopen, gapextend) ?? gapFault('end', endopen, endextend),
  citations: ['Needleman and Wunsch, J Mol Biol 48:443 (1970)', 'Gotoh, J Mol Biol 162:705 (1982)'],
  ...COST,
  example: 'needle -gapopen 12 -gapextend 1',
  load: async () => (await import('./runPairwise')).runNeedle,
});

export const water = defineTool({
  name: 'water',
  specialCase: true,
  summary: 'Find the best local alignment of two sequences',
  description: `Finds the best local alignment, with the scores and defaults of EMBOSS water, and gives the aligned segments. ${MORE_THAN_TWO}`,
  takes: ['sequences'],
  gives: 'alignment',
  options: SCORING,
  validate: ({ gapopen, gapextend }) => gapFault('gap', gapopen, gapextend),
  citations: ['Smith and Waterman, J Mol Biol 147:195 (1981)', 'Gotoh, J Mol Biol 162:705 (1982)'],
  ...COST,
  example: 'water',
  load: async () => (await import('./runPairwise')).runWater,
});
