/** The least and the greatest finite value. Without any, they are Infinity and -Infinity. */
export function findLimits(lists: readonly ArrayLike<number>[]): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
  }
  return [low, high];
}

/** The same for an axis, whose two ends must differ. */
export function findExtent(lists: readonly ArrayLike<number>[]): [low: number, high: number] {
  const [low, high] = findLimits(lists);
  if (low > high) return [0, 1];
  return low < high ? [low, high] : [low && low - 1, high + 1];
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** The index of the least distance, or -1 if none is within reach. */
export function findNearest(distances: readonly number[], reach: number): number {
  const [least] = findLimits([distances]);
  return least <= reach ? distances.indexOf(least) : -1;
}
