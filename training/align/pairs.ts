import { join } from 'node:path';
import { halves, MOST_BALIBASE_RESIDUES, readCases } from '../../bench/alignCases';
import type { Random } from '../../src/core/methods/random';
import { residueIndices, ungap } from '../../src/core/model/alignment';
import { encode } from '../../src/core/model/residues';
import { MOST_CELLS } from './expectations';

export interface ReferencePair {
  a: Uint8Array;
  b: Uint8Array;
  matches: { i: number; j: number; core: boolean }[];
}

const getLetters = (row: string): string => ungap(row).toUpperCase();

/** The rows of each tuning case, less any sequence that a held-out case of the benchmark scores. */
export function tuningFamilies(folder: string): string[][] {
  const balibase = readCases(join(folder, 'balibase'));
  const small = halves(balibase.filter(({ residues }) => residues <= MOST_BALIBASE_RESIDUES));
  const large = halves(balibase.filter(({ residues }) => residues > MOST_BALIBASE_RESIDUES));
  const balifam = halves(readCases(join(folder, 'balifam100')));
  const heldOut = [...small.heldOut, ...balifam.heldOut].flatMap(({ reference }) =>
    reference.map(getLetters),
  );
  // One set may have the whole protein and another only its domain.
  const isHeldOut = (letters: string): boolean =>
    heldOut.some((other) => other.includes(letters) || letters.includes(other));
  return [...small.tuning, ...large.tuning, ...balifam.tuning]
    .map(({ reference }) => reference.filter((row) => !isHeldOut(getLetters(row))))
    .filter((rows) => rows.length > 1);
}

/** A random pair that is neither too long nor so similar that it would teach nothing. */
export function drawPair(families: readonly string[][], random: Random): ReferencePair {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  for (;;) {
    const family = pick(families);
    // A family of few sequences has few pairs, which would otherwise be learnt by heart.
    if (random() * 12 > family.length) continue;
    const rows = [pick(family), pick(family)];
    // The model has no odds of its own for ambiguous letters; the few of them count as alanine.
    const [a, b] = rows.map((row) => encode(getLetters(row)).map((code) => (code < 20 ? code : 0)));
    if ((a.length + 1) * (b.length + 1) > MOST_CELLS) continue;
    const [inA, inB] = rows.map(residueIndices);
    const matches = Array.from(inA, (i, column) => ({
      i,
      j: inB[column],
      core: rows[0][column] < 'a',
    })).filter(({ i, j }) => i >= 0 && j >= 0);
    const identical = matches.filter(({ i, j }) => a[i] === b[j]).length;
    if (identical < 0.6 * matches.length && matches.some(({ core }) => core))
      return { a, b, matches };
  }
}
