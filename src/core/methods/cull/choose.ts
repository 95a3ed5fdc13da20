import type { Progress } from '../../model/context';
import type { Edges } from '../../model/graph';
import { buildAdjacency } from '../graph/adjacency';
import { IndependentSet } from '../graph/independentSet';
import { largestIndependentSet, preferIn, type BoundedSet } from '../graph/largestSet';
import { leafHeuristic } from '../graph/leafHeuristic';
import { affordablePrefix, affordableSample } from './crowding';
import { joinEdges } from './edgeList';
import type { PairSource } from './pairSource';

export type CullMethod = 'largest' | 'leaf' | 'greedy';

export interface ChoiceSettings {
  method: CullMethod;
  /** Compare all pairs, however crowded a family is. */
  complete: boolean;
  /** Search for a close upper bound, whatever the method. */
  bounded: boolean;
}

export interface Choice {
  kept: number[];
  /** Every pair that was found. Each candidate that is not kept has one with a vertex that is. */
  edges: Edges;
  /** Absent unless all pairs of the candidates were compared. */
  bound?: number;
}

function chooseAmong(
  members: readonly number[],
  edges: Edges,
  { method, bounded }: ChoiceSettings,
  progress: Progress,
): BoundedSet {
  // Numbered by vertex, not by preference, so that preferring never changes the number kept.
  const vertices = members.toSorted((u, v) => u - v);
  const places = new Map(vertices.map((v, place) => [v, place]));
  const getPlace = (v: number): number => places.get(v) as number;
  const graph = buildAdjacency(vertices.length, edges.a.map(getPlace), edges.b.map(getPlace));
  const order = members.map(getPlace);
  const largest =
    method === 'largest' || bounded ? largestIndependentSet(graph, progress) : undefined;
  const chosen = {
    largest: () => preferIn(graph, largest?.members ?? [], order),
    leaf: () => leafHeuristic(graph),
    greedy: () => new IndependentSet(graph, order).members(),
  }[method]();
  return {
    members: chosen.map((place) => vertices[place]),
    bound: largest?.bound ?? members.length,
  };
}

/** Those of the candidates that are in none of the pairs. */
export function unpaired(candidates: readonly number[], { a, b }: Edges): number[] {
  const paired = new Set(a);
  for (const v of b) paired.add(v);
  return candidates.filter((v) => !paired.has(v));
}

/**
 * Chooses vertices with no pair among them. `candidates` come best first.
 *
 * Most sets take one round, over all pairs. A crowded family would have too many, so it is taken in
 * batches: a round chooses within a part, and the rest meets only the chosen. Greedy choice
 * comes out the same that way; the others may keep a few less.
 */
export async function choose(
  source: PairSource,
  candidates: readonly number[],
  settings: ChoiceSettings,
  progress: Progress,
): Promise<Choice> {
  const affordable = settings.method === 'greedy' ? affordablePrefix : affordableSample;
  const kept: number[][] = [];
  const found: Edges[] = [];
  let bound: number | undefined = 0;
  let waiting = candidates;
  for (let done = 0; waiting.length;) {
    const round = settings.complete
      ? waiting
      : affordable(waiting, (members) => source.crowding(members));
    const inRound = new Set(round);
    const rest = waiting.filter((v) => !inRound.has(v));
    const share = (1 - done) * (rest.length ? 0.3 : 0.95);
    const stage =
      (from: number, size: number): Progress =>
      (fraction, activity) =>
        progress(from + size * fraction, activity ?? 'choosing');

    const within = await source.pairs(round, undefined, stage(done, share));
    const chosen = chooseAmong(round, within, settings, stage(done + share, 0));
    const across = await source.pairs(chosen.members, rest, stage(done + share, share));
    bound = rest.length || kept.length ? undefined : chosen.bound;
    kept.push(chosen.members);
    found.push(within, across);
    waiting = unpaired(rest, across);
    done += 2 * share;
  }
  return { kept: kept.flat(), edges: joinEdges(found), bound };
}
