import { shuffle, type Random } from '../random';
import { listDegrees, type Adjacency } from './adjacency';

/** Puts each vertex, in order, into the first clique that it is wholly joined to. */
function coverInOrder(
  { size, offsets, neighbours }: Adjacency,
  order: readonly number[],
): number[][] {
  const cliques: number[][] = [];
  const cliqueByVertex = new Int32Array(size).fill(-1);
  const joined = new Int32Array(size);
  const countedFor = new Int32Array(size).fill(-1);
  for (const v of order) {
    let first = cliques.length;
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      const clique = cliqueByVertex[neighbours[at]];
      if (clique < 0 || clique >= first) continue;
      joined[clique] = countedFor[clique] === v ? joined[clique] + 1 : 1;
      countedFor[clique] = v;
      if (joined[clique] === cliques[clique].length) first = clique;
    }
    (cliques[first] ??= []).push(v);
    cliqueByVertex[v] = first;
  }
  return cliques;
}

/**
 * A number of cliques that cover the graph. An independent set has at most one vertex in each, so
 * this bounds its size. Covering again, clique by clique in a new order, never needs more cliques
 * and often fewer (Culberson's iterated greedy). It stops once it gets down to `enough`.
 */
export function cliqueCoverBound(
  graph: Adjacency,
  enough: number,
  rounds: number,
  random: Random,
): number {
  const degrees = listDegrees(graph);
  let cliques = coverInOrder(
    graph,
    [...degrees.keys()].sort((u, v) => degrees[u] - degrees[v]),
  );
  for (let round = 0; round < rounds && cliques.length > enough; round++) {
    if (round % 3 === 0) cliques.reverse();
    else shuffle(cliques, random);
    if (round % 3 === 1) cliques.sort((a, b) => b.length - a.length);
    cliques = coverInOrder(graph, cliques.flat());
  }
  return cliques.length;
}
