import type { Progress } from '../../model/context';
import { findComponents, type Adjacency } from '../graph/adjacency';
import { seededRandom } from '../random';
import { assignGroups, rebalance } from './assign';
import { separate } from './separate';
import { LEFT_OUT, misfit } from './targets';

export interface SplitSettings {
  /** Each part's share of the records that are used. They sum to 1. */
  shares: readonly number[];
  /** For each vertex, the stratum of each of its records. Every part gets its share of each. */
  strata: readonly number[][];
  seed: number;
}

/** Gives each vertex a part, or `LEFT_OUT`, so that no edge joins two parts. */
export function splitGraph(
  graph: Adjacency,
  { shares, strata, seed }: SplitSettings,
  progress: Progress,
): Int32Array {
  const random = seededRandom(seed);
  const weights = strata.map(({ length }) => length);

  /** Shares out the components of what is not left out, from where they lie or else afresh. */
  function balanced(before?: Int32Array): Int32Array {
    const alive = before && Uint8Array.from(before, (part) => Number(part !== LEFT_OUT));
    const components = findComponents(graph, alive);
    const groups = components.map(({ vertices }) => Array.from(vertices).flatMap((v) => strata[v]));
    const assigned = before
      ? Int32Array.from(components, ({ vertices }) => before[vertices[0]])
      : assignGroups(groups, shares, random);
    rebalance(groups, assigned, shares, random);
    const parts = new Int32Array(graph.size).fill(LEFT_OUT);
    components.forEach(({ vertices }, i) => vertices.forEach((v) => (parts[v] = assigned[i])));
    return parts;
  }

  const whole = balanced();
  const sizes = shares.map(() => 0);
  whole.forEach((part, v) => (sizes[part] += weights[v]));
  if (!misfit(sizes, shares)) return whole;
  return balanced(separate(graph, weights, whole, shares, random, progress));
}
