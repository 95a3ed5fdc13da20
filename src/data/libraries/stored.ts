import { inflateSync } from 'fflate';
import { readInput } from '../../core/formats/read';
import type { Warn } from '../../core/model/context';
import { sequencesData, type Data } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { assignKeys } from '../../core/model/identity';
import type { Library, LibraryChunk, LibraryInfo } from '../../core/model/library';
import { codesAt, decode, type Packed } from '../../core/model/residues';
import type { Sequence } from '../../core/model/sequence';
import type { ByteStore } from '../byteStore';
import { partKey, STORE_VERSION, type Manifest } from './catalog';
import { fromBytes, readHeader } from './chunks';
import { toBucket, hashName, namesOfProfile, namesOfSequence, recordsIn } from './nameIndex';

/** Chunks kept for fetching records: enough that a small library is read once for many queries. */
const KEPT_PARTS = 32;

const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** A library in the store. It holds only a few chunks in memory at a time. */
export class StoredLibrary implements Library {
  readonly info: LibraryInfo;
  readonly chunkCount: number;
  private readonly kept = new Map<string, Packed>();

  constructor(
    private readonly byteStore: ByteStore,
    readonly manifest: Manifest,
    sampleNotice?: string,
  ) {
    const { version, name, release, records, residues, firsts } = manifest;
    if (version > STORE_VERSION) {
      throw new InputError(
        `The library ${name} was imported by a later release of Patina.`,
        'Update Patina, or import the library again.',
      );
    }
    this.info = { name, release, sequences: records, residues, sampleNotice };
    this.chunkCount = firsts.length;
  }

  private lost(): never {
    throw new InputError(
      `Part of the library ${this.info.name} is missing or damaged.`,
      'If it was replaced just now, run the step again. Otherwise import it again.',
    );
  }

  private async bytes(part: string, index: number): Promise<Uint8Array> {
    return (await this.byteStore.get(partKey(this.manifest.folder, part, index))) ?? this.lost();
  }

  private async packed(part: string, index: number): Promise<Packed> {
    const bytes = await this.bytes(part, index);
    return fromBytes(part === 'texts' ? inflateSync(bytes) : bytes) ?? this.lost();
  }

  private async item(part: string, record: number): Promise<Uint8Array> {
    const chunk = this.manifest.firsts.findLastIndex((first) => first <= record);
    const key = `${part} ${chunk}`;
    const packed = this.kept.get(key) ?? (await this.packed(part, chunk));
    this.kept.set(key, packed);
    if (this.kept.size > KEPT_PARTS) this.kept.delete(this.kept.keys().next().value as string);
    return codesAt(packed, record - this.manifest.firsts[chunk]);
  }

  async chunk(index: number): Promise<LibraryChunk> {
    return { ...(await this.packed('codes', index)), first: this.manifest.firsts[index] };
  }

  async sequences(indices: readonly number[]): Promise<Sequence[]> {
    const sorted = [...new Set(indices)].sort((a, b) => a - b);
    const read: Sequence[] = [];
    for (const record of sorted) {
      const header = readHeader(text(await this.item('headers', record)));
      read.push({ ...header, residues: decode(await this.item('codes', record)) });
    }
    // Keys are not stored, so only the records that are fetched are ever hashed.
    const { sequences } = assignKeys(sequencesData(read));
    const found = new Map(sorted.map((record, i) => [record, sequences[i]]));
    return indices.map((index) => found.get(index) as Sequence);
  }

  private async candidates(names: readonly string[]): Promise<number[]> {
    const hashes = new Set(names.map(hashName));
    const records: number[][] = [];
    for (const bucket of new Set([...hashes].map(toBucket))) {
      records.push(recordsIn(await this.bytes('names', bucket), hashes));
    }
    return [...new Set(records.flat())].sort((a, b) => a - b);
  }

  /** The sequences that have any of the names as id or accession, in any case. */
  async sequencesNamed(names: readonly string[]): Promise<Sequence[]> {
    const wanted = new Set(names.map((name) => name.toUpperCase()));
    const sequences = await this.sequences(await this.candidates(names));
    return sequences.filter((each) =>
      namesOfSequence(each).some((name) => wanted.has(name.toUpperCase())),
    );
  }

  /** The text of the profile with this name or accession. */
  async profileNamed(name: string): Promise<string | undefined> {
    for (const record of await this.candidates([name])) {
      const entry = text(await this.item('texts', record));
      if (namesOfProfile(entry).some((own) => own.toUpperCase() === name.toUpperCase())) {
        return entry;
      }
    }
    return undefined;
  }

  /** All of the library at once, as reading its file would give it. */
  async load(warn: Warn): Promise<Data[]> {
    const { content, name, records } = this.manifest;
    if (content === 'sequences') {
      const all = Array.from({ length: records }, (_, index) => index);
      return [sequencesData(await this.sequences(all))];
    }
    const parts: Data[] = [];
    let entries = '';
    for (let chunk = 0; chunk < this.chunkCount; chunk++) {
      entries += text((await this.packed('texts', chunk)).codes);
      // PROSITE is read whole, for its heading; Pfam is longer than a string may be.
      if (content === 'prosite' && chunk + 1 < this.chunkCount) continue;
      const reading = readInput(entries, name);
      reading.warnings.forEach((warning) => warn(`${name}: ${warning}`));
      parts.push(...reading.parts);
      entries = '';
    }
    return parts;
  }
}
