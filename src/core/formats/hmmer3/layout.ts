import { AMINO_ACIDS } from '../../model/residues';

export const LETTERS = 'ACDEFGHIKLMNPQRSTVWY';

/** Where each number of a line belongs in a node's row. */
export const EMISSION_ORDER = [...LETTERS].map((letter) => AMINO_ACIDS.indexOf(letter));
export const TRANSITION_ORDER = [0, 1, 2, 3, 4, 5, 6];

/** Header tags, with the fields that they fill. */
export const CUTOFF_TAGS = [
  ['GA', 'gathering'],
  ['TC', 'trusted'],
  ['NC', 'noise'],
] as const;

export const SCORE_TAGS = [
  ['MSV', 'msv'],
  ['VITERBI', 'viterbi'],
  ['FORWARD', 'forward'],
] as const;

export const ANNOTATION_TAGS = [
  ['RF', 'reference'],
  ['MM', 'mask'],
  ['CS', 'structure'],
] as const;
