import { AMINO_ACIDS } from '../../model/residues';

/** Helix, strand and coil, in the order of every model's outputs. */
export const STATES = 'HEC';

/** The twenty amino acids, and one letter for all others. */
export const LETTERS = AMINO_ACIDS.length + 1;
export const OTHER = LETTERS - 1;

/** Codes below `LETTERS`, with `margin` of the code `beyond` at each end. */
export function padded(codes: Uint8Array, margin: number, beyond = OTHER): Uint8Array {
  const letters = new Uint8Array(codes.length + 2 * margin).fill(beyond);
  codes.forEach((code, i) => (letters[margin + i] = Math.min(code, OTHER)));
  return letters;
}
