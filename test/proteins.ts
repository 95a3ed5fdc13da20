import type { Random } from '../src/core/methods/random';
import { BACKGROUND } from '../src/core/methods/scoring/background';
import { AMINO_ACIDS } from '../src/core/model/residues';

function residue(random: Random) {
  let rest = random();
  return AMINO_ACIDS[BACKGROUND.findIndex((share) => (rest -= share) < 0)] ?? 'A';
}

/** A protein of background composition. */
export const randomProtein = (length: number, random: Random) =>
  Array.from({ length }, () => residue(random)).join('');

/** Redraws about `rate` of the residues, and opens a short gap at about `gapRate` of them. */
export function mutate(protein: string, rate: number, random: Random, gapRate = rate / 20) {
  let mutant = '';
  for (let i = 0; i < protein.length; i++) {
    if (random() < gapRate) {
      const length = 1 + Math.floor(random() * 5);
      if (random() < 0.5) mutant += randomProtein(length, random);
      else i += length;
    }
    mutant += random() < rate ? residue(random) : (protein[i] ?? '');
  }
  return mutant;
}

export const asFasta = (residues: readonly string[], prefix = 's') =>
  residues.map((text, i) => `>${prefix}${i}\n${text}\n`).join('');
