import { ALPHABET, AMINO_ACIDS } from '../../model/residues';

const MEANINGS: Record<string, string> = {
  B: 'DN',
  Z: 'EQ',
  J: 'IL',
  U: 'C',
  O: 'K',
  X: AMINO_ACIDS,
  '*': '',
};

/** For each residue code, the codes of the amino acids that it may stand for. */
export const POSSIBLE_AMINO_ACIDS: readonly (readonly number[])[] = [...ALPHABET].map((letter) =>
  [...(MEANINGS[letter] ?? letter)].map((meant) => ALPHABET.indexOf(meant)),
);
