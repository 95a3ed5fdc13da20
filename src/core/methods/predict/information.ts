/**
 * Secondary structure from the information that the pairs of residues in a window carry about its
 * centre, by the approximation of Garnier, Gibrat and Robson, Methods Enzymol 266:540 (1996).
 */
import type { PerResidue } from './probability';
import { LETTERS, padded, STATES } from './states';

export const HALF_WINDOW = 8;
export const WINDOW = 2 * HALF_WINDOW + 1;
/** A position past either end of the sequence counts as a letter of its own. */
export const BEYOND = LETTERS;
export const SYMBOLS = LETTERS + 1;

/**
 * `table` has a row for each pair of positions in the window, and in it the information on each
 * state for each pair of symbols. Scores are smoothed, since states come in runs.
 */
export function informationScores(table: Float64Array, codes: Uint8Array): PerResidue {
  const symbols = padded(codes, HALF_WINDOW, BEYOND);
  const width = STATES.length;
  const raw = new Float32Array(codes.length * width);
  for (let m = 0, pair = 0; m < WINDOW; m++) {
    for (let n = m + 1; n < WINDOW; n++, pair++) {
      for (let i = 0; i < codes.length; i++) {
        const at = ((pair * SYMBOLS + symbols[i + m]) * SYMBOLS + symbols[i + n]) * width;
        for (let state = 0; state < width; state++) raw[i * width + state] += table[at + state];
      }
    }
  }
  return raw.map(
    (own, at) => 0.7 * own + 0.15 * ((raw[at - width] ?? own) + (raw[at + width] ?? own)),
  );
}
