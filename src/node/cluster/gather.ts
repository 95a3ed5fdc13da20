import { joinEdges } from '../../core/methods/cull/edgeList';
import type { Warn } from '../../core/model/context';
import type { Chunk, RecordTask, Scatter } from '../../core/model/scatter';
import type { Done } from './piece';

/** Gives a tool the results of all the pieces of its step, in their order. */
export function gatherPieces(pieces: readonly Done[], warn: Warn): Scatter {
  const chunks = pieces.filter((done) => 'tasks' in done);
  const edges = pieces.flatMap((done) => ('edges' in done ? done.edges : []));

  function records<Result>(task: RecordTask<Result>): Promise<Result> {
    const found = chunks.flatMap(({ first, tasks }) => {
      const own = tasks.get(task.name);
      return own ? { first, ...own } : [];
    });
    if (found.reduce((sum, chunk) => sum + chunk.records, 0) === task.records) {
      return Promise.resolve(task.join(found as Chunk<Result>[]));
    }
    warn(
      `The pieces do not cover all records for ${task.name}, so this job computes all of them. Check that the machines have the same libraries.`,
    );
    return task.compute();
  }

  return {
    records: chunks.length ? records : undefined,
    pairs: edges.length ? () => Promise.resolve(joinEdges(edges)) : undefined,
  };
}
