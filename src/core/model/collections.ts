/** As `Map.groupBy`, which Node 20 does not have. */
export function groupBy<K, T>(items: Iterable<T>, getKey: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = getKey(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

/** Sorts by character code, so the order does not depend on the user's locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The items in order, `size` at a time. */
export function toBatches<T>(items: readonly T[], size: number): T[][] {
  const length = Math.ceil(items.length / size);
  return Array.from({ length }, (_, k) => items.slice(k * size, (k + 1) * size));
}

/** The items in order, in batches whose sizes add up to at most `limit`. A larger item is alone. */
export function toBatchesBySize<T>(
  items: Iterable<T>,
  getSize: (item: T) => number,
  limit: number,
): T[][] {
  const batches: T[][] = [];
  let total = Infinity;
  for (const item of items) {
    total += getSize(item);
    if (total > limit) {
      batches.push([]);
      total = getSize(item);
    }
    batches[batches.length - 1].push(item);
  }
  return batches;
}

export function sumBy<T>(items: Iterable<T>, getValue: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += getValue(item);
  return total;
}

/** The items in order, in runs. The first item starts one, and so does each that passes the test. */
export function splitBefore<T>(items: readonly T[], test: (item: T, i: number) => boolean): T[][] {
  const runs: T[][] = [];
  items.forEach((item, i) => {
    if (!i || test(item, i)) runs.push([]);
    runs[runs.length - 1].push(item);
  });
  return runs;
}

/** The first of the items with the highest value. */
export function maxBy<T>(items: readonly T[], getValue: (item: T) => number): T {
  const values = items.map(getValue);
  return items[values.reduce((best, value, i) => (value > values[best] ? i : best), 0)];
}
