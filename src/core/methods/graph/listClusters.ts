import { CLUSTER, type Graph } from '../../model/graph';
import { buildAdjacency, findComponents } from './adjacency';

/** The graph's own clusters or else its connected components, largest first. */
export function listClusters({ sequences, edges }: Graph): number[][] {
  const groups: number[][] = [];
  if (sequences.every(({ properties }) => typeof properties?.[CLUSTER] === 'number')) {
    sequences.forEach(({ properties }, i) =>
      (groups[Number(properties?.[CLUSTER]) - 1] ??= []).push(i),
    );
    return groups.filter(Boolean);
  }
  const components = findComponents(buildAdjacency(sequences.length, edges.a, edges.b));
  return components.map(({ vertices }) => Array.from(vertices)).sort((a, b) => b.length - a.length);
}
