import type { VertexGraph } from '../../methods/cull/comparison';
import { recordEdgeCount, recordEdges } from '../../methods/cull/vertices';
import type { Graph } from '../../model/graph';
import type { SideResult } from '../../model/output';
import type { Sequence } from '../../model/sequence';
import { count } from '../../model/words';
import type { DescribedCriterion } from './criterion';

/** More pairs than this are not worth storing beside another result. */
const MOST_SIDE_EDGES = 1_000_000;

export function toGraph(
  sequences: Sequence[],
  { vertices, edges }: VertexGraph,
  { rule, settings }: DescribedCriterion,
  partial: boolean,
): Graph {
  return { kind: 'graph', sequences, edges: recordEdges(vertices, edges), rule, settings, partial };
}

/** The graph as a side result, or a note that it is too large for one. */
export function graphSide(...parts: Parameters<typeof toGraph>): {
  sides: SideResult[];
  notes: string[];
} {
  const { vertices, edges } = parts[1];
  return recordEdgeCount(vertices, edges) > MOST_SIDE_EDGES
    ? {
        sides: [],
        notes: [`The graph has over ${count(MOST_SIDE_EDGES, 'pair')}, and is not stored.`],
      }
    : { sides: [{ name: 'Graph.tsv', value: toGraph(...parts) }], notes: [] };
}
