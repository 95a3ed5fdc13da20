import { STRIDE } from '../../../model/residues';

export const WORD = 3;
export const WORDS = STRIDE ** WORD;

/** The positions at which word `w` ends are `positions[starts[w]]` up to `positions[starts[w + 1]]`. */
export interface WordIndex {
  starts: Int32Array;
  positions: Int32Array;
}

/** For each position of a profile, the twenty amino acids from best to worst. */
function rankResidues(profile: Int8Array): Uint8Array {
  const ranks = new Uint8Array(profile.length);
  for (let row = 0; row < profile.length; row += STRIDE) {
    for (let code = 0; code < 20; code++) {
      let at = row + code;
      for (; at > row && profile[row + ranks[at - 1]] < profile[row + code]; at--) {
        ranks[at] = ranks[at - 1];
      }
      ranks[at] = code;
    }
  }
  return ranks;
}

/** Calls `visit` for every word that reaches the threshold of the position at which it ends. */
function eachNeighbour(
  profile: Int8Array,
  ranks: Uint8Array,
  thresholds: Int16Array,
  visit: (word: number, end: number) => void,
): void {
  for (let third = 2 * STRIDE; third < profile.length; third += STRIDE) {
    const [first, second] = [third - 2 * STRIDE, third - STRIDE];
    const threshold = thresholds[third / STRIDE];
    const bestThird = profile[third + ranks[third]];
    for (let a = first; a < first + 20; a++) {
      const afterOne = threshold - profile[first + ranks[a]];
      for (let b = second; b < second + 20; b++) {
        const afterTwo = afterOne - profile[second + ranks[b]];
        if (afterTwo > bestThird) break;
        const prefix = (ranks[a] * STRIDE + ranks[b]) * STRIDE;
        for (let c = third; c < third + 20 && profile[third + ranks[c]] >= afterTwo; c++) {
          visit(prefix + ranks[c], (third / STRIDE) | 0);
        }
      }
    }
  }
}

export function indexWords(profile: Int8Array, thresholds: Int16Array): WordIndex {
  const ranks = rankResidues(profile);
  const starts = new Int32Array(WORDS + 1);
  eachNeighbour(profile, ranks, thresholds, (word) => starts[word]++);
  for (let word = 1; word <= WORDS; word++) starts[word] += starts[word - 1];
  const positions = new Int32Array(starts[WORDS]);
  eachNeighbour(profile, ranks, thresholds, (word, end) => (positions[--starts[word]] = end));
  return { starts, positions };
}
