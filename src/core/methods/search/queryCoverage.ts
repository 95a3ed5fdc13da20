import type { Hit, Hits } from '../../model/hits';

/** The query's positions that a hit covers, lowest first. */
export const getQuerySpan = ({ queryStart, queryEnd }: Hit): [number, number] =>
  queryStart <= queryEnd ? [queryStart, queryEnd] : [queryEnd, queryStart];

/** Some reports do not give the length of the query. */
export const getQueryLength = ({ queries }: Hits, query: number): number | undefined =>
  queries[query].residues.length || queries[query].wholeLength;

/** The length of a query or, if that is not known, the last position that a hit reaches. */
export function measureQuery(data: Hits, query: number): number {
  const reach = (most: number, hit: Hit): number =>
    hit.query === query ? Math.max(most, getQuerySpan(hit)[1]) : most;
  return getQueryLength(data, query) || data.hits.reduce(reach, 1);
}

/** How many of the hits cover each position of their query. */
export function countDepth(hits: readonly Hit[], length: number): Int32Array {
  const depth = new Int32Array(length + 1);
  for (const [first, last] of hits.map(getQuerySpan)) {
    depth[first - 1]++;
    depth[last]--;
  }
  for (let i = 1; i < length; i++) depth[i] += depth[i - 1];
  return depth.subarray(0, length);
}
