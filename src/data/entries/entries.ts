import type { Warn } from '../../core/model/context';
import { isKind, sequencesData, type Data, type Kind } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { assignKeys } from '../../core/model/identity';
import {
  parseSegmentName,
  sliceSequence,
  type Range,
  type Sequence,
} from '../../core/model/sequence';
import {
  groupProteins,
  hasCoordinates,
  listProteins,
  structuresData,
  type Structures,
} from '../../core/model/structure';
import { count, list } from '../../core/model/words';
import type { DataHost } from '../host';
import { Unavailable } from '../http';
import { LocalFinder, importedProfile, type Found } from './local';
import { pfamFamily, type FamilyForm } from './pfam';
import { parseReferences, type Reference } from './references';
import { Missing, Session } from './session';
import { StarterStructures } from './starterStructures';
import { alphafoldModel, pdbEntry, scopDomain, type EntryForm } from './structures';
import { prefetchAccessions, uniprotEntry, uniprotQuery } from './uniprot';

/** Within what the services allow one user. */
const AT_ONCE = 3;

type Answer = Data[] | InputError;

function asInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

/** The kind in which each sort of entry is wanted. */
interface Forms {
  family: FamilyForm;
  entry: EntryForm;
}

/** Gathers names under a message, so that a thousand names with the same problem make one warning. */
class Tally {
  private readonly names = new Map<string, string[]>();

  add(key: string, name: string): void {
    if (!this.names.has(key)) this.names.set(key, []);
    this.names.get(key)?.push(name);
  }

  tell(warn: Warn, sentence: (names: string, key: string) => string): void {
    for (const [key, names] of this.names) warn(sentence(list(names, 'and', 100), key));
  }
}

async function fetchReference(
  session: Session,
  reference: Reference,
  forms: Forms,
): Promise<Data[]> {
  const { key } = reference;
  switch (reference.database) {
    case 'uniprot':
      return [sequencesData(await uniprotEntry(session, key))];
    case 'query':
      return [sequencesData(await uniprotQuery(session, key))];
    case 'pdb':
      return [await pdbEntry(session, forms.entry, key, reference.chain)];
    case 'scop':
      return [await scopDomain(session, forms.entry, key)];
    case 'alphafold':
      return [await alphafoldModel(session, forms.entry, key, reference.version)];
    case 'pfam':
      return pfamFamily(session, key, forms.family);
    case 'sample':
      throw new Missing('The sample has no such entry.');
    case 'domo':
      throw new Missing('DOMO no longer exists. Use a Pfam family, such as PF00042 or Globin.');
  }
}

/** Tries each database that the name fits. If none has it, the likeliest one's answer counts. */
async function fetchName(session: Session, name: string, forms: Forms): Promise<Answer> {
  const failures: InputError[] = [];
  for (const reference of parseReferences(name)) {
    // While the likelier database is out of reach, an entry of that name in another could be a wrong answer.
    if (failures[0] instanceof Unavailable && /^\d/.test(name)) break;
    const answer = await fetchReference(session, reference, forms).catch(asInputError);
    if (Array.isArray(answer)) return answer;
    failures.push(answer);
  }
  return (
    failures[0] ??
    new Missing('No library holds it, and it does not look like the name of a database entry.')
  );
}

async function fetchAll(
  session: Session,
  names: string[],
  forms: Forms,
): Promise<Map<string, Answer>> {
  const references = names.flatMap(parseReferences);
  const keys = references.flatMap(({ database, key }) => (database === 'uniprot' ? key : []));
  await prefetchAccessions(session, keys);
  const answers = new Map<string, Answer>();
  const queue = names.values();
  const lane = async (): Promise<void> => {
    for (const name of queue) answers.set(name, await fetchName(session, name, forms));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, lane));
  return answers;
}

function cutSegments(parts: readonly Data[], { first, last }: Range): Answer {
  if (!parts.every((part) => isKind(part, 'sequences', 'structures'))) {
    return new Missing('Only sequences and structures have segments.');
  }
  const sequences = parts.flatMap((part) =>
    part.kind === 'sequences' ? part.sequences : listProteins(part),
  );
  const short = sequences.find(
    ({ residues }) => first < 1 || last < first || last > residues.length,
  );
  if (!short) return [asData(sequences.map((each) => sliceSequence(each, first - 1, last)))];
  const length = count(short.residues.length, 'residue');
  return new Missing(`${short.id} has ${length}, so ${first}-${last} lies outside it.`);
}

/** Proteins as the kind that they are: with coordinates, structures. */
function asData(sequences: Sequence[]): Data {
  const all = sequences.every(hasCoordinates);
  return all ? structuresData(groupProteins(sequences)) : sequencesData(sequences);
}

/** The samples' chains may lack residues, and their entries without an accession are decades old. */
const isReliable = ({ sequences }: Found): boolean => sequences.every(({ id }) => id.includes('|'));

async function resolve(
  host: DataHost,
  names: string[],
  warn: Warn,
  forms: Forms,
): Promise<Map<string, Answer>> {
  const answers = new Map<string, Answer>();
  const left = (): string[] => names.filter((name) => !answers.has(name));
  const places = new Tally();
  function take(name: string, { sequences, place, isAmbiguous }: Found): void {
    answers.set(name, [asData(sequences)]);
    if (isAmbiguous) warn(`Several sequences in ${place} are called ${name}. The first was taken.`);
  }

  // These are the labels in names such as O7/1-50.
  for (const name of names.filter((each) => /^[IO]\d+$/i.test(each))) {
    const parts = await host.load(name, warn);
    if (parts) answers.set(name, parts);
  }
  for (const name of forms.family === 'profile' ? names : []) {
    const family = parseReferences(name).find(({ database }) => database === 'pfam');
    const profile = family && (await importedProfile(host, family.key));
    if (profile) answers.set(name, profile);
  }
  const starters = new StarterStructures(host);
  async function findStarter(name: string): Promise<Answer | undefined> {
    const found = await starters.named(name).catch(asInputError);
    if (!found || found instanceof InputError) return found;
    return [forms.entry === 'structures' ? structuresData([found]) : sequencesData(found.proteins)];
  }
  for (const name of left().filter((each) => parseReferences(each)[0]?.database === 'sample')) {
    const answer = await findStarter(name);
    if (answer) answers.set(name, answer);
  }
  // A library has no coordinates, so it must not answer for a structure.
  const needsAtoms = (name: string): boolean =>
    forms.entry === 'structures' &&
    ['pdb', 'scop', 'alphafold'].includes(parseReferences(name)[0]?.database);
  const plain = (): string[] => left().filter((name) => !needsAtoms(name));
  for (const withCoordinates of forms.entry === 'structures' ? [true, false] : [false]) {
    const own = new LocalFinder(host, withCoordinates ? left() : plain());
    await own.inHistory(withCoordinates);
    for (const [name, { place, sequences }] of own.found) {
      host.onFound?.(name, place);
      if (!sequences[0].accession) places.add(`${place} in the history`, name);
    }
    if (!withCoordinates) await own.inImported();
    own.found.forEach((found, name) => take(name, found));
  }

  const samples = new LocalFinder(host, plain());
  await samples.inSamples();
  for (const [name, found] of samples.found) {
    if (!isReliable(found)) continue;
    take(name, found);
    places.add(`the ${found.place} sample, which comes from an earlier release`, name);
  }
  if (left().length) {
    const session = new Session(host.byteStore, await host.settings(), warn, host.pace);
    const fetched = await fetchAll(session, left(), forms);
    for (const name of left()) {
      const answer = fetched.get(name) as Answer;
      answers.set(name, answer);
      if (!(answer instanceof InputError)) continue;
      const found = samples.found.get(name);
      const fallback = found ? [asData(found.sequences)] : await findStarter(name);
      if (fallback instanceof InputError && answer instanceof Unavailable) {
        const message = `${answer.message} In the sample: ${fallback.message}`;
        answers.set(name, new InputError(message, answer.hint));
      }
      if (!Array.isArray(fallback)) continue;
      answers.set(name, fallback);
      const caveat = `which may lack residues or chains of the entry. ${answer.message.replace(/\.$/, '')}`;
      places.add(`the ${found?.place ?? 'pdb_seq'} sample, ${caveat}`, name);
    }
  }
  places.tell(warn, (taken, place) => `Took ${taken} from ${place}.`);
  return answers;
}

/** Chains of one entry that are named one after the other lie in one space, as they do in its file. */
function joinChains(parts: readonly Data[]): Data[] {
  const joined: Data[] = [];
  const isChain = (part?: Data): part is Structures =>
    part?.kind === 'structures' &&
    part.structures.length === 1 &&
    !part.structures[0].others.length;
  for (const part of parts) {
    const last = joined.at(-1);
    const chains = isChain(last) && isChain(part) ? [last, part].flatMap(listProteins) : [];
    const both = groupProteins(chains);
    if (both.length === 1) joined[joined.length - 1] = structuresData(both);
    else joined.push(part);
  }
  return joined;
}

/** The entries that names stand for, in order. A name that cannot be had is reported and left out. */
export async function findEntries(
  host: DataHost,
  typed: readonly string[],
  warn: Warn,
  wanted: readonly Kind[] = [],
): Promise<Data[]> {
  const segments = typed.map((text) =>
    /^uniprot:/i.test(text) ? { name: text } : parseSegmentName(text),
  );
  const names = [...new Set(segments.map(({ name }) => name))];
  const answers = await resolve(host, names, warn, {
    family: wanted.find((kind) => kind === 'profile' || kind === 'alignment') ?? 'alignment',
    entry: wanted.includes('structures') ? 'structures' : 'sequences',
  });
  const reasons = new Tally();
  const parts = segments.flatMap(({ name, range }: ReturnType<typeof parseSegmentName>, index) => {
    const found = answers.get(name) as Answer;
    // The key comes before the cut, so that a segment shares it with its whole sequence.
    const whole = Array.isArray(found) ? found.map(assignKeys) : found;
    const answer = range && Array.isArray(whole) ? cutSegments(whole, range) : whole;
    if (Array.isArray(answer)) return answer;
    reasons.add(`${answer.message} ${answer.hint}`.trim(), typed[index]);
    return [];
  });
  reasons.tell(warn, (lost, reason) => `Left out ${lost}: ${reason}`);
  return joinChains(parts);
}
