import { sum } from '../../model/collections';
import { mapJobs, type Work } from '../../model/context';
import type { Kernel } from '../../model/pool';
import { assembleLibrary, type Library } from './library';
import { SparseBuilder, type Sparse } from './sparse';

interface Evidence {
  library: Library;
  /** How much each unit counts as the third of two others. They sum to 1. */
  weights: number[];
}

/** Weaker matches are not followed to a third unit: they are most entries and add little. */
const LEAST_FOLLOWED = 0.03;
const LEAST_KEPT = 0.001;

/** Gives the new entries between a unit and those before it. */
export const consistencyKernel: Kernel<Evidence, number, Sparse> = {
  name: 'align.consistency',
  prepare({ library: { offsets, starts, columns, values }, weights }) {
    const weightAt = new Float32Array(starts.length);
    weights.forEach((weight, unit) => weightAt.fill(weight, offsets[unit], offsets[unit + 1]));
    const sums = new Float32Array(starts.length);
    return (unit) => {
      const builder = new SparseBuilder();
      const bound = offsets[unit];
      for (let position = bound; position < offsets[unit + 1]; position++) {
        const from = starts[position];
        const to = starts[position + 1];
        for (let k = from; k < to; k++) {
          if (values[k] < LEAST_FOLLOWED) continue;
          const via = columns[k];
          const share = values[k] * weightAt[via];
          // A row's entries lie in the order of their units.
          for (let e = starts[via], end = starts[via + 1]; e < end && columns[e] < bound; e++) {
            sums[columns[e]] += share * values[e];
          }
        }
        for (let k = from; k < to && columns[k] < bound; k++) {
          const other = columns[k];
          const value = sums[other] + values[k] * (weights[unit] + weightAt[other]);
          if (value >= LEAST_KEPT) builder.add(other, value);
        }
        sums.fill(0, 0, bound);
        builder.endRow();
      }
      return builder.finish();
    };
  },
};

/** One round of the consistency transformation of Do et al., Genome Res 15:330 (2005), weighted. */
export async function makeConsistent(
  library: Library,
  unitWeights: readonly number[],
  work: Work,
): Promise<Library> {
  const total = sum(unitWeights);
  const weights = unitWeights.map((weight) => weight / total);
  const rows = await mapJobs(work, consistencyKernel, { library, weights }, [...weights.keys()]);
  const parts = rows.map((matrix, unit) => ({ unit, shift: 0, matrix }));
  return assembleLibrary(library.offsets, parts);
}
