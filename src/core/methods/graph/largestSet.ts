import type { Progress } from '../../model/context';
import { seededRandom } from '../random';
import type { Adjacency } from './adjacency';
import { BranchAndReduce } from './branching';
import { cliqueCoverBound } from './cliqueCover';
import { completed, IndependentSet } from './independentSet';
import { leafHeuristic } from './leafHeuristic';
import { anneal } from './localSearch';
import { reduce } from './shrinking';

export interface BoundedSet {
  members: number[];
  /** No independent set is larger. Where it equals the size, the set is provably the largest. */
  bound: number;
}

// Effort is counted in steps, so that a result does not depend on the machine's speed.
const SWEEPS = 2000;
const COVER_ROUNDS = 300;
const EDGE_VISITS = 1e8;
const EXACT_VERTICES = 400;
const QUICK_BUDGET = 2e5;
const EXACT_BUDGET = 2e6;

function solveKernel(kernel: Adjacency): BoundedSet {
  const random = seededRandom(kernel.size);
  const affordable = (passes: number): number =>
    Math.min(passes, 20 + EDGE_VISITS / kernel.neighbours.length);
  const start = leafHeuristic(kernel);
  const exactly = (known: number[], budget: number): BoundedSet => {
    const exact = new BranchAndReduce(kernel.size > EXACT_VERTICES ? -1 : budget, random);
    const members = (exact.gaveUp ? undefined : exact.search(kernel, known.length + 1)) ?? known;
    return { members, bound: exact.gaveUp ? kernel.size : members.length };
  };
  // Most kernels yield to a short exact search, which costs less than annealing them.
  const quick = exactly(start, QUICK_BUDGET);
  if (quick.members.length === quick.bound) return quick;
  const bound = cliqueCoverBound(kernel, quick.members.length, affordable(COVER_ROUNDS), random);
  const members = anneal(kernel, quick.members, bound, affordable(SWEEPS), random);
  if (members.length === bound) return { members, bound };
  const last = exactly(members, EXACT_BUDGET);
  return { members: last.members, bound: Math.min(bound, last.bound) };
}

/**
 * As large an independent set as can be found: exact reductions, then local search and, on what is
 * small, exact search. It is never smaller than Leaf's, and no vertex can be added to it.
 */
export function largestIndependentSet(graph: Adjacency, progress?: Progress): BoundedSet {
  const { taken, kernels } = reduce(graph);
  let bound = taken.length;
  for (const [done, kernel] of kernels.entries()) {
    progress?.(done / kernels.length);
    const solved = solveKernel(kernel);
    for (const v of solved.members) taken.push(kernel.vertices[v]);
    bound += solved.bound;
  }
  const leafs = taken.length < bound ? leafHeuristic(graph) : [];
  const larger = leafs.length > taken.length ? leafs : taken;
  return { members: completed(graph, larger).members(), bound };
}

/** Trades members for preferred vertices wherever that costs none. `order` has the best first. */
export function preferIn(
  graph: Adjacency,
  members: readonly number[],
  order: readonly number[],
): number[] {
  const rank = new Int32Array(graph.size);
  order.forEach((v, place) => (rank[v] = place));
  const set = new IndependentSet(graph, members);
  for (let changed = true; changed;) {
    changed = false;
    for (const v of order) {
      if (rank[set.soleBlocker(v) ?? v] <= rank[v]) continue;
      set.force(v);
      changed = true;
    }
  }
  return set.members();
}
