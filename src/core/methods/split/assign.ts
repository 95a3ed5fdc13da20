import { sum } from '../../model/collections';
import { shuffle, type Random } from '../random';

/** Records that must stay together, each given as its stratum, from 0. */
export type Group = number[];

/** A group may take up this much of a small part, so that no one family becomes the test set. */
const LARGEST_SHARE = 0.25;

/** Assigns groups to parts, largest first, each at random in proportion to the room left where it fits. */
export function assignGroups(
  groups: readonly Group[],
  shares: readonly number[],
  random: Random,
): Int32Array {
  const total = groups.flat().length;
  const targets = shares.map((share) => Math.max(1, share * total));
  const limits = targets.map((target) =>
    target >= Math.max(...targets) ? Infinity : Math.max(1, LARGEST_SHARE * target),
  );
  const rooms = [...targets];
  const parts = new Int32Array(groups.length);
  const order = shuffle([...groups.keys()], random);
  for (const group of order.sort((a, b) => groups[b].length - groups[a].length)) {
    const size = groups[group].length;
    const chances = rooms.map((room, part) =>
      size <= Math.min(room + 0.5, limits[part]) ? room : 0,
    );
    let draw = random() * sum(chances);
    const drawn = chances.findIndex((chance) => (draw -= chance) < 0);
    parts[group] = drawn < 0 ? rooms.indexOf(Math.max(...rooms)) : drawn;
    rooms[parts[group]] -= size;
  }
  return parts;
}

const TRIES_PER_GROUP = 60;
const LEAST_TRIES = 20_000;

/** Moves and swaps groups while that brings the parts' sizes and strata closer to their shares. */
export function rebalance(
  groups: readonly Group[],
  parts: Int32Array,
  shares: readonly number[],
  random: Random,
): void {
  const strata = groups.flat().reduce((most, stratum) => Math.max(most, stratum + 1), 0);
  // What each part holds beyond its share: by stratum, and last in all.
  const excess = shares.map(() => new Float64Array(strata + 1));
  groups.forEach((group, index) => {
    for (const stratum of group) {
      shares.forEach((share, part) => {
        excess[part][stratum] += Number(part === parts[index]) - share;
        excess[part][strata] += Number(part === parts[index]) - share;
      });
    }
  });
  const total = groups.flat().length;
  shares.forEach((share, part) => (excess[part][strata] -= Math.max(0, 1 - share * total)));

  /** Returns the change in the sum of squared excesses. */
  const move = (index: number, to: number): number => {
    const [source, target] = [excess[parts[index]], excess[to]];
    const size = groups[index].length;
    let change = 2 * size * (target[strata] - source[strata] + size);
    source[strata] -= size;
    target[strata] += size;
    for (const stratum of strata > 1 ? groups[index] : [])
      change += 2 * (target[stratum]++ - source[stratum]-- + 1);
    parts[index] = to;
    return change;
  };
  const pick = (count: number): number => Math.floor(random() * count);
  for (let tries = Math.max(LEAST_TRIES, TRIES_PER_GROUP * groups.length); tries > 0; tries--) {
    const [a, b] = [pick(groups.length), pick(groups.length)];
    const swap = tries % 2 === 0;
    const [from, to] = [parts[a], swap ? parts[b] : pick(shares.length)];
    if (from === to) continue;
    if (move(a, to) + (swap ? move(b, from) : 0) < -1e-9) continue;
    if (swap) move(b, to);
    move(a, from);
  }
}
