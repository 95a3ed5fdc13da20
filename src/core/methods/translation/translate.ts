import { encode, UNKNOWN } from '../../model/residues';
import { GENETIC_CODES, STANDARD_CODE } from './geneticCodes';

/** Each IUPAC letter at the index whose bits are the bases that it allows: T 1, C 2, A 4, G 8. */
const IUPAC = '?TCYAWMHGKSBRDVN';
const ANY = 15;

const BASES = new Uint8Array(32).fill(ANY);
encode(IUPAC.slice(1)).forEach((code, i) => (BASES[code] = i + 1));
BASES[encode('U')[0]] = 1;

/** Nucleotides as sets of bases, from the residue codes of their letters. */
export function toBases(codes: Uint8Array): Uint8Array {
  return codes.map((code) => BASES[code]);
}

export function reverseComplement(bases: Uint8Array): Uint8Array {
  return bases.map((set) => ((set << 2) | (set >> 2)) & ANY).reverse();
}

/** Letters that no nucleotide has. */
export function holdsProteinLetters(residues: string): boolean {
  return /[EFIJLOPQZ*]/.test(residues);
}

/** The residue code of the codon `a << 8 | b << 4 | c`. An ambiguous codon with two meanings is X. */
export type CodonTable = Uint8Array;

export function codonTable(geneticCode: string): CodonTable {
  const meanings = encode(STANDARD_CODE);
  for (const [, codon, residue] of GENETIC_CODES[geneticCode][1].matchAll(/(\w+)=(\S)/g)) {
    const index = [...codon].reduce((sum, base) => 4 * sum + 'TCAG'.indexOf(base), 0);
    meanings[index] = encode(residue)[0];
  }
  return Uint8Array.from({ length: 1 << 12 }, (_, sets) => {
    let found = -1;
    for (let codon = 0; codon < 64; codon++) {
      const bits = (256 << (codon >> 4)) | (16 << ((codon >> 2) & 3)) | (1 << (codon & 3));
      if ((sets & bits) !== bits) continue;
      found = found < 0 || found === meanings[codon] ? meanings[codon] : UNKNOWN;
    }
    return found < 0 ? UNKNOWN : found;
  });
}

/** The residue codes of the whole codons from base `offset` on. */
export function translateFrame(bases: Uint8Array, offset: number, table: CodonTable): Uint8Array {
  const codes = new Uint8Array(Math.max(0, Math.floor((bases.length - offset) / 3)));
  for (let i = 0, at = offset; i < codes.length; i++, at += 3) {
    codes[i] = table[(bases[at] << 8) | (bases[at + 1] << 4) | bases[at + 2]];
  }
  return codes;
}
