/**
 * A record's key is a hash of the record as it was read, so the same file gives the same keys on
 * any machine. Records that are equal in every way are told apart by a number after the hash.
 */
import type { Data } from './data';
import { getRange, KEPT_POSITIONS, type Sequence } from './sequence';
import { listProteins, withProteins } from './structure';

/** Two multiplicative hashes of 32 bits: among a million records, two collide once in 40 million. */
function hashRecord({ id, description, residues, metadata, chain }: Sequence): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  const extra = (metadata ? JSON.stringify(metadata) : '') + (chain?.entry.checksum ?? '');
  for (const text of [id, description, residues, extra]) {
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      a = Math.imul(a ^ code, 0x01000193);
      b = Math.imul(b ^ code ^ (b >>> 15), 0x2c1b3c6d);
    }
    b = Math.imul(b ^ text.length, 0x297a2d39);
  }
  return (a >>> 0).toString(36).padStart(7, '0') + (b >>> 0).toString(36).padStart(7, '0');
}

/** The same for a record and all its segments, whatever they are called. */
export function recordKey(sequence: Sequence): string {
  return sequence.key ?? hashRecord(sequence);
}

/** Also tells the segments of one record apart. */
export function segmentKey(sequence: Sequence): string {
  const { first, last } = getRange(sequence);
  return `${recordKey(sequence)}/${sequence.properties?.[KEPT_POSITIONS] ?? `${first}-${last}`}`;
}

/**
 * What a record passes on to one that is made from it, such as a model. Where several are made
 * that are not its segments, such as six translations, `part` tells each from the others.
 */
export function inheritIdentity(
  source: Sequence,
  part?: string,
): Pick<Sequence, 'key' | 'metadata'> {
  const key = part ? `${recordKey(source)}:${part}` : recordKey(source);
  return { key, ...(source.metadata && { metadata: source.metadata }) };
}

/** The lists of records that a value holds. */
export function listRecordSets(data: Data): Sequence[][] {
  if (data.kind === 'hits') return [data.queries, data.subjects];
  if (data.kind === 'structures') return [listProteins(data)];
  return 'sequences' in data && data.sequences ? [data.sequences] : [];
}

/** The value with each list of its records changed. `change` must keep their number and order. */
export function mapRecordSets<D extends Data>(
  data: D,
  change: <S extends Sequence>(records: S[]) => S[],
): D {
  if (data.kind === 'hits') {
    return { ...data, queries: change(data.queries), subjects: change(data.subjects) };
  }
  if (data.kind === 'structures') return withProteins(data, change(listProteins(data))) as D;
  return 'sequences' in data && data.sequences
    ? { ...data, sequences: change(data.sequences) }
    : data;
}

/** Gives a function that makes a key unlike those that are `taken`, and then takes it. */
function makeKeyIssuer(taken: Set<string | undefined>): (wanted: string) => string {
  const repeats = new Map<string, number>();
  return (wanted) => {
    let key = wanted;
    while (taken.has(key)) {
      repeats.set(wanted, (repeats.get(wanted) ?? 1) + 1);
      key = `${wanted}.${repeats.get(wanted)}`;
    }
    taken.add(key);
    return key;
  };
}

/** Gives a key to each record that has none. */
export function assignKeys<D extends Data>(data: D): D {
  if (listRecordSets(data).every((records) => records.every(({ key }) => key))) return data;
  return mapRecordSets(data, (records) => {
    const issue = makeKeyIssuer(new Set(records.map(({ key }) => key)));
    return records.map((record) =>
      record.key ? record : { ...record, key: issue(hashRecord(record)) },
    );
  });
}

/** For inputs that are joined: a record that comes a second time becomes a record of its own. */
export function separateRepeats<S extends Sequence>(records: S[]): S[] {
  const issue = makeKeyIssuer(new Set(records.map(recordKey)));
  const seen = new Set<string>();
  return records.map((record) =>
    seen.size < seen.add(segmentKey(record)).size
      ? record
      : { ...record, key: issue(recordKey(record)) },
  );
}
