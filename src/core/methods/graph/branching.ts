import type { Random } from '../random';
import { listDegrees, getNeighbours, type Adjacency } from './adjacency';
import { cliqueCoverBound } from './cliqueCover';
import { reduce } from './shrinking';

const COVER_ROUNDS = 3;

/** Exact search for a largest independent set: branch, reduce, split into components, bound. */
export class BranchAndReduce {
  /** `budget` counts edges looked at, not seconds, so the outcome is the same on any machine. */
  constructor(
    private budget: number,
    private readonly random: Random,
  ) {}

  /** Once true, the answers prove nothing. */
  get gaveUp(): boolean {
    return this.budget < 0;
  }

  /** A largest independent set, if it has at least `needed` vertices. */
  search(graph: Adjacency, needed: number): number[] | undefined {
    const degrees = listDegrees(graph);
    const pivot = degrees.indexOf(Math.max(...degrees));
    const rest = this.without(graph, [pivot, ...getNeighbours(graph, pivot)], needed - 1);
    const holding = rest && [pivot, ...rest];
    return this.without(graph, [pivot], holding ? holding.length + 1 : needed) ?? holding;
  }

  private without(graph: Adjacency, dropped: number[], needed: number): number[] | undefined {
    this.budget -= graph.neighbours.length + 20 * graph.size;
    if (this.gaveUp) return undefined;
    const { taken, kernels } = reduce(graph, dropped);
    kernels.sort((a, b) => a.size - b.size);
    const bounds = kernels.map((kernel) => cliqueCoverBound(kernel, 0, COVER_ROUNDS, this.random));
    let spare = bounds.reduce((sum, bound) => sum + bound, taken.length) - needed;
    for (const [i, kernel] of kernels.entries()) {
      const found = spare < 0 ? undefined : this.search(kernel, bounds[i] - spare);
      if (!found) return undefined;
      spare -= bounds[i] - found.length;
      taken.push(...found.map((v) => kernel.vertices[v]));
    }
    return spare < 0 ? undefined : taken;
  }
}
