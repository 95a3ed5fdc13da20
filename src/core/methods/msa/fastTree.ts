import { toBatches } from '../../model/collections';
import type { Work } from '../../model/context';
import type { Packed } from '../../model/residues';
import { seededRandom, shuffle } from '../random';
import { clusterTree, type GuideTree, type Merge } from './guideTree';
import { distanceKernel } from './subsequenceDistance';

/** Larger sets are first divided among seeds, so that not every pair is compared. */
const MOST_COMPARED = 1500;
const SEEDS = 150;
/** Pairs of residues to a job: a few hundredths of a second. */
const JOB_CELLS = 3e8;

/** A guide tree from common subsequences, which needs no alignment. */
export async function fastTree(packed: Packed, { pool, progress }: Work): Promise<GuideTree> {
  const leaves = packed.offsets.length - 1;
  const merges: Merge[] = [];
  const pairsPerJob = JOB_CELLS / (packed.codes.length / leaves) ** 2;
  const expectedPairs = leaves * (leaves > MOST_COMPARED ? SEEDS + leaves / SEEDS : leaves / 2);
  const team = pool.open(distanceKernel, packed);
  let pairsDone = 0;

  /** Without `subjects`, each query is compared with those before it. */
  async function measure(queries: number[], subjects = queries): Promise<Float32Array[]> {
    const triangle = subjects === queries;
    const rows = Math.ceil(pairsPerJob / subjects.length);
    const jobs = toBatches(queries, rows).map((batch, k) => ({
      queries: batch,
      subjects,
      firstRow: triangle ? k * rows : undefined,
    }));
    const pairs = (queries.length * subjects.length) / (triangle ? 2 : 1);
    const results = await team.map(jobs, (done) =>
      progress(Math.min(1, (pairsDone + (pairs * done) / jobs.length) / expectedPairs)),
    );
    pairsDone += pairs;
    return results.flat();
  }

  /** Joins `nodes`, by the distances of the sequences that represent them. */
  async function agglomerate(representatives: number[], nodes: number[]): Promise<number> {
    const n = nodes.length;
    const square = new Float32Array(n * n);
    (await measure(representatives)).forEach((row, i) =>
      row.forEach((value, j) => (square[i * n + j] = square[j * n + i] = value)),
    );
    const named = nodes.slice();
    for (const { left, right, height } of clusterTree(square, n).merges) {
      named.push(leaves + merges.length);
      merges.push({ left: named[left], right: named[right], height });
    }
    return named[named.length - 1];
  }

  /** Builds the tree of these sequences, and gives its root. */
  async function build(members: number[]): Promise<number> {
    if (members.length <= MOST_COMPARED) return agglomerate(members, members);
    const others = shuffle(members.slice(), seededRandom(members.length));
    const seeds = others.splice(0, SEEDS);
    const groups = seeds.map((seed) => [seed]);
    (await measure(others, seeds)).forEach((row, i) => {
      // Ties go round the seeds in turn, or a set of equidistant sequences would never divide.
      let nearest = i % SEEDS;
      for (let seed = 0; seed < SEEDS; seed++) if (row[seed] < row[nearest]) nearest = seed;
      groups[nearest].push(others[i]);
    });
    const roots: number[] = [];
    for (const group of groups) roots.push(await build(group));
    return agglomerate(seeds, roots);
  }

  await build(Array.from({ length: leaves }, (_, index) => index)).finally(() => team.close());
  return { leaves, merges };
}
