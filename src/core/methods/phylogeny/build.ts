import type { Progress } from '../../model/context';
import { join, type JoinMethod } from './join';
import { minimiseEvolution, type Rearrangement, type Refined } from './minimumEvolution';
import type { Topology } from './topology';
import { copyTriangle, type Triangle } from './triangle';

export interface Recipe {
  method: JoinMethod;
  rearrangement?: Rearrangement;
}

/** Joins, and then rearranges if the recipe says so. It may overwrite the distances. */
export function buildTopology(
  distances: Triangle,
  { method, rearrangement }: Recipe,
  progress: Progress,
): Refined | { topology: Topology } {
  if (!rearrangement || distances.size < 4) return { topology: join(method, distances, progress) };
  const start = join(method, copyTriangle(distances), (done) => progress(done / 10));
  return minimiseEvolution(start, distances, rearrangement, (done) => progress(0.1 + 0.9 * done));
}
