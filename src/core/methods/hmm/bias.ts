import { ALPHABET } from '../../model/residues';
import { POSSIBLE_AMINO_ACIDS } from '../scoring/ambiguity';
import { NULL_FREQUENCIES } from '../scoring/background';
import type { SearchProfile } from './searchProfile';

/** Odds of every residue code under the composition, against the null model. */
export function compositionOdds(frequencies: Float32Array): Float64Array {
  return Float64Array.from(POSSIBLE_AMINO_ACIDS, (meant) => {
    const sum = (of: ArrayLike<number>): number => meant.reduce((total, a) => total + of[a], 0);
    return meant.length ? sum(frequencies) / sum(NULL_FREQUENCIES) : 1;
  });
}

/**
 * What composition alone can gain, in nats: the log odds of a two-state model that switches between
 * the null model and stretches, an eighth of the profile long, with the profile's composition.
 */
export function compositionGain(odds: Float64Array, nodes: number, codes: Uint8Array): number {
  const enter = 1 / (codes.length + 1);
  const leave = 1 / (nodes / 8 + 1);
  let biased = 0.001;
  let gain = 0;
  let product = 1;
  for (let i = 0; i < codes.length; i++) {
    const emitted = biased * odds[codes[i]];
    const total = 1 - biased + emitted;
    biased = (emitted * (1 - leave) + (1 - biased) * enter) / total;
    product *= total;
    if (product > 1e100) {
      gain += Math.log(product);
      product = 1;
    }
  }
  return gain + Math.log(product);
}

/**
 * Null2: the odds of each residue code if the states that a domain uses emitted in any order.
 * `usage` has the expected uses of each match state; the rest of `residues` emit as the null model.
 */
export function secondNull(
  { length, odds }: SearchProfile,
  usage: Float64Array,
  residues: number,
): Float64Array {
  const mean = new Float64Array(ALPHABET.length);
  for (let a = 0; a < 20; a++) {
    let excess = 0;
    for (let k = 1; k <= length; k++) excess += usage[k] * (odds[a * (length + 1) + k] - 1);
    mean[a] = Math.max(1e-9, 1 + excess / residues);
  }
  for (let code = 20; code < ALPHABET.length; code++) {
    const meant = POSSIBLE_AMINO_ACIDS[code];
    mean[code] = meant.length ? meant.reduce((sum, a) => sum + mean[a], 0) / meant.length : 1;
  }
  return mean;
}

/** What null2's log odds take off a score, given that it is believed once in 256 beforehand. */
export function biasPenalty(logOdds: number): number {
  const weighted = logOdds - Math.log(256);
  return Math.max(0, weighted) + Math.log1p(Math.exp(-Math.abs(weighted)));
}
