import { seededRandom } from '../random';
import { assignGroups, rebalance, type Group } from './assign';

/** For each item, the first of the items that it is linked to, directly or through others. */
export function linkedGroups(size: number, links: Iterable<readonly [number, number]>): number[] {
  const leaders = Array.from({ length: size }, (_, item) => item);
  const findLeader = (item: number): number => {
    while (leaders[item] !== item) item = leaders[item] = leaders[leaders[item]];
    return item;
  };
  for (const [a, b] of links) {
    const [x, y] = [findLeader(a), findLeader(b)];
    leaders[Math.max(x, y)] = Math.min(x, y);
  }
  return leaders.map((_, item) => findLeader(item));
}

/** Takes the smallest group that another part can spare. */
function fillIfEmpty(part: number, groups: readonly Group[], parts: Int32Array): void {
  if (parts.includes(part)) return;
  const spare = [...groups.keys()].filter(
    (i) => parts.indexOf(parts[i]) !== parts.lastIndexOf(parts[i]),
  );
  const [smallest] = spare.sort((i, j) => groups[i].length - groups[j].length);
  if (smallest !== undefined) parts[smallest] = part;
}

/**
 * Gives each item a part without dividing a group or leaving anything out, so that each part gets
 * about its share of each stratum. Where groups are too few for that, the first part is the largest.
 */
export function assignWholeGroups(
  groupByItem: readonly number[],
  strata: readonly number[],
  shares: readonly number[],
  seed: number,
): number[] {
  const places = new Map([...new Set(groupByItem)].map((group, place) => [group, place]));
  const placeByItem = groupByItem.map((group) => places.get(group) as number);
  const groups = Array.from(places, (): Group => []);
  placeByItem.forEach((place, item) => groups[place].push(strata[item]));
  const random = seededRandom(seed);
  const parts = assignGroups(groups, shares, random);
  rebalance(groups, parts, shares, random);
  shares.forEach((_, part) => fillIfEmpty(part, groups, parts));

  const sizes = shares.map(() => 0);
  groups.forEach(({ length }, place) => (sizes[parts[place]] += length));
  const fullest = shares[0] < Math.max(...shares) ? 0 : sizes.indexOf(Math.max(...sizes));
  const swapped = (part: number): number => (part === fullest ? 0 : part || fullest);
  return placeByItem.map((place) => swapped(parts[place]));
}
