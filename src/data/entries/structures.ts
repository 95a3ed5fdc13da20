/** PDB entries, SCOP domains and AlphaFold models. The cache holds their whole mmCIF files. */
import { entryRows, entrySequences, entryStructure } from '../../core/formats/structures/cifRead';
import { sequencesData, type Sequences } from '../../core/model/data';
import { inheritIdentity } from '../../core/model/identity';
import { sliceSequence, type Sequence } from '../../core/model/sequence';
import {
  groupProteins,
  structuresData,
  type Protein,
  type Structure,
  type Structures,
} from '../../core/model/structure';
import { count, list } from '../../core/model/words';
import { asUnavailable, Unavailable } from '../http';
import type { Service } from '../settings';
import { Missing, type Fetched, type Session } from './session';

/** Coordinates are read only where a tool wants them. */
export type EntryForm = 'sequences' | 'structures';

/** Only for when AlphaFold's API, which names the current file, cannot be reached. */
const LAST_KNOWN_MODEL_VERSION = '6';

async function askCif(
  session: Session,
  service: Service,
  path: string,
): Promise<string | undefined> {
  const { status, text } = await session.ask(service, path);
  if (status !== 200) return undefined;
  if (!/^data_/m.test(text.slice(0, 1000))) throw session.client(service).unreadable();
  return text;
}

async function coordinates(session: Session, entry: string): Promise<string | undefined> {
  const first = await askCif(session, 'rcsb_files', `/download/${entry}.cif`).catch(asUnavailable);
  if (!(first instanceof Unavailable)) return first;
  const path = `/entry-files/download/${entry}.cif.gz`;
  const second = await askCif(session, 'pdbe', path).catch(asUnavailable);
  if (second instanceof Unavailable) throw first;
  return second;
}

interface Removed {
  rcsb_repository_holdings_removed?: { id_codes_replaced_by?: string[] };
}

async function fetchEntry(session: Session, entry: string): Promise<Fetched> {
  const name = entry.toUpperCase();
  const text = await coordinates(session, entry);
  if (text) {
    if (!/^_pdbx_database_status\.status_code\s+OBS\b/m.test(text)) return { text };
    const changes = entryRows(text)('pdbx_database_pdb_obs_spr');
    const successor = changes.find(({ id }) => id === 'OBSLTE')?.pdb_id;
    return { text, notes: [`${name} is obsolete${successor ? `; see ${successor}` : ''}.`] };
  }
  const holding = await session
    .askJson<Removed>('rcsb_data', `/rest/v1/holdings/removed/${name}`)
    .catch((error: unknown) => void asUnavailable(error));
  if (!holding?.rcsb_repository_holdings_removed) throw new Missing('The PDB has no such entry.');
  const successors = holding.rcsb_repository_holdings_removed.id_codes_replaced_by ?? [];
  // A successor's chains and numbering may differ, so it is named and not taken in its place.
  throw new Missing(
    successors.length
      ? `The PDB has replaced ${name} by ${list(successors)}.`
      : `The PDB has withdrawn ${name}.`,
  );
}

/** Chain names keep their case, since large entries have both `A` and `a`. */
export function chainNamed<S extends Sequence>(chains: readonly S[], id: string): S | undefined {
  return (
    chains.find((chain) => chain.id === id) ??
    chains.find((chain) => chain.id.toUpperCase() === id.toUpperCase())
  );
}

function pickChain<S extends Sequence>(chains: readonly S[], entry: string, chain: string): S {
  const found = chainNamed(chains, entry + chain);
  if (found) return found;
  const names = list(chains.map(({ id }) => id.slice(entry.length)));
  const others = names && `, only ${names}`;
  throw new Missing(`${entry.toUpperCase()} has no protein chain ${chain}${others}.`);
}

/** One protein chain with the ligands that have its chain id or, if none is named, the whole entry. */
export function chainOfStructure(structure: Structure, chain?: string): Structure {
  if (chain === undefined) return structure;
  const { entry, proteins } = structure;
  return { entry, proteins: [pickChain(proteins, entry.code, chain)], others: [] };
}

function sequencesIn(text: string, entry: string): Sequence[] {
  const chains = entrySequences(text, entry);
  if (!chains.length) throw new Missing(`${entry.toUpperCase()} holds no protein.`);
  return chains.sort((a, b) => a.id.length - b.id.length || (a.id < b.id ? -1 : 1));
}

/** Several names may be chains of one entry, which is then read once. */
function structureIn(session: Session, text: string, entry: string): Structure {
  const structure =
    session.structures.get(entry) ??
    entryStructure(text, entry, (message) => session.warn(`${entry}: ${message}`));
  if (!structure) throw new Missing(`${entry.toUpperCase()} has no coordinates.`);
  session.structures.set(entry, structure);
  return structure;
}

const entryText = (session: Session, entry: string): Promise<string> =>
  session.cached(`pdb ${entry}`, () => fetchEntry(session, entry));

export async function pdbEntry(
  session: Session,
  form: EntryForm,
  entry: string,
  chain?: string,
): Promise<Sequences | Structures> {
  const text = await entryText(session, entry);
  if (form === 'structures') {
    return structuresData([chainOfStructure(structureIn(session, text, entry), chain)]);
  }
  const chains = sequencesIn(text, entry);
  return sequencesData(chain === undefined ? chains : [pickChain(chains, entry, chain)]);
}

async function pdbChain(
  session: Session,
  form: EntryForm,
  entry: string,
  chain: string,
): Promise<Sequence> {
  const found = await pdbEntry(session, form, entry, chain);
  return found.kind === 'sequences' ? found.sequences[0] : found.structures[0].proteins[0];
}

/** The pieces of a domain: as one sequence or, with coordinates, each by itself. */
function joinDomain(
  pieces: readonly Sequence[],
  id: string,
  description: string,
): Sequences | Structures {
  const label = { description, accession: id, database: 'scop' };
  if (!pieces[0].chain) {
    const residues = pieces.map((piece) => piece.residues).join('');
    return sequencesData([{ ...inheritIdentity(pieces[0], id), id, ...label, residues }]);
  }
  const proteins = pieces.map((piece) => ({
    ...piece,
    ...label,
    ...(pieces.length === 1 && { id }),
  }));
  return structuresData(groupProteins(proteins as Protein[]));
}

interface Mapping {
  scop_id: string;
  chain_id: string;
  segment_id: number;
  start: { residue_number: number };
  end: { residue_number: number };
}

interface Family {
  description?: string;
  sccs?: string;
  mappings: Mapping[];
}

async function scopFamilies(session: Session, entry: string): Promise<Family[]> {
  const text = await session.cached(`scop ${entry}`, async () => {
    type Mappings = Record<string, { SCOP?: Record<string, Family> } | undefined>;
    const reply = await session.askJson<Mappings>('pdbe', `/api/mappings/${entry}`);
    return { text: JSON.stringify(Object.values(reply?.[entry]?.SCOP ?? {})) };
  });
  return JSON.parse(text) as Family[];
}

export async function scopDomain(
  session: Session,
  form: EntryForm,
  id: string,
): Promise<Sequences | Structures> {
  const entry = id.slice(1, 5);
  const families = await scopFamilies(session, entry).catch(asUnavailable);
  const known = families instanceof Unavailable ? [] : families;
  const family = known.find(({ mappings }) => mappings.some(({ scop_id }) => scop_id === id));
  if (!family) {
    const others = [...new Set(known.flatMap(({ mappings }) => mappings.map((m) => m.scop_id)))];
    if (others.length) throw new Missing(`SCOP 1.75 divides ${entry} into ${list(others.sort())}.`);
    if (!/[a-z\d]_$/.test(id)) {
      throw families instanceof Unavailable ? families : new Missing('It is not in SCOP 1.75.');
    }
    const chain = await pdbChain(session, form, entry, id[5].toUpperCase());
    session.warn(`The range of ${id} was not found, so all of ${chain.id} was taken.`);
    return joinDomain([chain], id, `${chain.id} ${chain.description}`);
  }
  const segments = family.mappings.filter(({ scop_id }) => scop_id === id);
  const ranges: string[] = [];
  const pieces: Sequence[] = [];
  for (const { chain_id, start, end } of segments.sort((a, b) => a.segment_id - b.segment_id)) {
    const chain = await pdbChain(session, form, entry, chain_id);
    ranges.push(`${chain.id}/${start.residue_number}-${end.residue_number}`);
    const to = Math.min(end.residue_number, chain.residues.length);
    pieces.push(sliceSequence(chain, start.residue_number - 1, to));
  }
  const verb = form === 'sequences' ? 'joins' : 'comes as';
  if (ranges.length > 1)
    session.warn(`${id} ${verb} ${count(ranges.length, 'segment')}: ${list(ranges)}.`);
  const description = [ranges.join(','), family.sccs, family.description].filter(Boolean).join(' ');
  return joinDomain(pieces, id, description);
}

interface Prediction {
  modelEntityId?: string;
  entryId?: string;
  cifUrl?: string;
}

async function modelFile(session: Session, model: string, version?: string): Promise<string> {
  const direct = `/files/${model}-model_v${version ?? LAST_KNOWN_MODEL_VERSION}.cif`;
  const accession = /^AF-(.+)-F\d+$/.exec(model)?.[1] ?? model;
  const listed = await session
    .askJson<Prediction[]>('alphafold', `/api/prediction/${accession}`)
    .catch(asUnavailable);
  if (listed instanceof Unavailable) return direct;
  // The list holds the isoforms too, and not always the canonical sequence first.
  const ids = Array.isArray(listed) ? listed.map((each) => each.modelEntityId ?? each.entryId) : [];
  const address = listed?.[ids.indexOf(model)]?.cifUrl;
  // The file is taken from the same address as the list, which may be a mirror's.
  if (address) return address.replace(/^.*?(?=\/files\/)/, '');
  const others = ids.length ? `, only ${list(ids.map(String))}` : '';
  throw new Missing(`AlphaFold DB has no such model${others}.`);
}

export async function alphafoldModel(
  session: Session,
  form: EntryForm,
  model: string,
  version?: string,
): Promise<Sequences | Structures> {
  const text = await session.cached(`alphafold ${model} ${version ?? ''}`, async () => {
    const path = await modelFile(session, model, version);
    const text = await askCif(session, 'alphafold', path);
    if (!text) throw new Missing('AlphaFold DB has no file for this model.');
    const served = /_v(\d+)\.cif/.exec(path)?.[1];
    const moved = version && served !== version;
    return { text, notes: moved ? [`${model} was taken in its current version, ${served}.`] : [] };
  });
  const labelled = <S extends Sequence>(chains: readonly S[]): S[] =>
    chains.map((chain) => ({
      ...chain,
      id: chains.length > 1 ? chain.id : model,
      accession: model,
      database: 'alphafold',
    }));
  if (form === 'sequences') return sequencesData(labelled(sequencesIn(text, model)));
  const structure = structureIn(session, text, model);
  return structuresData([{ ...structure, proteins: labelled(structure.proteins) }]);
}
