/** Entries that are on this computer already: in the history, or in a library. */
import { readInput } from '../../core/formats/read';
import type { Data } from '../../core/model/data';
import type { Sequence } from '../../core/model/sequence';
import { hasCoordinates } from '../../core/model/structure';
import type { DataHost } from '../host';
import { listManifests } from '../libraries/catalog';
import { namesOfSequence } from '../libraries/nameIndex';
import { openLibrary } from '../libraries/open';
import { STARTERS } from '../libraries/starters';
import { StoredLibrary } from '../libraries/stored';
import { parseReferences } from './references';
import { chainNamed } from './structures';

export interface Found {
  sequences: Sequence[];
  /** A label of the history, or a library's name. */
  place: string;
  /** Whether other sequences there have the same name. */
  isAmbiguous: boolean;
}

/** The spellings under which a name may be filed: `1REI_A` is `1reiA`, `SP:P01133` is `P01133`. */
function spellings(name: string): string[] {
  const [reference] = parseReferences(name);
  if (reference?.database === 'pdb') return [reference.key + (reference.chain ?? ''), name];
  return reference?.database === 'uniprot' ? [name, reference.key] : [name];
}

/** One record, or all the chains of an entry. Isoforms share their entry's name, and yield to it. */
function choose(spelling: string, records: readonly Sequence[]): Sequence[] {
  const named = chainNamed(records, spelling);
  if (named) return [named];
  if (records.every(({ database }) => database === 'pdb')) return [...records];
  return [records.find(({ id }) => !/-\d+\|/.test(id)) ?? records[0]];
}

/** Copies of one sequence, the chains of an entry and the isoforms of a protein are not ambiguous. */
function isAmbiguous([first, ...rest]: readonly Sequence[], records: readonly Sequence[]): boolean {
  const differs = ({ id, residues, metadata }: Sequence): boolean =>
    id === first.id &&
    (residues !== first.residues || JSON.stringify(metadata) !== JSON.stringify(first.metadata));
  return !rest.length && records.some(differs);
}

/** `trim` and `structalign` may have taken residues out of a chain's sequence. */
const isThinned = (sequence: Sequence): boolean =>
  !!sequence.chain && (!hasCoordinates(sequence) || !!sequence.chain.models[0].whole);

/** A row may hold only some chains of an entry, and tracks and properties stay in their row. */
function wholeRecords(sequences: readonly Sequence[]): Sequence[] {
  return sequences
    .filter(({ residues, start, wholeLength }) => residues && !start && !wholeLength)
    .filter((sequence) => !isThinned(sequence))
    .map(({ key, id, description, residues, metadata, accession, database }) => ({
      key,
      id,
      description,
      residues,
      ...(metadata && { metadata }),
      ...(database && database !== 'pdb' && { accession, database }),
    }));
}

/** Only coordinates that are still the file's may answer to its name. */
function wholeProteins(sequences: readonly Sequence[]): Sequence[] {
  return sequences
    .filter((sequence) => hasCoordinates(sequence) && !sequence.chain.entry.frame)
    .flatMap((protein) =>
      wholeRecords([protein]).map((record) => ({ ...record, chain: protein.chain })),
    );
}

export class LocalFinder {
  readonly found = new Map<string, Found>();

  constructor(
    private readonly host: DataHost,
    private readonly names: readonly string[],
  ) {}

  private get left(): string[] {
    return this.names.filter((name) => !this.found.has(name));
  }

  private note(place: string, records: readonly Sequence[]): void {
    const filed = new Map<string, Sequence[]>(
      this.left.flatMap(spellings).map((spelling) => [spelling.toUpperCase(), []]),
    );
    for (const record of records) {
      const keys = new Set(namesOfSequence(record).map((name) => name.toUpperCase()));
      for (const key of keys) filed.get(key)?.push(record);
    }
    const lookUp = (spelling: string): Sequence[] => filed.get(spelling.toUpperCase()) ?? [];
    for (const name of this.left) {
      const spelling = spellings(name).find((each) => lookUp(each).length);
      if (!spelling) continue;
      const named = lookUp(spelling);
      const sequences = choose(spelling, named);
      this.found.set(name, { sequences, place, isAmbiguous: isAmbiguous(sequences, named) });
    }
  }

  private async search(library: StoredLibrary): Promise<void> {
    this.note(library.info.name, await library.sequencesNamed(this.left.flatMap(spellings)));
  }

  async inHistory(withCoordinates = false): Promise<void> {
    if (!this.left.length) return;
    for await (const { label, sequences } of this.host.history?.() ?? []) {
      this.note(label, withCoordinates ? wholeProteins(sequences) : wholeRecords(sequences));
      if (!this.left.length) return;
    }
  }

  async inImported(): Promise<void> {
    for (const manifest of await listManifests(this.host.byteStore)) {
      if (manifest.content !== 'sequences' || !this.left.length) continue;
      await this.search(new StoredLibrary(this.host.byteStore, manifest));
    }
  }

  async inSamples(): Promise<void> {
    for (const name of Object.keys(STARTERS)) {
      const library = this.left.length ? await openLibrary(this.host, name) : undefined;
      if (library?.info.sampleNotice) await this.search(library);
    }
  }
}

export async function importedProfile(host: DataHost, name: string): Promise<Data[] | undefined> {
  for (const manifest of await listManifests(host.byteStore)) {
    if (manifest.content !== 'profiles') continue;
    const text = await new StoredLibrary(host.byteStore, manifest).profileNamed(name);
    if (text) return readInput(text, manifest.name).parts;
  }
  return undefined;
}
