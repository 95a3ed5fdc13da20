import type { Graph } from '../../model/graph';
import { buildAdjacency } from '../graph/adjacency';
import { largestIndependentSet } from '../graph/largestSet';
import { edgesFrom } from './edgeList';

const STEP = 5;

export interface KeptAt {
  threshold: number;
  kept: number;
}

/** How many sequences a culling would keep, from the graph's own threshold up to 100%. */
export function keptByThreshold({ sequences, edges, settings }: Graph): KeptAt[] {
  const lowest =
    settings?.identity ?? Math.floor(edges.identity.reduce((a, b) => Math.min(a, b), 100));
  const steps = Array.from({ length: 100 / STEP }, (_, i) => (i + 1) * STEP);
  return [lowest, ...steps.filter((step) => step > lowest)].map((threshold) => {
    const { a, b } = edgesFrom(edges, threshold);
    const { members } = largestIndependentSet(buildAdjacency(sequences.length, a, b));
    return { threshold, kept: members.length };
  });
}
