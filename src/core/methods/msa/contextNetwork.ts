/** How far the network looks to either side of a residue. */
export const REACH = 9;
/** Twenty amino acids, any other letter, and a position beyond the ends. */
export const SYMBOLS = 22;
export const HIDDEN = 32;
/** What the residue features are linear in: the hidden units, then the residue's own symbol. */
export const INPUTS = HIDDEN + SYMBOLS;

export function symbolAt(codes: Uint8Array, i: number): number {
  return i < 0 || i >= codes.length ? 21 : Math.min(codes[i], 20);
}

/** Where the `HIDDEN` weights begin for the symbol at `offset` from residue `i`. */
export function windowRow(codes: Uint8Array, i: number, offset: number): number {
  return ((offset + REACH) * SYMBOLS + symbolAt(codes, i + offset)) * HIDDEN;
}

/** One rectified layer over the window around residue `i`. */
export function hiddenLayer(
  window: Float32Array,
  codes: Uint8Array,
  i: number,
  hidden: Float32Array,
): void {
  for (let h = 0; h < HIDDEN; h++) hidden[h] = 0;
  for (let offset = -REACH; offset <= REACH; offset++) {
    const row = windowRow(codes, i, offset);
    for (let h = 0; h < HIDDEN; h++) hidden[h] += window[row + h];
  }
  for (let h = 0; h < HIDDEN; h++) if (hidden[h] < 0) hidden[h] = 0;
}
