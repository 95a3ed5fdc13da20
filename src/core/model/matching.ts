/** Finds the records that a list from elsewhere means. */
import { InputError } from './errors';
import { segmentKey } from './identity';
import { parseSegmentName, type Sequence } from './sequence';

/** A record of an earlier result, or only a name, as in a file of names. */
export type Mention = Sequence | string;

export const getName = (mention: Mention): string =>
  typeof mention === 'string' ? mention : mention.id;

/** `sp|P01133|EGF_HUMAN/1-9` is also known without its range, and as `P01133` and `EGF_HUMAN`. */
export function listNames({ id, accession = id }: Sequence): string[] {
  const { name } = parseSegmentName(id);
  return [id, name, accession, ...name.split('|').slice(1)];
}

function indexRecords(
  records: readonly Sequence[],
  listKeys: (record: Sequence) => string[],
): Map<string, number[]> {
  const indices = new Map<string, number[]>();
  records.forEach((record, index) => {
    for (const key of new Set(listKeys(record))) {
      if (!indices.get(key)?.push(index)) indices.set(key, [index]);
    }
  });
  return indices;
}

/** Gives a function that finds indices: of the same segment of the same record, or else by name. */
export function makeRecordFinder(
  records: readonly Sequence[],
  names = listNames,
): (mention: Mention) => number[] {
  const byKey = indexRecords(records, (record) => [segmentKey(record)]);
  const byName = indexRecords(records, names);
  return (mention) =>
    (typeof mention !== 'string' && byKey.get(segmentKey(mention))) ||
    (byName.get(getName(mention)) ?? []);
}

/** The index that was found, if any. `source` says what holds the name. */
export function requireOneRecord(
  found: readonly number[],
  name: string,
  source: string,
): number | undefined {
  if (found.length < 2) return found[0];
  throw new InputError(
    `Several sequences are called ${name}, so they cannot be matched with ${source}.`,
    'Give each sequence its own name.',
  );
}
