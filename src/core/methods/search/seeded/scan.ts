import { toBatchesBySize, sum } from '../../../model/collections';
import { mapJobs, type Work } from '../../../model/context';
import type { Library, LibraryChunk } from '../../../model/library';
import { STRIDE } from '../../../model/residues';
import { sliceChunk } from '../slices';
import { seededKernel, type Block, type Match, type ScanSettings } from './kernel';

/** Enough to keep the lists of word positions long, and few enough to stay in the cache. */
const BLOCK_RESIDUES = 8000;
/** A tenth of a second or two. A word lookup costs about as much as 300 query residues do. */
const JOB_CELLS = 3e9;
const LOOKUP_RESIDUES = 300;

/** One pass of some profiles over a library, a chunk at a time. Gives each one's matches, best first. */
export async function scanLibrary(
  profiles: readonly Int8Array[],
  library: Library,
  settings: ScanSettings,
  work: Work,
): Promise<Match[][]> {
  const getLength = (query: number): number => profiles[query].length / STRIDE;
  const blocks = toBatchesBySize(profiles.keys(), getLength, BLOCK_RESIDUES).map((queries) => ({
    block: { id: queries[0], profiles: queries.map((query) => profiles[query]) },
    cost: LOOKUP_RESIDUES + sum(queries.map(getLength)),
  }));
  const total = library.info.residues * sum(blocks.map(({ cost }) => cost));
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
  const getShare = (done: number): number => sent[done - 1].share;
  const results = await mapJobs(work, seededKernel, settings, jobs(), getShare);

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
