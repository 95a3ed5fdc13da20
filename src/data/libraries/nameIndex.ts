/**
 * Finds records by name without loading a library. Each name's hash is filed with its record's
 * index in one of 64 buckets, so a look-up reads a 64th of the index. Hashes may collide: the
 * reader compares the names of the records that it gets.
 */
import { mix } from '../../core/methods/random';
import type { Sequence } from '../../core/model/sequence';

export const BUCKETS = 64;

/** FNV-1a, then mixed so that the low bits choose a bucket evenly. Stored: it may never change. */
export function hashName(name: string): number {
  const upper = name.toUpperCase();
  let hash = 0x811c9dc5;
  for (let i = 0; i < upper.length; i++) hash = Math.imul(hash ^ upper.charCodeAt(i), 0x01000193);
  return mix(hash);
}

export const toBucket = (hash: number): number => hash & (BUCKETS - 1);

/** `sp|P01133|EGF_HUMAN` answers to its accession and entry name too; a PDB chain, to its entry. */
export function namesOfSequence({ id, accession }: Pick<Sequence, 'id' | 'accession'>): string[] {
  const fields = /^(?:sp|tr)\|([^|]+)\|([^|]+)$/.exec(id)?.slice(1) ?? [];
  return [...new Set([id, ...fields, ...(accession ? [accession] : [])])];
}

export function namesOfProfile(text: string): string[] {
  const head = text.slice(0, 2000);
  const [name, accession] = [/^NAME +(\S+)/m, /^ACC +(\S+)/m].map((line) => line.exec(head)?.[1]);
  return [name, accession, accession?.replace(/\.\d+$/, '')].filter((each) => each !== undefined);
}

export class NameIndexBuilder {
  private readonly buckets = Array.from({ length: BUCKETS }, (): number[] => []);

  add(names: readonly string[], record: number): void {
    for (const hash of names.map(hashName)) this.buckets[toBucket(hash)].push(hash, record);
  }

  bucket(index: number): Uint8Array {
    return new Uint8Array(Int32Array.from(this.buckets[index]).buffer);
  }
}

/** The records in a bucket that are filed under any of the hashes. */
export function recordsIn(bucket: Uint8Array, hashes: ReadonlySet<number>): number[] {
  const pairs = new Int32Array(bucket.slice().buffer);
  const records: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) if (hashes.has(pairs[i])) records.push(pairs[i + 1]);
  return records;
}
