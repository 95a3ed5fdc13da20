import { findComponents, type Adjacency, type Subgraph } from './adjacency';
import { ShrinkingGraph } from './shrinking';

export interface Reduced {
  /** Vertices that some largest independent set holds, all together. */
  taken: number[];
  /** What is left to decide. */
  kernels: Subgraph[];
}

/**
 * Exact reduction by domination: a vertex that is joined to `v` and to all of `v`'s neighbours can
 * always give way to `v`. This takes in Leaf's clique rule. `dropped` vertices go first.
 */
export function reduce(graph: Adjacency, dropped: Iterable<number> = []): Reduced {
  const shrinking = new ShrinkingGraph(graph);
  for (const v of dropped) shrinking.drop(v);
  shrinking.exhaust((v) => {
    if (!shrinking.degrees[v]) shrinking.take(v);
    else for (const u of shrinking.dominators(v)) shrinking.drop(u);
  });
  return { taken: shrinking.taken, kernels: findComponents(graph, shrinking.alive) };
}
