import type { Hit, Hits } from '../../model/hits';
import type { Library } from '../../model/library';
import { decode } from '../../model/residues';
import type { Sequence } from '../../model/sequence';
import { toHitAlignment, writeRows, type HitAlignment, type PairAlignment } from '../pairwise/path';

/** A hit of one query, whose `subject` is still an index in the library. */
export type Found = Omit<Hit, 'query'>;

export function describeAlignment(
  alignment: PairAlignment,
  query: Uint8Array,
  subject: Uint8Array,
): HitAlignment {
  return toHitAlignment(writeRows(alignment, decode(query), decode(subject)));
}

/** Records by their indices in the library, each read once. */
export async function fetchRecords(
  library: Library,
  indices: readonly number[],
): Promise<Map<number, Sequence>> {
  const distinct = [...new Set(indices)].sort((a, b) => a - b);
  const records = await library.sequences(distinct);
  return new Map(distinct.map((index, i) => [index, records[i]]));
}

/** `found[i]` are the hits of `queries[i]`. */
export async function assembleHits(
  queries: Sequence[],
  found: readonly Found[][],
  library: Library,
): Promise<Hits> {
  const subjects = found.flat().map(({ subject }) => subject);
  const records = await fetchRecords(library, subjects);
  const places = new Map([...records.keys()].map((index, place) => [index, place]));
  const hits = found.flatMap((own, query) =>
    own.map((hit) => ({ ...hit, query, subject: places.get(hit.subject) as number })),
  );
  return { kind: 'hits', queries, subjects: [...records.values()], hits };
}
