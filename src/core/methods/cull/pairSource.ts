import type { Progress } from '../../model/context';
import type { Edges } from '../../model/graph';
import { filterEdges, joinEdges, pairKey } from './edgeList';

/** Where similar pairs come from: alignment, or the user's own list. */
export interface PairSource {
  /** The pairs among `members` or, given `others` (none of them a member), between the two. */
  pairs(
    members: readonly number[],
    others: readonly number[] | undefined,
    progress: Progress,
  ): Promise<Edges>;
  /** About how many close relatives each member has among the members: what `pairs` would cost. */
  crowding(members: readonly number[]): Float32Array;
}

export function listedPairs(edges: Edges): PairSource {
  return {
    pairs(members, others) {
      const [own, other] = [new Set(members), new Set(others ?? members)];
      const joins = (a: number, b: number): boolean => own.has(a) && other.has(b);
      const { a, b } = edges;
      return Promise.resolve(filterEdges(edges, (i) => joins(a[i], b[i]) || joins(b[i], a[i])));
    },
    crowding: (members) => new Float32Array(members.length),
  };
}

/** A source's pairs, and those of a list that the source does not have itself. */
export function withPairs(source: PairSource, edges: Edges): PairSource {
  return {
    async pairs(members, others, progress) {
      const own = await source.pairs(members, others, progress);
      const listed = await listedPairs(edges).pairs(members, others, progress);
      const known = new Set(Array.from(own.a, (a, i) => pairKey(a, own.b[i])));
      const added = filterEdges(listed, (i) => !known.has(pairKey(listed.a[i], listed.b[i])));
      return joinEdges([own, added]);
    },
    crowding: (members) => source.crowding(members),
  };
}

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
