import { toBatchesBySize } from '../../model/collections';
import { mapJobs, type Work } from '../../model/context';
import type { Kernel } from '../../model/pool';
import { bestScore } from './bestJoin';
import type { Block } from './block';
import { columnModel } from './columnModel';
import { createPosteriors, JOB_CELLS } from './posterior';
import type { Sparse } from './sparse';

/**
 * The match probabilities among all columns of several units (sequences or subfamilies), as one
 * symmetric matrix. Column `i` of unit `u` is the position `offsets[u] + i`.
 */
export interface Library extends Sparse {
  offsets: Int32Array;
}

/** The entries between a unit and the positions from `shift` on. */
export interface LibraryPart {
  unit: number;
  shift: number;
  matrix: Sparse;
}

/** Stores each entry of the parts under both of its positions. */
export function assembleLibrary(offsets: Int32Array, parts: readonly LibraryPart[]): Library {
  const starts = new Int32Array(offsets[offsets.length - 1] + 1);
  for (const { unit, shift, matrix } of parts) {
    for (let i = 0; i + 1 < matrix.starts.length; i++) {
      starts[offsets[unit] + i + 1] += matrix.starts[i + 1] - matrix.starts[i];
    }
    for (let k = 0; k < matrix.columns.length; k++) starts[shift + matrix.columns[k] + 1]++;
  }
  for (let position = 1; position < starts.length; position++) {
    starts[position] += starts[position - 1];
  }
  const columns = new Int32Array(starts[starts.length - 1]);
  const values = new Float32Array(columns.length);
  const next = starts.slice();
  for (const { unit, shift, matrix } of parts) {
    for (let i = 0; i + 1 < matrix.starts.length; i++) {
      const from = offsets[unit] + i;
      for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
        const to = shift + matrix.columns[k];
        columns[next[from]] = to;
        columns[next[to]] = from;
        values[next[from]++] = values[next[to]++] = matrix.values[k];
      }
    }
  }
  return { offsets, starts, columns, values };
}

interface PairResult {
  matrix: Sparse;
  /** The expected number of correctly aligned columns. */
  score: number;
}

type Pair = [a: number, b: number];

export const posteriorKernel: Kernel<Block[], Pair[], PairResult[]> = {
  name: 'align.posteriors',
  prepare(blocks) {
    const models = blocks.map(columnModel);
    const posteriors = createPosteriors();
    return (pairs) =>
      pairs.map(([a, b]) => {
        const matrix = posteriors(models[a], models[b]);
        return { matrix, score: bestScore(matrix, models[b].width) };
      });
  },
};

/** Compares all pairs. `accuracies` is a square matrix of the share expected to align correctly. */
export async function buildLibrary(
  blocks: Block[],
  work: Work,
): Promise<{ library: Library; accuracies: Float32Array }> {
  const n = blocks.length;
  const offsets = new Int32Array(n + 1);
  blocks.forEach(({ width }, u) => (offsets[u + 1] = offsets[u] + width));
  const pairs = blocks.flatMap(({ weight }, u) =>
    blocks.slice(0, u).map((other, v): Pair => (weight < other.weight ? [u, v] : [v, u])),
  );
  const jobs = toBatchesBySize(pairs, ([a, b]) => blocks[a].width * blocks[b].width, JOB_CELLS);
  const results = (await mapJobs(work, posteriorKernel, blocks, jobs)).flat();
  const accuracies = new Float32Array(n * n);
  const parts = pairs.map(([a, b], k) => {
    const { matrix, score } = results[k];
    accuracies[a * n + b] = accuracies[b * n + a] =
      score / Math.min(blocks[a].width, blocks[b].width);
    return { unit: a, shift: offsets[b], matrix };
  });
  return { library: assembleLibrary(offsets, parts), accuracies };
}
