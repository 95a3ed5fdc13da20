import type { Work } from '../../model/context';
import type { Sequence } from '../../model/sequence';
import { buildAdjacency, findComponents, getDegree } from '../graph/adjacency';
import { similarityGraph, type Criterion, type VertexGraph } from './comparison';
import { cull, type Culling } from './cull';

export interface Clustering extends VertexGraph {
  /** The records of each cluster, its representative first. */
  clusters: number[][];
  /** False if some pairs were never compared. */
  complete: boolean;
}

/** Single linkage. A cluster's representative is its most connected sequence; of equals, the longest. */
export async function connectedClusters(
  sequences: readonly Sequence[],
  criterion: Criterion,
  work: Work,
): Promise<Clustering> {
  const { vertices, edges } = await similarityGraph(sequences, criterion, work);
  const graph = buildAdjacency(vertices.records.length, edges.a, edges.b);
  const clusters = findComponents(graph).map((component) =>
    Array.from(component.vertices)
      .sort((u, v) => getDegree(graph, v) - getDegree(graph, u) || v - u)
      .flatMap((v) => vertices.records[v]),
  );
  return { vertices, edges, clusters: clusters.reverse(), complete: true };
}

/**
 * Longest first, each sequence joins a representative that it resembles or becomes one (Holm and
 * Sander, Bioinformatics 14:423, 1998). Clusters come in the order of their representatives.
 */
export async function greedyClusters(
  sequences: readonly Sequence[],
  criterion: Criterion,
  assignTo: 'closest' | 'best',
  work: Work,
): Promise<Clustering & Culling> {
  const greedy = { method: 'greedy', complete: false, bounded: false } as const;
  const culling = await cull(sequences, { criterion, assignTo, ...greedy }, work);
  const longestFirst = culling.vertices.records.toReversed().flat();
  const clusters = new Map(
    longestFirst.filter((record) => !culling.resembles[record]).map((record) => [record, [record]]),
  );
  for (const record of longestFirst)
    clusters.get(culling.resembles[record]?.record ?? -1)?.push(record);
  return { ...culling, clusters: [...clusters.values()], complete: culling.bound !== undefined };
}
