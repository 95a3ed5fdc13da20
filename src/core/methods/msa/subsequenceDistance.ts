import type { Kernel } from '../../model/pool';
import { codesAt, STRIDE, type Packed } from '../../model/residues';

/** With 30 bits to a word, a sum and its carry stay within a small integer. */
const BITS = 30;
const FULL = 2 ** BITS - 1;

/** Measures longest common subsequences with `query`, bit-parallel (Hyyrö, AWOCA 2004). */
export function commonSubsequence(query: Uint8Array): (subject: Uint8Array) => number {
  const words = Math.ceil(query.length / BITS);
  const masks = new Int32Array(STRIDE * words);
  query.forEach((code, i) => (masks[code * words + Math.floor(i / BITS)] |= 1 << (i % BITS)));
  const state = new Int32Array(words);
  return (subject) => {
    state.fill(FULL);
    for (let j = 0; j < subject.length; j++) {
      const row = subject[j] * words;
      let carry = 0;
      for (let w = 0; w < words; w++) {
        const old = state[w];
        const matched = old & masks[row + w];
        const sum = (old + matched + carry) | 0;
        carry = sum >> BITS;
        state[w] = (sum | (old ^ matched)) & FULL;
      }
    }
    let length = 0;
    for (const word of state) for (let zeros = word ^ FULL; zeros; zeros &= zeros - 1) length++;
    return length;
  };
}

/** The root of the residues outside the common subsequence, over those in it, as in FAMSA. */
function distance(common: number, a: number, b: number): number {
  return Math.sqrt(a + b - 2 * common) / (common + 1);
}

export interface DistanceJob {
  queries: number[];
  subjects: number[];
  /** Query `i` is compared with the first `firstRow + i` subjects only: a triangle. */
  firstRow?: number;
}

/** Gives a row of distances for each query. */
export const distanceKernel: Kernel<Packed, DistanceJob, Float32Array[]> = {
  name: 'align.distances',
  prepare:
    (packed) =>
    ({ queries, subjects, firstRow = subjects.length }) => {
      const others = subjects.map((subject) => codesAt(packed, subject));
      return queries.map((query, i) => {
        const codes = codesAt(packed, query);
        const measure = commonSubsequence(codes);
        return Float32Array.from(others.slice(0, firstRow + i), (other) =>
          distance(measure(other), codes.length, other.length),
        );
      });
    },
};
