import type { Progress } from '../../model/context';
import { PairSearch } from './pairSearch';
import { emptyTopology, type Topology } from './topology';
import { triangleIndex, type Triangle } from './triangle';

export type JoinMethod = 'bionj' | 'nj' | 'upgma';

/** Builds a tree of two or more leaves from finite distances, which it overwrites. */
export function join(method: JoinMethod, distances: Triangle, progress: Progress): Topology {
  return method === 'upgma' || distances.size === 2
    ? averageLinkage(distances, progress)
    : joinNeighbours(distances, method === 'bionj', progress);
}

function rowSums({ size, values }: Triangle): Float64Array {
  const sums = new Float64Array(size);
  for (let i = 1, cell = 0; i < size; i++) {
    for (let j = 0; j < i; j++, cell++) {
      sums[i] += values[cell];
      sums[j] += values[cell];
    }
  }
  return sums;
}

/** The weight of `low` that gives the new distances the least variance: Gascuel (1997), eq. 9. */
function leastVarianceWeight(variances: Triangle['values'], search: PairSearch): number {
  const { active, count, low, high } = search;
  const between = variances[triangleIndex(high, low)];
  if (between <= 0) return 0.5;
  let excess = 0;
  for (let a = 0; a < count; a++) {
    const k = active[a];
    if (k !== low) excess += variances[triangleIndex(high, k)] - variances[triangleIndex(low, k)];
  }
  return Math.min(1, Math.max(0, 0.5 + excess / (2 * (count - 1) * between)));
}

/** Neighbour joining, which is BIONJ with every weight at one half. The root has three branches. */
function joinNeighbours(distances: Triangle, weighted: boolean, progress: Progress): Topology {
  const { size, values } = distances;
  const tree = emptyTopology(size, 2 * size - 2);
  const variances = weighted ? values.slice() : undefined;
  const sums = rowSums(distances);
  const search = new PairSearch(distances);
  const nodeAt = search.active.slice();
  const attach = (row: number, parent: number, length: number): void => {
    tree.parent[nodeAt[row]] = parent;
    tree.length[nodeAt[row]] = length;
  };

  for (let node = size; search.count > 3; node++) {
    progress(1 - (search.count / size) ** 2);
    const scale = 1 / (search.count - 2);
    search.setOffsets(sums, scale);
    search.find();
    if (weighted) search.breakLastTie();
    search.retire();
    const { low, high, active, count } = search;
    const between = values[triangleIndex(high, low)];
    const toLow = (between + (sums[low] - sums[high]) * scale) / 2;
    attach(low, node, toLow);
    attach(high, node, between - toLow);
    nodeAt[low] = node;

    const weight = variances ? leastVarianceWeight(variances, search) : 0.5;
    const shortening = weight * toLow + (1 - weight) * (between - toLow);
    const shared = variances ? weight * (1 - weight) * variances[triangleIndex(high, low)] : 0;
    sums[low] = 0;
    for (let a = 0; a < count; a++) {
      const k = active[a];
      if (k === low) continue;
      const kept = triangleIndex(low, k);
      const dropped = triangleIndex(high, k);
      sums[k] -= values[kept] + values[dropped];
      values[kept] = weight * values[kept] + (1 - weight) * values[dropped] - shortening;
      sums[k] += values[kept];
      sums[low] += values[kept];
      if (variances) {
        variances[kept] = weight * variances[kept] + (1 - weight) * variances[dropped] - shared;
      }
    }
  }

  for (let a = 0; a < 3; a++) {
    const [i, j, k] = [0, 1, 2].map((step) => search.active[(a + step) % 3]);
    const both = values[triangleIndex(i, j)] + values[triangleIndex(i, k)];
    attach(i, 2 * size - 3, (both - values[triangleIndex(j, k)]) / 2);
  }
  return tree;
}

/** UPGMA. The root has two branches, and all leaves are equally far from it. */
function averageLinkage(distances: Triangle, progress: Progress): Topology {
  const { size, values } = distances;
  const tree = emptyTopology(size, 2 * size - 1);
  const search = new PairSearch(distances);
  const nodeAt = search.active.slice();
  const members = new Int32Array(size).fill(1);
  const heights = new Float64Array(size);

  for (let node = size; search.count > 1; node++) {
    progress(1 - (search.count / size) ** 2);
    search.find();
    search.retire();
    const { low, high, active, count } = search;
    const height = values[triangleIndex(high, low)] / 2;
    for (const row of [low, high]) {
      tree.parent[nodeAt[row]] = node;
      tree.length[nodeAt[row]] = height - heights[row];
    }
    const share = members[high] / (members[low] + members[high]);
    for (let a = 0; a < count; a++) {
      const k = active[a];
      if (k === low) continue;
      const kept = triangleIndex(low, k);
      values[kept] += share * (values[triangleIndex(high, k)] - values[kept]);
    }
    nodeAt[low] = node;
    heights[low] = height;
    members[low] += members[high];
  }
  return tree;
}
