import { mapJobs, type Work } from '../../model/context';
import type { Kernel } from '../../model/pool';
import type { ResidueMap } from '../pairwise/path';
import { alignTraces } from './alignPair';
import type { Rigid } from './motion';
import { scorePair, type PairScores, type Trace } from './trace';

/** Two traces, by their indices. */
export type Couple = readonly [first: number, second: number];

export interface AlignedPair extends PairScores {
  first: number;
  second: number;
  /** Moves the first onto the second. */
  motion: Rigid;
  partners: ResidueMap;
}

export const pairKernel: Kernel<readonly Trace[], readonly Couple[], AlignedPair[]> = {
  name: 'structalign.pairs',
  prepare: (traces) => (couples) =>
    couples.map(([first, second]) => {
      const [a, b] = [traces[first], traces[second]];
      const { partners, motion } = alignTraces(a.points, b.points);
      return { first, second, motion, partners, ...scorePair(a, b, partners, motion) };
    }),
};

/** A job holds pairs with about this many residues: a tenth of a second. */
const JOB_RESIDUES = 4000;

export async function alignCouples(
  traces: readonly Trace[],
  couples: readonly Couple[],
  work: Work,
): Promise<AlignedPair[]> {
  const jobs: Couple[][] = [];
  let room = 0;
  for (const couple of couples) {
    if (room <= 0) {
      jobs.push([]);
      room = JOB_RESIDUES;
    }
    jobs[jobs.length - 1].push(couple);
    room -= traces[couple[0]].letters.length + traces[couple[1]].letters.length;
  }
  return (await mapJobs(work, pairKernel, traces, jobs)).flat();
}

export function allCouples(count: number): Couple[] {
  const couples: Couple[] = [];
  for (let i = 0; i < count; i++) for (let j = i + 1; j < count; j++) couples.push([i, j]);
  return couples;
}
