import { PairSearch } from '../../core/methods/cull/pairSearch';
import type { Work } from '../../core/model/context';
import { InputError } from '../../core/model/errors';
import type { Done, PairPiece, RecordPiece, RunTool } from './piece';

export async function computePairs({ rule, blocks }: PairPiece, work: Work): Promise<Done> {
  const residues = blocks.flatMap((block) => block.residues);
  const members = blocks.flatMap((block) => [...block.members]);
  const places = [...residues.keys()];
  const own = blocks[0].members.length;
  const search = new PairSearch(residues, rule, work.pool);
  try {
    const others = blocks[1] && places.slice(own);
    const edges = await search.pairs(places.slice(0, own), others, work.progress);
    const [a, b] = [edges.a, edges.b].map((side) => side.map((place) => members[place]));
    return { edges: { ...edges, a, b } };
  } finally {
    search.close();
  }
}

/** Runs the tool on a chunk, and keeps what its tasks gave. */
export async function computeRecords({ first }: RecordPiece, run: RunTool): Promise<Done> {
  const tasks = new Map<string, { records: number; result: unknown }>();
  await run({
    async records(task) {
      const result = await task.compute();
      // The tool goes on to sort and change it.
      tasks.set(task.name, { records: task.records, result: structuredClone(result) });
      return result;
    },
  }).catch((error: unknown) => {
    // That a chunk is all DNA, or leaves no result, says nothing of the whole input.
    const ofChunk = error instanceof InputError && (tasks.size || error.place.remedy);
    if (!ofChunk) throw error;
  });
  return { first, tasks };
}
