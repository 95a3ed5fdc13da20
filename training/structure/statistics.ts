import { TYPES } from '../../src/core/methods/structure/evaluation/threading';
import type { Example } from './chains';

/** The value that a share of the known values lie below. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort();
  return sorted[Math.floor(share * sorted.length)];
}

export const precise = (value: number, digits = 3): number => Number(value.toPrecision(digits));

export const base64 = (bytes: Uint8Array | Int8Array): string =>
  Buffer.from(bytes.buffer).toString('base64');

/** Counts as shares, drawn towards `prior` as if it had been seen `weight` times. */
export function toShares(counts: ArrayLike<number>, prior: number[], weight: number): number[] {
  const total = Array.from(counts).reduce((sum, count) => sum + count, weight);
  return prior.map((share, k) => (counts[k] + weight * share) / total);
}

export function countBackground(examples: readonly Example[]): number[] {
  const counts = new Array<number>(TYPES).fill(0);
  for (const { codes } of examples) for (const code of codes) if (code < TYPES) counts[code]++;
  return toShares(counts, new Array<number>(TYPES).fill(1 / TYPES), TYPES);
}
