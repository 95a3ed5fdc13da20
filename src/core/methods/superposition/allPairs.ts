import { sumBy, toBatchesBySize } from '../../model/collections';
import { mapJobs, type Work } from '../../model/context';
import type { Kernel } from '../../model/pool';
import type { ResidueMap } from '../pairwise/path';
import { alignTraces } from './alignPair';
import type { Rigid } from './motion';
import { scorePair, type PairScores, type Trace } from './trace';

/** Two traces, by their indices. */
export type TracePair = readonly [first: number, second: number];

export interface AlignedPair extends PairScores {
  first: number;
  second: number;
  /** Moves the first onto the second. */
  motion: Rigid;
  partners: ResidueMap;
}

export const pairKernel: Kernel<readonly Trace[], readonly TracePair[], AlignedPair[]> = {
  name: 'structalign.pairs',
  prepare: (traces) => (tracePairs) =>
    tracePairs.map(([first, second]) => {
      const [a, b] = [traces[first], traces[second]];
      const { partners, motion } = alignTraces(a.points, b.points);
      return { first, second, motion, partners, ...scorePair(a, b, partners, motion) };
    }),
};

/** A job holds pairs with about this many residues: a tenth of a second. */
const JOB_RESIDUES = 4000;

export async function alignTracePairs(
  traces: readonly Trace[],
  tracePairs: readonly TracePair[],
  work: Work,
): Promise<AlignedPair[]> {
  const countResidues = (pair: TracePair): number => sumBy(pair, (k) => traces[k].letters.length);
  const jobs = toBatchesBySize(tracePairs, countResidues, JOB_RESIDUES);
  return (await mapJobs(work, pairKernel, traces, jobs)).flat();
}

export function listTracePairs(count: number): TracePair[] {
  const tracePairs: TracePair[] = [];
  for (let i = 0; i < count; i++) for (let j = i + 1; j < count; j++) tracePairs.push([i, j]);
  return tracePairs;
}
