import { POSSIBLE_AMINO_ACIDS } from '../scoring/ambiguity';
import { BACKGROUND } from '../scoring/background';
import { FEATURES, residueFeatures } from './pairModel';

// A column's fields, each a weighted sum over its residues: 20 amino acids, then these.
export const FIRST_FEATURE = 20;
export const OCCUPIED = FIRST_FEATURE + FEATURES;
/** Residues that are the first, and the last, of their sequences. */
export const STARTS = OCCUPIED + 1;
export const ENDS = OCCUPIED + 2;
/** Residues whose predecessor lies in the column just before. */
export const UNBROKEN = OCCUPIED + 3;
export const FIELDS = OCCUPIED + 4;

/** Aligned sequences, summed up column by column. */
export interface Block {
  width: number;
  /** The total weight of the sequences. */
  weight: number;
  sums: Float32Array;
}

/** Where the columns of two blocks go when they are joined. */
export interface Join {
  width: number;
  left: Int32Array;
  right: Int32Array;
}

/** The amino acid frequencies of each letter beyond the twenty. X and a stop get the background. */
const AMBIGUOUS = POSSIBLE_AMINO_ACIDS.slice(20).map((codes) =>
  codes.length % 20
    ? BACKGROUND.map((_, a) => Number(codes.includes(a)) / codes.length)
    : BACKGROUND,
);

export function emptyBlock(width: number): Block {
  return { width, weight: 0, sums: new Float32Array(width * FIELDS) };
}

/** Adds a sequence whose residue `i` lies in column `columns[i]`, or else in column `i`. */
export function addSequence(
  block: Block,
  codes: Uint8Array,
  weight: number,
  columns?: Int32Array,
): Block {
  const { sums } = block;
  const features = residueFeatures(codes);
  let previous = -2;
  for (let i = 0; i < codes.length; i++) {
    const column = columns ? columns[i] : i;
    const at = column * FIELDS;
    if (codes[i] < 20) sums[at + codes[i]] += weight;
    else for (let a = 0; a < 20; a++) sums[at + a] += weight * AMBIGUOUS[codes[i] - 20][a];
    for (let f = 0; f < FEATURES; f++) {
      sums[at + FIRST_FEATURE + f] += weight * features[i * FEATURES + f];
    }
    sums[at + OCCUPIED] += weight;
    if (i === 0) sums[at + STARTS] += weight;
    if (i === codes.length - 1) sums[at + ENDS] += weight;
    if (column === previous + 1) sums[at + UNBROKEN] += weight;
    previous = column;
  }
  block.weight += weight;
  return block;
}

export function sequenceBlock(codes: Uint8Array, weight = 1): Block {
  return addSequence(emptyBlock(codes.length), codes, weight);
}

function addBlock(target: Block, { width, weight, sums }: Block, columns: Int32Array): void {
  const total = target.sums;
  for (let i = 0; i < width; i++) {
    const at = columns[i] * FIELDS;
    const fields = i > 0 && columns[i - 1] === columns[i] - 1 ? FIELDS : UNBROKEN;
    for (let f = 0; f < fields; f++) total[at + f] += sums[i * FIELDS + f];
  }
  target.weight += weight;
}

export function joinBlocks(left: Block, right: Block, join: Join): Block {
  const joined = emptyBlock(join.width);
  addBlock(joined, left, join.left);
  addBlock(joined, right, join.right);
  return joined;
}

/** The weight of the residues in each column. */
export function occupancies({ width, sums }: Block): Float32Array {
  return new Float32Array(width).map((_, column) => sums[column * FIELDS + OCCUPIED]);
}
