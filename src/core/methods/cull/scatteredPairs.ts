import type { Edges } from '../../model/graph';
import { joinEdges } from './edgeList';
import { listedPairs, type PairSource } from './pairSource';

/** A source whose pairs among the `covered` are known already, so that it aligns only the rest. */
export function withKnownPairs(
  source: PairSource,
  covered: readonly number[],
  edges: Edges,
): PairSource {
  const known = listedPairs(edges);
  const isCovered = new Set(covered);
  const divide = (members: readonly number[]): number[][] =>
    [true, false].map((wanted) => members.filter((v) => isCovered.has(v) === wanted));
  return {
    async pairs(members, others, progress) {
      const [inside, outside] = divide(members);
      const [othersInside, othersOutside] = others ? divide(others) : [undefined, outside];
      return joinEdges([
        await known.pairs(inside, othersInside, progress),
        await source.pairs(inside, othersOutside, progress),
        await source.pairs(outside, others, progress),
      ]);
    },
    crowding: (members) => source.crowding(members),
  };
}
