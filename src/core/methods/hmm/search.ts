import { mapJobs, type Work } from '../../model/context';
import type { Library, LibraryChunk } from '../../model/library';
import type { Kernel } from '../../model/pool';
import { codesAt } from '../../model/residues';
import { sliceChunk } from '../search/slices';
import { ProfileComparer, type CalibratedHmm, type Comparison, type Sensitivity } from './compare';

/** A comparison of a profile with a sequence, by their indices. */
export interface Match extends Comparison {
  profile: number;
  sequence: number;
}

export interface SearchSettings extends Sensitivity {
  /** Weaker matches are left out. */
  greatestPValue: number;
}

interface Job {
  hmms: CalibratedHmm[];
  firstProfile: number;
  sequences: LibraryChunk;
}

export const hmmSearchKernel: Kernel<SearchSettings, Job, Match[]> = {
  name: 'hmmSearch',
  prepare:
    (settings) =>
    ({ hmms, firstProfile, sequences }) =>
      hmms.flatMap((hmm, index) => {
        const comparer = new ProfileComparer(hmm, settings);
        const matches: Match[] = [];
        for (let i = 0; i + 1 < sequences.offsets.length; i++) {
          const found = comparer.compare(codesAt(sequences, i));
          if (!found || found.pValue > settings.greatestPValue) continue;
          matches.push({ ...found, profile: firstProfile + index, sequence: sequences.first + i });
        }
        return matches;
      }),
};

const RESIDUES_PER_JOB = 200_000;
const CELLS_PER_JOB = 5e7;
/** Setting up a node costs as much as comparing it with this many residues. */
const SET_UP = 2000;

/** Compares every profile with every sequence of the library, over the pool. */
export async function searchProfiles(
  hmms: readonly CalibratedHmm[],
  library: Library,
  settings: SearchSettings,
  work: Work,
): Promise<Match[]> {
  const allCells = library.info.residues * hmms.reduce((sum, { length }) => sum + length, 0);
  /** The cells in all jobs so far, after each job. */
  const cellsSent: number[] = [];
  async function* jobs(): AsyncGenerator<Job> {
    for (let chunk = 0; chunk < library.chunkCount; chunk++) {
      for (const sequences of sliceChunk(await library.chunk(chunk), RESIDUES_PER_JOB)) {
        const residues = sequences.codes.length;
        for (let from = 0, to = 1, nodes = 0; to <= hmms.length; to++) {
          nodes += hmms[to - 1].length;
          if (to < hmms.length && nodes * (residues + SET_UP) < CELLS_PER_JOB) continue;
          cellsSent.push((cellsSent.at(-1) ?? 0) + nodes * residues);
          yield { hmms: hmms.slice(from, to), firstProfile: from, sequences };
          [from, nodes] = [to, 0];
        }
      }
    }
  }
  const getShare = (done: number): number => cellsSent[done - 1] / (allCells || 1);
  return (await mapJobs(work, hmmSearchKernel, settings, jobs(), getShare)).flat();
}
