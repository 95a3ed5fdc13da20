import { findComponents, type Adjacency } from './adjacency';
import { completed } from './independentSet';
import { ShrinkingGraph } from './shrinking';

/** The vertex of highest degree; of equals, the one with the fewest others within two steps. */
function mostConnected(shrinking: ShrinkingGraph): number {
  const { alive, degrees, remaining } = shrinking;
  let ties: number[] = [];
  for (let v = 0, highest = 0; v < alive.length; v++) {
    if (!alive[v] || degrees[v] < highest) continue;
    if (degrees[v] > highest) ties = [];
    highest = degrees[v];
    ties.push(v);
  }
  let chosen = ties[0];
  let fewest = remaining;
  for (const v of ties.length > 1 ? ties : []) {
    const reach = shrinking.reach(v, fewest);
    if (reach < fewest) [chosen, fewest] = [v, reach];
  }
  return chosen;
}

function cullComponent(graph: Adjacency): number[] {
  const shrinking = new ShrinkingGraph(graph);
  for (;;) {
    shrinking.exhaust((v) => shrinking.isSimplicial(v) && shrinking.take(v));
    if (!shrinking.remaining) return shrinking.taken;
    shrinking.drop(mostConnected(shrinking));
  }
}

/**
 * Leaf's independent set (Bull, Muldoon and Doig, PLoS ONE 8:e55484, 2013): keep any vertex whose
 * neighbours form a clique, and where there is none, drop the most connected vertex. Unlike the
 * original, it takes a dropped vertex back if none of its neighbours was kept after all.
 */
export function leafHeuristic(graph: Adjacency): number[] {
  const taken = findComponents(graph).flatMap((component) =>
    component.size === 1 ? [] : cullComponent(component).map((v) => component.vertices[v]),
  );
  return completed(graph, taken).members();
}
