import type { Work } from '../../../model/context';
import type { Library, LibraryChunk } from '../../../model/library';
import { STRIDE } from '../../../model/residues';
import { sliceChunk } from '../slices';
import { seededKernel, type Block, type Match, type ScanSettings } from './kernel';

/** Enough to keep the lists of word positions long, and few enough to stay in the cache. */
const BLOCK_RESIDUES = 8000;
/** A tenth of a second or two. A word lookup costs about as much as 300 query residues do. */
const JOB_CELLS = 3e9;
const LOOKUP_RESIDUES = 300;

/** Runs of neighbouring items, each with at most `limit` in all, or else a single item. */
export function cutRuns(sizes: readonly number[], limit: number): [from: number, to: number][] {
  const runs: [number, number][] = [];
  let total = Infinity;
  sizes.forEach((size, i) => {
    total += size;
    if (total > limit) {
      runs.push([i, i]);
      total = size;
    }
    runs[runs.length - 1][1]++;
  });
  return runs;
}

/** One pass of some profiles over a library, a chunk at a time. Gives each one's matches, best first. */
export async function scanLibrary(
  profiles: readonly Int8Array[],
  library: Library,
  settings: ScanSettings,
  work: Work,
): Promise<Match[][]> {
  const lengths = profiles.map((profile) => profile.length / STRIDE);
  const blocks = cutRuns(lengths, BLOCK_RESIDUES).map(([from, to]) => ({
    block: { id: from, profiles: profiles.slice(from, to) },
    cost: lengths.slice(from, to).reduce((sum, length) => sum + length, LOOKUP_RESIDUES),
  }));
  const total = library.info.residues * blocks.reduce((sum, { cost }) => sum + cost, 0);
  const sent: { firstQuery: number; share: number }[] = [];
  async function* jobs(): AsyncGenerator<{ block: Block; slice: LibraryChunk }> {
    let drawn = 0;
    for (let index = 0; index < library.chunkCount; index++) {
      const chunk = await library.chunk(index);
      for (const { block, cost } of blocks) {
        for (const slice of sliceChunk(chunk, sliceResidues(cost, library))) {
          drawn += cost * slice.codes.length;
          sent.push({ firstQuery: block.id, share: drawn / total });
          yield { block, slice };
        }
      }
    }
  }
  const team = work.pool.open(seededKernel, settings);
  const results = await team.map(jobs(), (done) => work.progress(sent[done - 1].share));
  team.close();

  const matches = profiles.map((): Match[] => []);
  results.forEach((found, job) => {
    for (const match of found) matches[sent[job].firstQuery + match.query].push(match);
  });
  return matches.map((own) => own.sort((a, b) => a.evalue - b.evalue || b.bits - a.bits));
}

/** A small library is cut finer: where most pairs are related, aligning them is the work. */
function sliceResidues(cost: number, { info }: Library): number {
  return Math.min(JOB_CELLS / cost, Math.max(5000, info.residues / 32));
}
