/** Finds a structure for each sequence: its own, the one that it names, or the closest known. */
import { fetchRecords } from '../../methods/search/found';
import { SEARCH_DEFAULTS, seededSearch } from '../../methods/search/seeded/iterate';
import {
  alignToChains,
  attachChain,
  findVariant,
  measureMatch,
  type ChainMatch,
  type MatchQuality,
} from '../../methods/structure/chainMatch';
import { restoreWhole } from '../../methods/superposition/thinnedRows';
import type { RunContext } from '../../model/context';
import { inheritIdentity } from '../../model/identity';
import { encode } from '../../model/residues';
import type { Sequence } from '../../model/sequence';
import { hasCoordinates, type Protein } from '../../model/structure';
import { openLibrary, describeLibrary } from '../search/report';
import { fetchNamedChains } from './namedChains';
import { CLOSEST_DEFAULTS, type ClosestSettings } from './thresholds';

export interface Closest extends MatchQuality, Partial<ChainMatch> {
  query: Sequence;
  /**
   * With `own` and `name`, the protein is the query itself. With `search` it is another record, with
   * its own key and metadata; a variant of the chain that the query names counts as that too.
   */
  source: 'own' | 'name' | 'search' | 'none';
  /** With `none`: the best hit, if there was any. The figures are then that hit's. */
  nearest?: string;
  /** The library, where it was searched. */
  library?: string;
}

export type Located = Closest & ChainMatch;

export const isLocated = (closest: Closest): closest is Located => !!closest.protein;

/** How many hits are tried, best first, for one that is close enough and can be fetched. */
const CANDIDATES = 10;

function matchItself(query: Sequence, protein: Protein, source: 'own' | 'name'): Closest {
  return { query, source, ...restoreWhole(protein), identity: 100, coverage: 100 };
}

/** The whole chain of a sequence whose residues were changed after it was read. */
function formerChain(query: Sequence): Protein[] {
  const { chain, description, accession, database } = query;
  if (!chain?.sequence) return [];
  const labels = { id: chain.entry.code + chain.id, description, accession, database };
  return [{ ...inheritIdentity(query), ...labels, residues: chain.sequence, chain }];
}

async function takeNamed(found: Closest[], context: RunContext, reasons: string[]): Promise<void> {
  const candidates = found.map(({ query, source }) =>
    source === 'none' ? formerChain(query) : [],
  );
  // The sample's chains often lack residues of the entry's, so a hit in it may fit the sample alone.
  for (const fromSample of [false, true]) {
    const open = [...found.keys()].filter(
      (i) => found[i].source === 'none' && !found[i].query.chain,
    );
    const queries = open.map((i) => found[i].query);
    const chains = await fetchNamedChains(queries, context, reasons, fromSample);
    open.forEach((i, k) => {
      const { query } = found[i];
      const protein = chains[k].map(({ chain }) => attachChain(query, chain)).find(Boolean);
      if (protein) found[i] = matchItself(query, protein, 'name');
      candidates[i].push(...chains[k]);
    });
  }
  found.forEach(({ query, source }, i) => {
    if (source !== 'none' || !candidates[i].length) return;
    const variant = findVariant(query, candidates[i]);
    if (variant) found[i] = { query, source: 'search', ...variant };
    else reasons.push(`${query.id} is not the sequence of ${candidates[i][0].id}.`);
  });
}

type LibraryHit = ReturnType<typeof measureMatch> & { record: Sequence };

/** Each query's hits, best first. */
async function searchFor(
  queries: readonly Sequence[],
  settings: ClosestSettings,
  context: RunContext,
): Promise<{ hits: LibraryHit[][]; library: string; isSample: boolean }> {
  const library = await openLibrary(settings.d, false, context);
  // Hits past the threshold are kept too, so as to name the nearest.
  const evalue = Math.max(settings.evalue, 0.1);
  const how = { ...SEARCH_DEFAULTS, evalue, mostSubjects: CANDIDATES };
  const coded = queries.map(({ residues }) => ({ codes: encode(residues) }));
  const results = [];
  for await (const { matches } of seededSearch(coded, library, how, context)) {
    results.push(matches.map(({ alignment, subject, evalue }) => ({ alignment, subject, evalue })));
  }
  const subjects = results.flat().map(({ subject }) => subject);
  const records = await fetchRecords(library, subjects);
  const hits = results.map((matches, i) =>
    matches.map(({ alignment, subject, evalue }) => {
      const record = records.get(subject) as Sequence;
      return { record, evalue, ...measureMatch(alignment, queries[i], record) };
    }),
  );
  return { hits, library: describeLibrary(library), isSample: !!library.info.sampleNotice };
}

async function takeSearched(
  found: Closest[],
  settings: ClosestSettings,
  context: RunContext,
  reasons: string[],
): Promise<void> {
  const open = [...found.keys()].filter((i) => found[i].source === 'none');
  if (!open.length) return;
  const queries = open.map((i) => found[i].query);
  const { hits, library, isSample } = await searchFor(queries, settings, context);
  const passes = ({ identity, coverage, evalue = 0 }: MatchQuality): boolean =>
    evalue <= settings.evalue && identity >= settings.identity && coverage >= settings.coverage;
  let waiting = open.map((i, k) => {
    const { record, identity = 0, coverage = 0, evalue } = hits[k].at(0) ?? {};
    found[i] = { ...found[i], library, nearest: record?.id, identity, coverage, evalue };
    return { i, left: hits[k].filter(passes) };
  });
  const fetched = new Map<string, Protein[]>();
  while ((waiting = waiting.filter(({ i, left }) => left.length && !found[i].protein)).length) {
    const needed = waiting
      .map(({ left }) => left[0].record)
      .filter((record) => !hasCoordinates(record) && !fetched.has(record.id));
    const chains = await fetchNamedChains(needed, context, reasons, isSample);
    needed.forEach(({ id }, k) => fetched.set(id, chains[k]));
    for (const { i, left } of waiting) {
      const { record, ...quality } = left.shift() as LibraryHit;
      const { query } = found[i];
      const named = hasCoordinates(record) ? [record] : (fetched.get(record.id) ?? []);
      const same = named.find(({ residues }) => residues === record.residues);
      const protein = same ?? findVariant(record, named)?.protein;
      if (!protein) continue;
      const own = same ? quality : { ...quality, ...alignToChains(query, [protein])[0] };
      if (passes(own)) found[i] = { ...own, query, protein, source: 'search', library };
    }
  }
}

/**
 * One answer for each sequence, in order. Without `search`, a sequence gets only its own structure
 * or the one that it names. Only the names of entries ever leave this computer.
 */
export async function findClosestStructures(
  sequences: readonly Sequence[],
  context: RunContext,
  { search = true, ...given }: Partial<ClosestSettings & { search: boolean }> = {},
): Promise<Closest[]> {
  const settings = { ...CLOSEST_DEFAULTS, ...given };
  const found = sequences.map((query): Closest =>
    hasCoordinates(query)
      ? matchItself(query, query, 'own')
      : { query, source: 'none', identity: 0, coverage: 0 },
  );
  const reasons: string[] = [];
  await takeNamed(found, context, reasons);
  if (search) await takeSearched(found, settings, context, reasons);
  reasons.forEach((reason) => context.warn(reason));
  return found;
}

function formatFigures({ identity, coverage, evalue }: MatchQuality): string {
  // Rounded down, so that 100% means all.
  const figures = `${Math.floor(identity)}% identity over ${Math.floor(coverage)}% of its residues`;
  return evalue === undefined ? figures : `${figures}, E = ${evalue.toExponential(0)}`;
}

export function describeClosest(closest: Closest): string {
  const { query, protein, source, nearest, evalue, library } = closest;
  if (source === 'own') return `${query.id} has its own coordinates.`;
  if (source === 'name') return `${query.id} took the coordinates of the chain of that name.`;
  if (protein) {
    const which =
      evalue === undefined ? 'is a variant of' : 'has no structure here; the closest known is';
    const what = protein.description ? ` (${protein.description})` : '';
    return `${query.id} ${which} ${protein.id}${what}: ${formatFigures(closest)}.`;
  }
  if (!library) return `${query.id} has no coordinates.`;
  const best = nearest ? ` The best hit, ${nearest}, has ${formatFigures(closest)}.` : '';
  return `No available structure is close enough to ${query.id}.${best}`;
}
