/**
 * A record's key is a hash of the record as it was read, so the same file gives the same keys on
 * any machine. Records that are equal in every way are told apart by a number after the hash.
 */
import type { Data } from './data';
import { getRange, KEPT_POSITIONS, type Sequence } from './sequence';
import { listProteins, withProteins } from './structure';

const encoder = new TextEncoder();
/** Shared by all calls. The text is hashed four bytes at a time, for speed. */
let words = new Int32Array(1024);
let bytes = new Uint8Array(words.buffer);

/** Two multiplicative hashes. Should two records of one input collide, the second is numbered. */
function hashRecord({ id, description, residues, metadata, chain }: Sequence): string {
  const extra = (metadata ? JSON.stringify(metadata) : '') + (chain?.entry.checksum ?? '');
  // The spaces fill the last word. A character takes at most three bytes.
  const text = `${id}\n${description}\n${residues}\n${extra}\n   `;
  if (words.length < text.length)
    bytes = new Uint8Array((words = new Int32Array(text.length)).buffer);
  const end = encoder.encodeInto(text, bytes).written >> 2;
  let a = 0x11c9dc5;
  let b = 0x1e3779b9;
  for (let i = 0; i < end; i++) {
    a = Math.imul(a ^ (a >>> 16) ^ words[i], 0x297a2d39);
    b = Math.imul((b ^ (b >>> 15)) + words[i], 0x2c1b3c6d);
  }
  // Numbers of 30 bits are small integers to the engine, and much quicker to write.
  return `${(a >>> 2).toString(32)}-${(b >>> 2).toString(32)}`;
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
      record.key ? record : Object.assign({}, record, { key: issue(hashRecord(record)) }),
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
