import type { Join } from './block';
import type { Sparse } from './sparse';

export interface ScoredJoin extends Join {
  score: number;
  /** For each new column, the value of the entry that made it, or 0. */
  gains: Float32Array;
}

/**
 * The heaviest chain of entries that rises in both row and column, as their indices, last first.
 * A Fenwick tree holds the best chain that ends before each column, so memory follows the entries.
 */
function heaviestChain({ starts, columns, values }: Sparse, width: number): number[] {
  const previous = new Int32Array(columns.length);
  // Chains are numbered by their last entry, from 1; chain 0 is empty.
  const totals = new Float64Array(columns.length + 1);
  const best = new Int32Array(width + 1);
  const bestBefore = (column: number): number => {
    let chain = 0;
    for (let node = column; node > 0; node &= node - 1) {
      if (totals[best[node]] > totals[chain]) chain = best[node];
    }
    return chain;
  };
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      previous[k] = bestBefore(columns[k]);
      totals[k + 1] = totals[previous[k]] + values[k];
    }
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      for (let node = columns[k] + 1; node <= width; node += node & -node) {
        if (totals[k + 1] <= totals[best[node]]) break;
        best[node] = k + 1;
      }
    }
  }
  const entries: number[] = [];
  for (let chain = bestBefore(width); chain; chain = previous[chain - 1]) entries.push(chain - 1);
  return entries;
}

/** The sum of the entries on the best alignment. */
export function bestScore(matrix: Sparse, width: number): number {
  return heaviestChain(matrix, width).reduce((sum, entry) => sum + matrix.values[entry], 0);
}

/**
 * The alignment of rows with columns that has the largest sum of entries: with posteriors, that of
 * maximum expected accuracy. What lies between two matches is packed together, with no gain.
 */
export function bestJoin(matrix: Sparse, width: number): ScoredJoin {
  const left = new Int32Array(matrix.starts.length - 1);
  const right = new Int32Array(width);
  const gains = new Float32Array(left.length + width);
  let [i, j, next, score] = [0, 0, 0, 0];
  const layOut = (rowEnd: number, columnEnd: number, packed: boolean): void => {
    let rightNext = next;
    while (i < rowEnd) left[i++] = next++;
    if (!packed) rightNext = next;
    while (j < columnEnd) right[j++] = rightNext++;
    next = Math.max(next, rightNext);
  };
  for (const entry of heaviestChain(matrix, width).reverse()) {
    let row = i;
    while (matrix.starts[row + 1] <= entry) row++;
    layOut(row, matrix.columns[entry], score > 0);
    score += gains[next] = matrix.values[entry];
    left[i++] = right[j++] = next++;
  }
  layOut(left.length, width, false);
  return { width: next, left, right, score, gains: gains.subarray(0, next) };
}
