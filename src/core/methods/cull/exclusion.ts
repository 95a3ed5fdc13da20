import { phase, type Work } from '../../model/context';
import type { Edges } from '../../model/graph';
import type { Sequence } from '../../model/sequence';
import { unpaired } from './choose';
import { compare, type Criterion } from './comparison';
import { resemblances, type Resemblance } from './resemblance';

export interface ExclusiveGraph {
  /** The records at each vertex. */
  records: number[][];
  edges: Edges;
  /** The records that resemble a reference, and so are not in the graph. */
  excluded: Map<number, Resemblance>;
}

/** The similarity graph of the first `own` records, less those like any of the rest: the references. */
export function exclusiveGraph(
  sequences: readonly Sequence[],
  own: number,
  criterion: Criterion,
  outer: Work,
): Promise<ExclusiveGraph> {
  return compare(sequences, criterion, outer, async (vertices, source, work) => {
    const anchors = Int32Array.from(
      vertices.records,
      (copies) => copies.find((record) => record >= own) ?? -1,
    );
    const references = [...anchors.keys()].filter((v) => anchors[v] >= 0);
    const free = [...anchors.keys()].filter((v) => anchors[v] < 0);
    const share = (2 * references.length) / (references.length + anchors.length);
    const blocked = await source.pairs(references, free, phase(work, 0, share).progress);
    const members = unpaired(free, blocked);
    const edges = await source.pairs(members, undefined, phase(work, share, 1).progress);

    const places = new Uint32Array(anchors.length);
    members.forEach((v, place) => (places[v] = place));
    const likes = resemblances(vertices, blocked, anchors, (v) => v, true).slice(0, own);
    return {
      records: members.map((v) => vertices.records[v]),
      edges: { ...edges, a: edges.a.map((v) => places[v]), b: edges.b.map((v) => places[v]) },
      excluded: new Map(likes.flatMap((like, record) => (like ? [[record, like]] : []))),
    };
  });
}
