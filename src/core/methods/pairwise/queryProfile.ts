import { STRIDE } from '../../model/residues';
import type { ScoreMatrix } from '../scoring/scoreMatrix';

/** The score of query position `i` against residue code `c` is at `i * STRIDE + c`. */
export type QueryProfile = Int8Array | Int16Array | Int32Array | Float32Array;

export function queryProfile(query: Uint8Array, { scores }: ScoreMatrix): Int8Array {
  const profile = new Int8Array(query.length * STRIDE);
  query.forEach((code, i) =>
    profile.set(scores.subarray(code * STRIDE, (code + 1) * STRIDE), i * STRIDE),
  );
  return profile;
}
