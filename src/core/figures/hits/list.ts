/** The table of hits: its columns, and which hits it lists in which order. */
import { getQueryLength, getQuerySpan } from '../../methods/search/queryCoverage';
import type { Cell } from '../../model/data';
import type { Hit, Hits } from '../../model/hits';
import { formatHeader } from '../../model/sequence';
import type { Settings } from '../settings';
import { arrangeRows } from '../table';

export type HitColumn = NonNullable<Settings<'hits'>['sort']>;

export const HIT_VALUES = {
  subject: (hit, { subjects }) => subjects[hit.subject].id,
  start: (hit) => getQuerySpan(hit)[0],
  evalue: (hit) => hit.evalue,
  bits: (hit) => hit.bits,
  identity: (hit) => (100 * hit.identities) / hit.columns,
  cover: (hit, data) =>
    (100 * (Math.abs(hit.queryEnd - hit.queryStart) + 1)) /
    (getQueryLength(data, hit.query) ?? NaN),
  round: (hit) => hit.round ?? NaN,
} satisfies Record<HitColumn, (hit: Hit, data: Hits) => Cell>;

/** The query to show. Unless one is chosen, it is the first that has hits. */
export function chooseQuery({ queries, hits }: Hits, { query = -1 }: Settings<'hits'>): number {
  return query in queries ? query : (hits[0]?.query ?? 0);
}

/** Some of the `data`'s hits, filtered, and sorted within each query. */
export function arrangeHits(
  data: Hits,
  hits: readonly Hit[],
  settings: Pick<Settings<'hits'>, 'round' | 'filter' | 'sort' | 'descending'>,
): Hit[] {
  const { round, filter, sort, descending } = settings;
  const wanted = filter.trim().toLowerCase();
  const kept = hits.filter(
    (hit) =>
      (round === undefined || (hit.round ?? 0) === round) &&
      formatHeader(data.subjects[hit.subject]).toLowerCase().includes(wanted),
  );
  if (!sort) return kept;
  const cells = kept.map((hit) => [HIT_VALUES[sort](hit, data)]);
  const order = arrangeRows(cells, { filter: '', sort: 0, descending });
  return order.map((row) => kept[row]).sort((a, b) => a.query - b.query);
}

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
