/** The twenty amino acids in the order of published matrices, then ambiguous and rare letters. */
export const ALPHABET = 'ARNDCQEGHILKMFPSTWYVBZXJUO*';
export const AMINO_ACIDS = ALPHABET.slice(0, 20);
export const UNKNOWN = ALPHABET.indexOf('X');

/** Row width of score tables: a power of two above every code, so that a row is found by a shift. */
export const STRIDE = 32;

const CODES = new Uint8Array(128).fill(UNKNOWN);
[...ALPHABET].forEach((letter, code) => (CODES[letter.charCodeAt(0)] = code));

/** Residue codes, which are indices in `ALPHABET`. Every letter has its own, so nothing is lost. */
export function encode(residues: string): Uint8Array {
  const codes = new Uint8Array(residues.length);
  for (let i = 0; i < codes.length; i++) codes[i] = CODES[residues.charCodeAt(i)] ?? UNKNOWN;
  return codes;
}

export function decode(codes: Uint8Array): string {
  return new TextDecoder().decode(codes.map((code) => ALPHABET.charCodeAt(code)));
}

/** Many sequences in one array: sequence `i` is `codes[offsets[i]]` up to `codes[offsets[i + 1]]`. */
export interface Packed {
  codes: Uint8Array;
  offsets: Uint32Array;
}

export function pack(residues: readonly string[]): Packed {
  const offsets = new Uint32Array(residues.length + 1);
  residues.forEach((text, i) => (offsets[i + 1] = offsets[i] + text.length));
  return { codes: encode(residues.join('')), offsets };
}

export function codesAt({ codes, offsets }: Packed, index: number): Uint8Array {
  return codes.subarray(offsets[index], offsets[index + 1]);
}
