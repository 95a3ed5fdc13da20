import { DM, IM, MI, MM, TRANSITIONS, type Hmm } from '../../model/profile';
import { ALPHABET } from '../../model/residues';
import { POSSIBLE_AMINO_ACIDS } from '../scoring/ambiguity';
import { NULL_FREQUENCIES } from '../scoring/background';

/** A node's seven transitions are followed by the probability of entering the model there. */
export const ENTRY = TRANSITIONS;
export const MOVES = 8;

/** A model set up for local alignment. Insert states emit as the null model does. */
export interface SearchProfile {
  length: number;
  /** Odds against the null model: of residue `code` at node `k`, at `code * (length + 1) + k`. */
  odds: Float64Array;
  /** `MOVES` to a node. Nothing leaves the last node but the exit, which is free everywhere. */
  moves: Float64Array;
}

/** The states around the model: N before the first domain, J between two, C after the last. */
export interface Flanks {
  /** A flank emits one more residue, or is left. */
  loop: number;
  leave: number;
  /** A domain is followed by another, or is the last. */
  again: number;
  finish: number;
}

/** Flanks that expect a sequence of this length (Eddy, PLoS Comput Biol 4:e1000069, 2008). */
export function flanksFor(length: number, domains: 'one' | 'many'): Flanks {
  const flanks = domains === 'one' ? 2 : 3;
  const again = domains === 'one' ? 0 : 0.5;
  const leave = flanks / (length + flanks);
  return { loop: 1 - leave, leave, again, finish: 1 - again };
}

/** The log probability that the null model gives a sequence this length. */
export function nullScore(length: number): number {
  return -length * Math.log1p(1 / length) - Math.log(length + 1);
}

/** For each node, the probability that a path through the whole model uses its match state. */
export function occupancy({ length, transitions: t }: Hmm): Float64Array {
  const used = new Float64Array(length + 1);
  used[0] = 1;
  for (let k = 0, at = 0; k < length; k++, at += TRANSITIONS) {
    used[k + 1] = used[k] * (t[at + MM] + t[at + MI]) + (1 - used[k]) * t[at + DM];
  }
  return used;
}

/** The frequencies of the residues that the model emits. */
export function composition(hmm: Hmm): Float32Array {
  const { match, insert, transitions: t } = hmm;
  const sums = new Float32Array(20);
  occupancy(hmm).forEach((matched, k) => {
    const inserted = (matched * t[k * TRANSITIONS + MI]) / (t[k * TRANSITIONS + IM] || 1);
    for (let a = 0; a < 20; a++) {
      sums[a] += (k ? matched * match[k * 20 + a] : 0) + inserted * insert[k * 20 + a];
    }
  });
  const total = sums.reduce((sum, value) => sum + value);
  return sums.map((sum) => sum / total);
}

export function searchProfile(hmm: Hmm): SearchProfile {
  const { length, match, transitions } = hmm;
  const width = length + 1;
  const odds = new Float64Array(ALPHABET.length * width);
  const scores = new Float64Array(20);
  for (let k = 1; k <= length; k++) {
    for (let a = 0; a < 20; a++) {
      odds[a * width + k] = match[k * 20 + a] / NULL_FREQUENCIES[a];
      scores[a] = Math.log(odds[a * width + k]);
    }
    // An ambiguous letter has the expected score of what it stands for.
    for (let code = 20; code < ALPHABET.length; code++) {
      let [sum, weight] = [0, 0];
      for (const a of POSSIBLE_AMINO_ACIDS[code]) {
        sum += NULL_FREQUENCIES[a] * scores[a];
        weight += NULL_FREQUENCIES[a];
      }
      odds[code * width + k] = weight && Math.exp(sum / weight);
    }
  }

  const moves = new Float64Array(width * MOVES);
  const used = occupancy(hmm);
  let segments = 0;
  for (let k = 1; k <= length; k++) segments += used[k] * (length - k + 1);
  for (let k = 1; k <= length; k++) {
    moves[k * MOVES + ENTRY] = used[k] / segments;
    for (let t = 0; k < length && t < TRANSITIONS; t++) {
      moves[k * MOVES + t] = transitions[k * TRANSITIONS + t];
    }
  }
  return { length, odds, moves };
}
