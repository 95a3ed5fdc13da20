import { ALPHABET, codesAt, STRIDE, type Packed } from '../../model/residues';
import { maskRepeats } from './repeats';

/** Amino acids that seeds take for the same. Coarser classes cost more seeds than they gain pairs. */
const CLASSES = ['LM', 'IV', 'ST', 'KR', 'EQ', 'DN', 'A', 'G', 'FY', 'P', 'H', 'C', 'W'];
export const CLASS_COUNT = CLASSES.length;

/** The class of padding, masked residues and rare letters: all four bits set. It matches nothing. */
export const NO_CLASS = 15;

/** The code of padding, which ends any extension. */
export const BOUNDARY = STRIDE - 1;

/** A window is 32 positions, of which these many come before the seed's first. */
const WINDOW_LEAD = 12;

/** Sequences start at multiples of 2⁴, with a window's width of padding between them. */
export const GRAIN_BITS = 4;
const PADDING = 32;

const CLASS_BY_CODE = Uint8Array.from({ length: STRIDE }, (_, code) => {
  const index = CLASSES.findIndex((letters) => letters.includes(ALPHABET[code]));
  return index < 0 ? NO_CLASS : index;
});

/** Sequences laid end to end for seeding. The padding keeps what is seen of a pair to that pair. */
export interface SeedSpace {
  sequences: Packed;
  /** Each sequence's first position. */
  starts: Int32Array;
  /** The sequence at `position >> GRAIN_BITS`. */
  owners: Int32Array;
  /** Residue codes, with X over low complexity. */
  masked: Uint8Array;
  classes: Uint8Array;
  /** The classes bit-sliced: for every 32 positions, one word for each of a class's four bits. */
  planes: Int32Array;
}

export function lengthAt({ offsets }: Packed, index: number): number {
  return offsets[index + 1] - offsets[index];
}

function toBitPlanes(masked: Uint8Array, classes: Uint8Array): Int32Array {
  for (let i = 0; i < masked.length; i++) classes[i] = CLASS_BY_CODE[masked[i]];
  const quads = new Int32Array(classes.buffer);
  const planes = new Int32Array(classes.length >> 3);
  for (let word = 0; word < planes.length; word++) {
    let bits = 0;
    for (let quad = 0; quad < 8; quad++) {
      // One bit of each of four bytes, gathered into the top nibble by a multiplication.
      const spread = (quads[(word >> 2) * 8 + quad] >> (word & 3)) & 0x01010101;
      bits |= (Math.imul(spread, 0x10204080) >>> 28) << (4 * quad);
    }
    planes[word] = bits;
  }
  return planes;
}

export function seedSpace(sequences: Packed): SeedSpace {
  const count = sequences.offsets.length - 1;
  const starts = new Int32Array(count);
  let end = PADDING;
  for (let i = 0; i < count; i++) {
    starts[i] = end;
    end = (((end + lengthAt(sequences, i) + PADDING) >> GRAIN_BITS) + 1) << GRAIN_BITS;
  }
  const size = (end + 64) & ~31;
  const masked = new Uint8Array(size).fill(BOUNDARY);
  const owners = new Int32Array(size >> GRAIN_BITS);
  for (let i = 0; i < count; i++) {
    maskRepeats(codesAt(sequences, i), masked, starts[i]);
    owners.fill(i, starts[i] >> GRAIN_BITS, (starts[i + 1] ?? size) >> GRAIN_BITS);
  }
  const classes = new Uint8Array(size);
  return { sequences, starts, owners, masked, classes, planes: toBitPlanes(masked, classes) };
}

/** Copies the four planes of the window around a position to `windows[at]` and on. */
export function copyWindow(
  planes: Int32Array,
  position: number,
  windows: Int32Array,
  at: number,
): void {
  const word = ((position - WINDOW_LEAD) >> 5) << 2;
  const shift = (position - WINDOW_LEAD) & 31;
  // Two shifts, because a shift by 32 would be one by 0.
  const back = 31 - shift;
  windows[at] = (planes[word] >>> shift) | ((planes[word + 4] << 1) << back);
  windows[at + 1] = (planes[word + 1] >>> shift) | ((planes[word + 5] << 1) << back);
  windows[at + 2] = (planes[word + 2] >>> shift) | ((planes[word + 6] << 1) << back);
  windows[at + 3] = (planes[word + 3] >>> shift) | ((planes[word + 7] << 1) << back);
}
