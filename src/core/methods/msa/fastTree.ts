import { toBatches } from '../../model/collections';
import type { Work } from '../../model/context';
import type { Team } from '../../model/pool';
import type { Packed } from '../../model/residues';
import { seededRandom, shuffle } from '../random';
import { clusterTree, type GuideTree, type Merge } from './guideTree';
import { distanceKernel, type DistanceJob } from './subsequenceDistance';

/** Larger sets are first divided among seeds, so that not every pair is compared. */
const MOST_COMPARED = 1500;
const SEEDS = 150;
/** Pairs of residues to a job: a few hundredths of a second. */
const JOB_CELLS = 3e8;

class TreeBuilder {
  readonly merges: Merge[] = [];
  private readonly leaves: number;
  private readonly pairsPerJob: number;
  private readonly expectedPairs: number;
  private pairsDone = 0;

  constructor(
    { codes, offsets }: Packed,
    private readonly team: Team<DistanceJob, Float32Array[]>,
    private readonly work: Work,
  ) {
    const leaves = (this.leaves = offsets.length - 1);
    this.pairsPerJob = JOB_CELLS / (codes.length / leaves) ** 2;
    this.expectedPairs = leaves * (leaves > MOST_COMPARED ? SEEDS + leaves / SEEDS : leaves / 2);
  }

  /** Builds the tree of these sequences, and gives its root. */
  async build(members: number[]): Promise<number> {
    if (members.length <= MOST_COMPARED) return this.agglomerate(members, members);
    const drawn = shuffle(members.slice(), seededRandom(members.length));
    const seeds = drawn.slice(0, SEEDS);
    const others = drawn.slice(SEEDS);
    const groups = seeds.map((seed) => [seed]);
    (await this.distances(others, seeds, false)).forEach((row, i) => {
      // Ties go round the seeds in turn, or a set of equidistant sequences would never divide.
      let nearest = i % SEEDS;
      for (let seed = 0; seed < SEEDS; seed++) if (row[seed] < row[nearest]) nearest = seed;
      groups[nearest].push(others[i]);
    });
    const roots: number[] = [];
    for (const group of groups) roots.push(await this.build(group));
    return this.agglomerate(seeds, roots);
  }

  /** Joins `nodes`, by the distances of the sequences that represent them. */
  private async agglomerate(representatives: number[], nodes: number[]): Promise<number> {
    const n = nodes.length;
    const square = new Float32Array(n * n);
    (await this.distances(representatives, representatives, true)).forEach((row, i) =>
      row.forEach((value, j) => (square[i * n + j] = square[j * n + i] = value)),
    );
    const named = nodes.slice();
    for (const { left, right, height } of clusterTree(square, n).merges) {
      named.push(this.leaves + this.merges.length);
      this.merges.push({ left: named[left], right: named[right], height });
    }
    return named[named.length - 1];
  }

  private async distances(
    queries: number[],
    subjects: number[],
    triangle: boolean,
  ): Promise<Float32Array[]> {
    const rows = Math.ceil(this.pairsPerJob / subjects.length);
    const jobs = toBatches(queries, rows).map((batch, k) => ({
      queries: batch,
      subjects,
      firstRow: triangle ? k * rows : undefined,
    }));
    const pairs = (queries.length * subjects.length) / (triangle ? 2 : 1);
    const results = await this.team.map(jobs, (done) =>
      this.work.progress(
        Math.min(1, (this.pairsDone + (pairs * done) / jobs.length) / this.expectedPairs),
      ),
    );
    this.pairsDone += pairs;
    return results.flat();
  }
}

/** A guide tree from common subsequences, which needs no alignment. */
export async function fastTree(packed: Packed, work: Work): Promise<GuideTree> {
  const leaves = packed.offsets.length - 1;
  const team = work.pool.open(distanceKernel, packed);
  try {
    const builder = new TreeBuilder(packed, team, work);
    await builder.build(Array.from({ length: leaves }, (_, index) => index));
    return { leaves, merges: builder.merges };
  } finally {
    team.close();
  }
}
