import { STRIDE } from '../../model/residues';
import { alignPair } from '../pairwise/alignPair';
import { embossGaps, FREE_GAPS } from '../pairwise/gaps';
import { locateRows } from '../pairwise/path';
import type { ColumnModel } from './columnModel';

/** Row `i` (from 1) holds the columns `first[i]` to `last[i]`. Neither bound ever falls. */
export interface Band {
  first: Int32Array;
  last: Int32Array;
}

export function fullBand(rows: number, columns: number): Band {
  return { first: new Int32Array(rows + 2).fill(1), last: new Int32Array(rows + 2).fill(columns) };
}

/** In natural logarithms; about 11 and 1 in the half bits of BLOSUM62. */
const GUIDE_GAPS = embossGaps(4, 0.3);

/** The cells within `margin` of the best path of one model against the other's consensus. */
export function bandAroundBestPath(a: ColumnModel, b: ColumnModel, margin: number): Band {
  const profile = new Float32Array(a.width * STRIDE);
  for (let i = 1; i <= a.width; i++) {
    for (let code = 0; code < 20; code++) {
      profile[(i - 1) * STRIDE + code] = Math.log(a.odds[code * (a.width + 2) + i]);
    }
  }
  const consensus = Uint8Array.from({ length: b.width }, (_, j) => {
    const column = b.frequencies.subarray((j + 1) * 20, (j + 2) * 20);
    return column.indexOf(Math.max(...column));
  });
  const found = alignPair(profile, consensus, {
    mode: 'global',
    gaps: GUIDE_GAPS,
    endGaps: FREE_GAPS,
  });
  // The column at which the path enters each row; the next row's is where it leaves.
  const entry = Int32Array.from([...locateRows(found), b.width]);
  return {
    first: entry.map((_, row) => Math.max(1, entry[Math.max(0, row - 1)] - margin)),
    last: entry.map((_, row) => Math.min(b.width, entry[Math.min(a.width + 1, row + 1)] + margin)),
  };
}
