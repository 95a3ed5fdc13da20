/** A vertex that belongs to no part. */
export const LEFT_OUT = -1;

/** How far the parts' sizes lie outside what the shares allow, summed, in records. */
export function misfit(sizes: ArrayLike<number>, shares: readonly number[]): number {
  let total = 0;
  for (let part = 0; part < shares.length; part++) total += sizes[part];
  let sum = 0;
  for (let part = 0; part < shares.length; part++) {
    const target = Math.max(1, shares[part] * total);
    // Half a point of the whole, or a tenth of a small part; and records do not divide.
    const tolerance = Math.max(Math.min(0.005 * total, 0.1 * target), 0.5);
    sum += Math.max(0, Math.abs(sizes[part] - target) - tolerance);
  }
  return sum;
}
