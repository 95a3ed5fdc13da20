import { encode } from '../../model/residues';
import { popcount } from '../popcount';
import type { Random } from '../random';

/** The code of a gap, and of any letter that is not one of the twenty amino acids. */
export const MISSING = 20;

/** An alignment as residue codes, row after row. */
export interface Sites {
  size: number;
  columns: number;
  codes: Uint8Array;
}

export function encodeSites(rows: readonly string[]): Sites {
  const columns = rows[0].length;
  const codes = new Uint8Array(rows.length * columns);
  rows.forEach((row, i) => codes.set(encode(row), i * columns));
  for (let i = 0; i < codes.length; i++) if (codes[i] > MISSING) codes[i] = MISSING;
  return { size: rows.length, columns, codes };
}

/** The given rows and columns, in the given order. */
function pick(sites: Sites, rows: ArrayLike<number>, columns: ArrayLike<number>): Sites {
  const codes = new Uint8Array(rows.length * columns.length);
  for (let i = 0, next = 0; i < rows.length; i++) {
    const start = rows[i] * sites.columns;
    for (let c = 0; c < columns.length; c++) codes[next++] = sites.codes[start + columns[c]];
  }
  return { size: rows.length, columns: columns.length, codes };
}

export const indices = (length: number): Int32Array => Int32Array.from({ length }, (_, i) => i);

/** Only the columns in which every row has an amino acid. */
export function completeColumns(sites: Sites): Sites {
  const { size, columns, codes } = sites;
  const rows = indices(size);
  const kept = indices(columns).filter((c) => rows.every((i) => codes[i * columns + c] < MISSING));
  return pick(sites, rows, kept);
}

/** As many columns again, drawn with replacement, and the rows in the given order. */
export function resample(sites: Sites, rows: ArrayLike<number>, random: Random): Sites {
  const drawn = indices(sites.columns).map(() => Math.floor(random() * sites.columns));
  return pick(sites, rows, drawn.sort());
}

/** Words to each block of 32 columns: one for each bit of the codes, and one for presence. */
const PLANES = 6;

/** Compares two rows 32 columns at a time: each bit of the codes lies in a word of its own. */
export class RowComparer {
  /** After `compare`: the columns where both rows have an amino acid, and those that differ. */
  shared = 0;
  different = 0;

  private readonly stride: number;
  private readonly words: Int32Array;

  constructor({ size, columns, codes }: Sites) {
    this.stride = Math.ceil(columns / 32) * PLANES;
    this.words = new Int32Array(size * this.stride);
    for (let i = 0; i < size; i++) {
      for (let c = 0; c < columns; c++) {
        const code = codes[i * columns + c];
        if (code === MISSING) continue;
        const block = i * this.stride + (c >>> 5) * PLANES;
        for (let plane = 0; plane < PLANES; plane++) {
          this.words[block + plane] |= (((code | 32) >>> plane) & 1) << (c & 31);
        }
      }
    }
  }

  compare(i: number, j: number): void {
    const { words, stride } = this;
    let shared = 0;
    let different = 0;
    for (let a = i * stride, b = j * stride, end = a + stride; a < end; a += PLANES, b += PLANES) {
      const both = words[a + 5] & words[b + 5];
      if (both === 0) continue;
      const unlike =
        (words[a] ^ words[b]) |
        (words[a + 1] ^ words[b + 1]) |
        (words[a + 2] ^ words[b + 2]) |
        (words[a + 3] ^ words[b + 3]) |
        (words[a + 4] ^ words[b + 4]);
      shared += popcount(both);
      different += popcount(both & unlike);
    }
    this.shared = shared;
    this.different = different;
  }
}
