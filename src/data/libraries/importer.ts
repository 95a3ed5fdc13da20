import { deflateSync } from 'fflate';
import { formatNamed } from '../../core/formats/write';
import type { Reader } from '../../core/formats/format';
import type { Progress } from '../../core/model/context';
import { isKind } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { pack } from '../../core/model/residues';
import type { Sequence } from '../../core/model/sequence';
import { count } from '../../core/model/words';
import type { ByteStore } from '../byteStore';
import {
  checkedName,
  partKey,
  publish,
  STORE_VERSION,
  sweep,
  type Content,
  type Manifest,
} from './catalog';
import { packTexts, toBytes, writeHeader } from './chunks';
import { inflated } from '../inflate';
import { BUCKETS, NameIndexBuilder, namesOfProfile, namesOfSequence } from './nameIndex';
import { cutPieces, type Piece, type Syntax } from './pieces';

export interface ImportSource {
  /** A file's name or an address. */
  origin: string;
  stream: AsyncIterable<Uint8Array>;
  /** In bytes, where it is known. */
  size?: number;
  /** When the file was last changed; it stands for the release where none is given. */
  modified?: Date;
}

export interface ImportOptions {
  /** By default `pfam` for profiles, `prosite` for PROSITE, else after the file. */
  name?: string;
  release?: string;
  /** Without this, a name that is taken is an error. */
  replace?: boolean;
}

export interface Imported {
  manifest: Manifest;
  warnings: string[];
}

const CHUNK_RESIDUES = 1 << 20;
const MOST_WARNINGS = 20;

const CONTENTS: Record<Syntax, Content> = {
  fasta: 'sequences',
  spreadsheet: 'sequences',
  uniprot: 'sequences',
  hmmer: 'profiles',
  prosite: 'prosite',
};

function defaultName(origin: string, content: Content): string {
  if (content !== 'sequences') return content === 'profiles' ? 'pfam' : 'prosite';
  const stem = origin.replace(/^.*[\\/]/, '').replace(/(\.\w+)?(\.b?gz)?$/, '');
  if (stem === 'uniprot_sprot') return 'swissprot';
  return stem === 'pdb_seqres' ? 'pdb_seq' : stem.replace(/[^\w.-]+/g, '_').replace(/^[_.-]+/, '');
}

/** The name that an import would get by default, from the start of its file. */
export async function suggestName({ origin, stream }: ImportSource): Promise<string> {
  for await (const { syntax } of cutPieces(inflated(stream)))
    return defaultName(origin, CONTENTS[syntax]);
  return '';
}

/** The PDB's own file calls a chain `1rei_A`, and lists nucleic acids too. */
function fromSeqres(sequence: Sequence): Sequence | undefined {
  const molecule = /^mol:(\w+) length:\d+ */.exec(sequence.description);
  const chain = molecule && /^(\d\w{3}|pdb_\w{8})_(\w+)$/.exec(sequence.id);
  if (!chain) return sequence;
  if (molecule[1] !== 'protein') return undefined;
  const description = sequence.description.slice(molecule[0].length);
  const [, accession, name] = chain;
  return { ...sequence, id: accession + name, description, accession, database: 'pdb' };
}

/** Writes the parts of one library into its folder. */
class PartWriter {
  readonly totals = { records: 0, residues: 0, bytes: 0, firsts: [] as number[] };
  private readonly index = new NameIndexBuilder();
  private waiting: Sequence[] = [];
  private waitingResidues = 0;

  constructor(
    private readonly byteStore: ByteStore,
    private readonly folder: string,
  ) {}

  private async put(part: string, index: number, bytes: Uint8Array): Promise<void> {
    await this.byteStore.put(partKey(this.folder, part, index), bytes);
    this.totals.bytes += bytes.length;
  }

  private startChunk(names: readonly string[][]): number {
    const chunk = this.totals.firsts.push(this.totals.records) - 1;
    for (const each of names) this.index.add(each, this.totals.records++);
    return chunk;
  }

  private async flush(): Promise<void> {
    const sequences = this.waiting;
    this.totals.residues += this.waitingResidues;
    this.waiting = [];
    this.waitingResidues = 0;
    const chunk = this.startChunk(sequences.map(namesOfSequence));
    await this.put('codes', chunk, toBytes(pack(sequences.map(({ residues }) => residues))));
    await this.put('headers', chunk, toBytes(packTexts(sequences.map(writeHeader))));
  }

  async addSequences(sequences: readonly Sequence[]): Promise<void> {
    for (const sequence of sequences) {
      this.waiting.push({ ...sequence, tracks: undefined });
      this.waitingResidues += sequence.residues.length;
      if (this.waitingResidues >= CHUNK_RESIDUES) await this.flush();
    }
  }

  /** Profiles and motifs stay text, so that every later release can read them its own way. */
  async addEntries(text: string): Promise<void> {
    const entries = text.split(/(?<=\n\/\/\n)/).filter((entry) => entry.trim());
    const chunk = this.startChunk(entries.map(namesOfProfile));
    await this.put('texts', chunk, deflateSync(toBytes(packTexts(entries)), { level: 1 }));
  }

  async finish(): Promise<void> {
    if (this.waiting.length) await this.flush();
    for (let i = 0; i < BUCKETS; i++) await this.put('names', i, this.index.bucket(i));
  }
}

/** Reads pieces with the formats' own readers, and keeps account of what is left out. */
class SequenceReader {
  private readonly messages = new Set<string>();
  private unlisted = 0;
  private nucleic = 0;
  private annotated = false;

  private warn(message: string, { linesBefore }: Piece): void {
    if (this.messages.size >= MOST_WARNINGS) return void this.unlisted++;
    const inFile = (_: string, word: string, line: string): string =>
      `${word} ${Number(line) + linesBefore}`;
    this.messages.add(message.replace(/\b(line) (\d+)/gi, inFile));
  }

  read(piece: Piece): Sequence[] {
    const reader = formatNamed(piece.syntax).reader as Reader;
    try {
      const all = reader
        .read(piece.text, (message) => this.warn(message, piece))
        .flatMap((part) => (isKind(part, 'sequences', 'alignment') ? part.sequences : []));
      const kept = all.map(fromSeqres).filter((sequence) => sequence !== undefined);
      this.nucleic += all.length - kept.length;
      this.annotated ||= kept.some(({ tracks, properties }) => tracks ?? properties);
      return kept;
    } catch (error) {
      if (error instanceof InputError && error.place.line) error.place.line += piece.linesBefore;
      throw error;
    }
  }

  warnings(): string[] {
    const notes = [
      this.unlisted && `${count(this.unlisted, 'more warning')} followed.`,
      this.nucleic && `Left out ${count(this.nucleic, 'chain')} of DNA or RNA.`,
      this.annotated &&
        'A library keeps names, descriptions, metadata and residues, but no features.',
    ];
    return [...this.messages, ...notes.filter((note) => typeof note === 'string')];
  }
}

async function checkNameIsFree(byteStore: ByteStore, name: string): Promise<void> {
  if (!(await byteStore.list('catalog')).includes(name)) return;
  throw new InputError(
    `There is already a library called ${name}.`,
    'Give another name, or ask to replace it.',
  );
}

async function fill(
  byteStore: ByteStore,
  folder: string,
  source: ImportSource,
  options: ImportOptions,
  progress: Progress,
): Promise<Imported> {
  const writer = new PartWriter(byteStore, folder);
  const reader = new SequenceReader();
  async function* reported(): AsyncGenerator<Uint8Array> {
    let read = 0;
    for await (const bytes of source.stream) {
      yield bytes;
      read += bytes.length;
      const fraction = source.size ? Math.min(1, read / source.size) : 0;
      progress(fraction, count(writer.totals.records, 'entry', 'entries'));
    }
  }
  let name = '';
  let content: Content = 'sequences';
  for await (const piece of cutPieces(inflated(reported()))) {
    content = CONTENTS[piece.syntax];
    if (!name) {
      name = checkedName(options.name ?? defaultName(source.origin, content));
      if (!options.replace) await checkNameIsFree(byteStore, name);
    }
    if (content === 'sequences') await writer.addSequences(reader.read(piece));
    else await writer.addEntries(piece.text);
  }
  await writer.finish();
  if (!writer.totals.records)
    throw new InputError('The file contains no entry.', 'Check the file.');
  const day = source.modified?.toISOString().slice(0, 10);
  const manifest: Manifest = {
    version: STORE_VERSION,
    name,
    content,
    origin: source.origin,
    release: options.release ?? (day && `file of ${day}`),
    imported: new Date().toISOString(),
    folder,
    ...writer.totals,
  };
  return { manifest, warnings: reader.warnings() };
}

/** Streams a file into the store. If anything fails, the store is left as it was. */
export async function importLibrary(
  byteStore: ByteStore,
  source: ImportSource,
  options: ImportOptions,
  progress: Progress,
): Promise<Imported> {
  await sweep(byteStore);
  return byteStore.claim(async (folder) => {
    try {
      const imported = await fill(byteStore, folder, source, options, progress);
      await publish(byteStore, imported.manifest);
      return imported;
    } catch (error) {
      await byteStore.remove(`parts/${folder}`);
      if (error instanceof InputError) error.place.source ??= source.origin;
      throw error;
    }
  });
}
