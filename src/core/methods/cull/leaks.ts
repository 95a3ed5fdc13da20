import { phase, type Work } from '../../model/context';
import type { Edges } from '../../model/graph';
import type { Sequence } from '../../model/sequence';
import type { SimilarityRule } from '../../model/similarity';
import { compare } from './comparison';
import { filterEdges, joinEdges } from './edgeList';
import { recordEdges } from './vertices';

/** The similar pairs of records that lie in different parts. Pairs within a part are not aligned. */
export function leakingPairs(
  sequences: readonly Sequence[],
  partByRecord: readonly number[],
  rule: SimilarityRule,
  outer: Work,
): Promise<Edges> {
  return compare(sequences, { rule }, outer, async (vertices, source, work) => {
    // A sequence that stands in several parts meets every other, so those form group 0.
    const groups: number[][] = [[]];
    vertices.records.forEach(([first, ...copies], v) => {
      const shared = copies.some((record) => partByRecord[record] !== partByRecord[first]);
      (groups[shared ? 0 : 1 + partByRecord[first]] ??= []).push(v);
    });
    const present = groups.filter((group) => group.length);
    const found = [await source.pairs(groups[0], undefined, phase(work, 0, 0).progress)];
    for (let i = 1; i < present.length; i++) {
      const { progress } = phase(work, (i - 1) / (present.length - 1), i / (present.length - 1));
      found.push(await source.pairs(present[i], present.slice(0, i).flat(), progress));
    }
    const edges = recordEdges(vertices, joinEdges(found));
    return filterEdges(edges, (i) => partByRecord[edges.a[i]] !== partByRecord[edges.b[i]]);
  });
}
