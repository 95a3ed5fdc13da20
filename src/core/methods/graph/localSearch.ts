import type { Random } from '../random';
import type { Adjacency } from './adjacency';
import { completed } from './independentSet';

/** The chance, at the start, of a move that trades two members for one. It falls to nothing. */
const FIRST_DESCENT = 0.01;

/**
 * Improves an independent set by annealing. One-for-one swaps walk among sets of equal size until
 * a vertex comes free. Never returns fewer than it was given, and stops on reaching `bound`.
 */
export function anneal(
  graph: Adjacency,
  start: readonly number[],
  bound: number,
  sweeps: number,
  random: Random,
): number[] {
  const set = completed(graph, start);
  let best = set.members();
  for (let sweep = 0; sweep < sweeps && best.length < bound; sweep++) {
    const descent = FIRST_DESCENT * (1 - sweep / sweeps) ** 2;
    for (let step = 0; step < graph.size; step++) {
      const v = Math.floor(random() * graph.size);
      const blockers = set.blockers[v];
      if (blockers === 1 || (blockers === 2 && random() < descent)) set.force(v);
      if (set.size > best.length) best = set.members();
    }
  }
  return best;
}
