import { phase, type Work } from '../../model/context';
import type { Edges } from '../../model/graph';
import type { Sequence } from '../../model/sequence';
import { affordableSample } from './crowding';
import { PairSearch } from './pairSearch';
import { listedPairs, withKnownPairs, withPairs, type PairSource } from './pairSource';
import type { SimilarityRule } from '../../model/similarity';
import { assignVertices, recordEdges, type Vertices } from './vertices';

/** Similarity by a rule, or by a list of pairs of records, each given once. */
export type Criterion = { rule: SimilarityRule; iterations?: number } | { pairs: Edges };

/** The share of the time that profile searches take, where they run. */
const PROFILE_SHARE = 0.95;

/**
 * Gives the records' vertices, and the source of their pairs, to a computation. One that is
 * `thinned` takes crowded families in batches, so a cluster is not asked for all their pairs.
 */
export async function compare<T>(
  sequences: readonly Sequence[],
  criterion: Criterion & { thinned?: boolean },
  work: Work,
  use: (vertices: Vertices, source: PairSource, work: Work) => Promise<T>,
): Promise<T> {
  const vertices = assignVertices(sequences, 'rule' in criterion);
  if ('pairs' in criterion) {
    const getVertex = (record: number): number => vertices.vertexByRecord[record];
    const { a, b } = criterion.pairs;
    const pairs = { ...criterion.pairs, a: a.map(getVertex), b: b.map(getVertex) };
    return use(vertices, listedPairs(pairs), work);
  }
  const { residues } = vertices;
  const { rule, iterations = 1 } = criterion;
  const search = new PairSearch(residues, rule, work.pool);
  try {
    let source: PairSource = search;
    if (work.scatter?.pairs) {
      const all = [...residues.keys()];
      const members = criterion.thinned ? affordableSample(all, (m) => search.crowding(m)) : all;
      const known = await work.scatter.pairs({ residues, rule, members });
      source = withKnownPairs(search, members, known);
    }
    if (iterations === 1) return await use(vertices, source, work);
    const { profilePairs } = await import('./profilePairs');
    const remote = await profilePairs(residues, rule, iterations, phase(work, 0, PROFILE_SHARE));
    return await use(vertices, withPairs(source, remote), phase(work, PROFILE_SHARE, 1));
  } finally {
    search.close();
  }
}

export interface VertexGraph {
  vertices: Vertices;
  edges: Edges;
}

/** Every similar pair. */
export function similarityGraph(
  sequences: readonly Sequence[],
  criterion: Criterion,
  work: Work,
): Promise<VertexGraph> {
  return compare(sequences, criterion, work, async (vertices, source, { progress }) => ({
    vertices,
    edges: await source.pairs([...vertices.records.keys()], undefined, progress),
  }));
}

/** The similar pairs, by the indices of the records. */
export async function findSimilarPairs(
  sequences: readonly Sequence[],
  criterion: Criterion,
  work: Work,
): Promise<Edges> {
  const { vertices, edges } = await similarityGraph(sequences, criterion, work);
  return recordEdges(vertices, edges);
}
