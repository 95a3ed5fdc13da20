/** Options that name some of the input's records, such as `leaf -keep` and `filter -in`. */
import type { Data } from '../model/data';
import { listRecordSets, segmentKey } from '../model/identity';
import { getName, makeRecordFinder, type Mention } from '../model/matching';
import type { Sequence } from '../model/sequence';
import { listLeaves } from '../model/tree';

export function listMentions(data: Data): Mention[] {
  if (data.kind === 'names') return data.names;
  if (data.kind === 'table') return data.rows.map(([name]) => String(name).split(' ')[0]);
  if (data.kind === 'hits') return data.hits.map((hit) => data.subjects[hit.subject]);
  if (data.kind !== 'tree') return listRecordSets(data).flat();
  return listLeaves(data.nodes).map(
    ({ name, sequence = -1 }) => data.sequences?.[sequence] ?? name,
  );
}

/** Records that are equal in every way differ only in the number after their key's hash. */
const ignoreRepeat = (sequence: Sequence): string => segmentKey(sequence).replace(/\.\d+/, '');

/** Tells which records are mentioned, their exact repeats included, and which names fit none. */
export function findMentioned(
  sequences: readonly Sequence[],
  mentions: readonly Mention[],
): { isMentioned: (sequence: Sequence) => boolean; missing: string[] } {
  const findRecords = makeRecordFinder(sequences);
  const found = new Set<string>();
  const missing = new Set<string>();
  for (const mention of mentions) {
    const named = findRecords(mention);
    // A whole record also means its segments, but not those of another record with its name.
    const own = named.filter(
      (i) => typeof mention !== 'string' && sequences[i].key === mention.key,
    );
    const indices = own.length ? own : named;
    if (!indices.length) missing.add(getName(mention));
    for (const index of indices) found.add(ignoreRepeat(sequences[index]));
  }
  return { isMentioned: (sequence) => found.has(ignoreRepeat(sequence)), missing: [...missing] };
}
