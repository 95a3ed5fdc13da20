/** The structure that stands for a sequence: its own, the one that it names, or the closest known. */
import { alignPair } from '../../methods/pairwise/alignPair';
import { blastGaps } from '../../methods/pairwise/gaps';
import { BOTH, QUERY_ONLY, SUBJECT_ONLY, type PairAlignment } from '../../methods/pairwise/path';
import { queryProfile } from '../../methods/pairwise/queryProfile';
import { matrixNamed } from '../../methods/scoring/matrices';
import { fetchRecords } from '../../methods/search/found';
import { SEARCH_DEFAULTS, seededSearch } from '../../methods/search/seeded/iterate';
import type { RunContext } from '../../model/context';
import { encode } from '../../model/residues';
import { getRange, sliceSequence, type Sequence } from '../../model/sequence';
import { hasCoordinates, type Protein } from '../../model/structure';
import { checkLibrary, describeLibrary } from '../search/report';
import { loadLibrary } from '../sources';
import { namedChains } from './namedChains';
import { restoreWhole } from './thinning';
import { CLOSEST_DEFAULTS, type ClosestSettings } from './thresholds';

export interface Likeness {
  /** For each letter of the query, its index in the other's residues, or -1. */
  residueMap: Int32Array;
  /** Per cent of the alignment's columns, gap columns counted. */
  identity: number;
  /** Per cent of the query's residues that face one of the other's. */
  coverage: number;
  /** Absent where nothing was searched. */
  evalue?: number;
}

export interface Closest extends Likeness {
  query: Sequence;
  /** With `own` and `name`, this is the query’s own chain. Absent if none is close enough. */
  protein?: Protein;
  /** `search` also where the query is only like the chain that it names; then there is no E-value. */
  source: 'own' | 'name' | 'search' | 'none';
  /** With `none`: the best hit, if there was any. The figures are then that hit's. */
  nearest?: string;
  /** The library, where it was searched. */
  library?: string;
}

/**
 * A sequence that is this like the chain of its name is a mutant or another construct of it. Gaps
 * do not count against this identity, since either may lack the residues without coordinates.
 */
const VARIANT = { identity: 90, coverage: 80 };

/** How many hits are tried, best first, for one that is close enough and can be had. */
const CANDIDATES = 10;

function measureSimilarity(
  { path, queryFrom, subjectFrom }: PairAlignment,
  query: string,
  subject: string,
): Likeness {
  const residueMap = new Int32Array(query.length).fill(-1);
  let [i, j, pairs, identities] = [queryFrom, subjectFrom, 0, 0];
  for (const step of path) {
    if (step === BOTH) {
      residueMap[i] = j;
      pairs++;
      if (query[i] === subject[j]) identities++;
    }
    if (step !== SUBJECT_ONLY) i++;
    if (step !== QUERY_ONLY) j++;
  }
  return {
    residueMap,
    identity: (100 * identities) / (path.length || 1),
    coverage: (100 * pairs) / query.length,
  };
}

/** By their best local alignment (BLOSUM62, gaps 11 + 1 per residue), whose raw score comes too. */
export function likenessTo(query: Sequence, protein: Protein): Likeness & { score: number } {
  const profile = queryProfile(encode(query.residues), matrixNamed('BLOSUM62'));
  const alignment = alignPair(profile, encode(protein.residues), {
    mode: 'local',
    gaps: blastGaps(11, 1),
  });
  return {
    ...measureSimilarity(alignment, query.residues, protein.residues),
    score: alignment.score,
  };
}

function itself(query: Sequence, given: Protein, source: 'own' | 'name'): Closest {
  const { protein, indices } = restoreWhole(given);
  const residueMap = Int32Array.from(query.residues, (_, i) => indices?.[i] ?? i);
  return { query, protein, source, residueMap, identity: 100, coverage: 100 };
}

function nothing(query: Sequence): Closest {
  const residueMap = new Int32Array(query.residues.length).fill(-1);
  return { query, source: 'none', residueMap, identity: 0, coverage: 0 };
}

/** The query with a chain's coordinates, if the chain has its letters: where it says, or in one place only. */
function withChain(query: Sequence, whole: Protein): Protein | undefined {
  const { chain } = whole;
  const inPlace = { ...query, chain };
  if (hasCoordinates(inPlace)) return inPlace;
  const from = chain.sequence.indexOf(query.residues);
  if (from < 0 || from !== chain.sequence.lastIndexOf(query.residues)) return undefined;
  const { first } = getRange(sliceSequence(whole, from, from + query.residues.length));
  return { ...query, chain, start: first, wholeLength: chain.sequence.length };
}

function findVariant(query: Sequence, proteins: readonly Protein[]): Closest | undefined {
  const [best] = proteins
    .map((protein) => ({ protein, ...likenessTo(query, protein) }))
    .filter(({ protein, residueMap, coverage }) => {
      const same = residueMap.filter((j, i) => protein.residues[j] === query.residues[i]).length;
      const paired = residueMap.filter((j) => j >= 0).length;
      return coverage >= VARIANT.coverage && 100 * same >= VARIANT.identity * paired;
    })
    .sort((a, b) => b.score - a.score);
  return best && { query, source: 'search', ...best };
}

/** The whole chain of a sequence whose residues were changed after it was read. */
function formerChain({ chain, description, accession, database }: Sequence): Protein[] {
  if (!chain?.sequence) return [];
  return [
    {
      id: chain.entry.code + chain.id,
      description,
      accession,
      database,
      residues: chain.sequence,
      chain,
    },
  ];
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
    const chains = await namedChains(
      open.map((i) => found[i].query),
      context,
      reasons,
      fromSample,
    );
    open.forEach((i, k) => {
      const { query } = found[i];
      const protein = chains[k].map((whole) => withChain(query, whole)).find(Boolean);
      if (protein) found[i] = itself(query, protein, 'name');
      candidates[i].push(...chains[k]);
    });
  }
  found.forEach(({ query, source }, i) => {
    if (source !== 'none' || !candidates[i].length) return;
    found[i] = findVariant(query, candidates[i]) ?? found[i];
    if (!found[i].protein)
      reasons.push(`${query.id} is not the sequence of ${candidates[i][0].id}.`);
  });
}

interface Candidate extends Likeness {
  record: Sequence;
}

/** Each query's hits, best first. */
async function searchFor(
  queries: readonly Sequence[],
  settings: ClosestSettings,
  context: RunContext,
): Promise<{ hits: Candidate[][]; library: string; isSample: boolean }> {
  const library = await loadLibrary(settings.library, context);
  await checkLibrary(library, false, context.warn);
  // Hits past the threshold are kept too, so as to name the nearest.
  const how = {
    ...SEARCH_DEFAULTS,
    evalue: Math.max(settings.evalue, 0.1),
    mostSubjects: CANDIDATES,
  };
  const coded = queries.map(({ residues }) => ({ codes: encode(residues) }));
  const results = [];
  for await (const { matches } of seededSearch(coded, library, how, context)) {
    results.push(matches.map(({ alignment, subject, evalue }) => ({ alignment, subject, evalue })));
  }
  const records = await fetchRecords(
    library,
    results.flat().map(({ subject }) => subject),
  );
  const hits = results.map((matches, i) =>
    matches.map(({ alignment, subject, evalue }) => {
      const record = records.get(subject) as Sequence;
      return {
        record,
        evalue,
        ...measureSimilarity(alignment, queries[i].residues, record.residues),
      };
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
  const { hits, library, isSample } = await searchFor(
    open.map((i) => found[i].query),
    settings,
    context,
  );
  const passes = ({ identity, coverage, evalue = 0 }: Likeness): boolean =>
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
    const chains = await namedChains(needed, context, reasons, isSample);
    needed.forEach(({ id }, k) => fetched.set(id, chains[k]));
    for (const { i, left } of waiting) {
      const { record, ...likeness } = left.shift() as Candidate;
      const { query } = found[i];
      const named = hasCoordinates(record) ? [record] : (fetched.get(record.id) ?? []);
      const same = named.find(({ residues }) => residues === record.residues);
      const protein = same ?? findVariant(record, named)?.protein;
      if (!protein) continue;
      const own = same ? likeness : { ...likenessTo(query, protein), evalue: likeness.evalue };
      if (passes(own)) found[i] = { query, protein, source: 'search', library, ...own };
    }
  }
}

/** One answer for each sequence, in order. Only the names of entries ever leave this computer. */
export async function closestStructures(
  sequences: readonly Sequence[],
  context: RunContext,
  given: Partial<ClosestSettings> = {},
): Promise<Closest[]> {
  const settings = { ...CLOSEST_DEFAULTS, ...given };
  const found = sequences.map((query) =>
    hasCoordinates(query) ? itself(query, query, 'own') : nothing(query),
  );
  const reasons: string[] = [];
  await takeNamed(found, context, reasons);
  if (settings.search) await takeSearched(found, settings, context, reasons);
  reasons.forEach((reason) => context.warn(reason));
  return found;
}

function formatFigures({ identity, coverage, evalue }: Likeness): string {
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
  return `No structure at hand is close enough to ${query.id}.${best}`;
}
