import { DEFAULT_AGREEMENT } from '../../methods/columns/summary';
import { MATRIX_NAMES } from '../../methods/scoring/matrixNames';
import { OF_COLUMNS } from '../costs';
import { defineTool } from '../tool';

export const trim = defineTool({
  name: 'trim',
  summary: 'Remove gappy or doubtful columns',
  description:
    'Removes the columns of an alignment that have too many gaps or too little confidence. Tracks follow their residues, and Columns.tsv says what happened to each column. A sequence that loses only its ends becomes a segment with its original numbers. One that loses inner residues keeps its name but is numbered from 1; its original positions are in the property trim.positions.',
  takes: ['alignment'],
  gives: 'alignment',
  options: {
    gaps: {
      type: 'number',
      default: 50,
      min: 0,
      max: 100,
      label: 'Maximum gaps (%)',
      help: 'Removes columns in which more than this per cent of the rows have a gap. 0 keeps only full columns.',
    },
    confidence: {
      type: 'number',
      min: 0,
      max: 1,
      label: 'Minimum confidence',
      help: 'Removes columns whose confidence from align is below this. A column that has none is judged by its gaps alone.',
    },
    ends: {
      type: 'flag',
      label: 'Ends only',
      help: 'Keeps everything between the first and the last good column, so residue numbers do not change.',
    },
  },
  limits: OF_COLUMNS,
  example: 'align | trim -gaps 20 -confidence 0.5',
  load: async () => (await import('./runTrim')).runTrim,
});

export const matrix = defineTool({
  name: 'matrix',
  summary: 'Per cent identity or similarity of all pairs',
  description:
    'Compares every pair of rows in an alignment. The unknown residue X matches nothing. The result names its denominator, because programs use different ones.',
  takes: ['alignment'],
  gives: 'matrix',
  options: {
    measure: {
      type: 'choice',
      choices: ['identity', 'similarity'],
      default: 'identity',
      label: 'Measure',
      help: 'Similarity also counts pairs of residues that score above zero in the substitution matrix.',
    },
    denominator: {
      type: 'choice',
      choices: ['aligned', 'columns', 'shorter', 'longer', 'mean'],
      default: 'aligned',
      label: 'Denominator',
      help: 'aligned: columns in which both have a residue, as in Clustal. columns: those in which either has one, as in EMBOSS. shorter, longer, mean: of the two lengths.',
    },
    matrix: {
      type: 'choice',
      choices: MATRIX_NAMES,
      default: 'BLOSUM62',
      label: 'Matrix',
      help: 'The substitution matrix that defines similarity.',
      advanced: true,
    },
  },
  limits: { sequences: 5000 },
  seconds: ({ sequences, columns }) => 2e-9 * sequences ** 2 * columns,
  example: 'align | matrix -denominator shorter',
  load: async () => (await import('./runMatrix')).runMatrix,
});

export const consensus = defineTool({
  name: 'consensus',
  summary: 'Consensus of residues, and of predictions',
  description:
    'Where a sequence has several tracks with one ending, such as .ss from several predictors, it gets their consensus: the most common letter or the mean. Ties go to no feature or coil, then to the first track. An alignment also gets column tracks: the consensus residues (saved as Consensus.fasta) and the consensus of each kind of track. Unaligned sequences are aligned first only if they have no tracks to combine.',
  takes: ['alignment', 'sequences'],
  gives: 'same',
  options: {
    p: {
      type: 'number',
      default: DEFAULT_AGREEMENT,
      min: 0,
      max: 100,
      aliases: ['threshold'],
      label: 'Agreement (%)',
      help: 'The per cent of a column’s residues that the most common must reach. Below it, or in a tie, the consensus is X. A column in which most rows have a gap gives a gap.',
    },
  },
  limits: OF_COLUMNS,
  example: 'align | consensus -p 70',
  load: async () => (await import('./runConsensus')).runConsensus,
});
