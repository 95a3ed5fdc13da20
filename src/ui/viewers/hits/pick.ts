import type { Hit, Hits } from '../../../core/model/hits';

/** Some hits, with only the queries and subjects that they need. */
export function pickHits(data: Hits, hits: readonly Hit[]): Hits {
  const renumber = (side: 'query' | 'subject'): Map<number, number> =>
    new Map([...new Set(hits.map((hit) => hit[side]))].map((old, index) => [old, index]));
  const [queries, subjects] = [renumber('query'), renumber('subject')];
  return {
    ...data,
    queries: [...queries.keys()].map((index) => data.queries[index]),
    subjects: [...subjects.keys()].map((index) => data.subjects[index]),
    hits: hits.map((hit) => ({
      ...hit,
      query: queries.get(hit.query) as number,
      subject: subjects.get(hit.subject) as number,
    })),
  };
}
