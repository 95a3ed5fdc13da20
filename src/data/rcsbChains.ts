/** Finds entries with RCSB's search API, and describes their protein chains with its data API. */
import * as v from 'valibot';
import type { Progress, Warn } from '../core/model/context';
import { InputError } from '../core/model/errors';
import { tryParseJson } from '../core/model/json';
import { abbreviateMethod, type PdbChain, type PdbQuery } from '../core/model/pdbChain';
import { count, list } from '../core/model/words';
import type { DataHost } from './host';
import { Client } from './http';

/** Their distinct chains are about as many as can be compared in a few minutes. */
export const MOST_QUERY_ENTRIES = 50_000;
const ROWS_PER_PAGE = 10_000;
const ENTRIES_PER_REQUEST = 500;

const maybe = v.nullish;
const many = <S extends v.GenericSchema>(
  item: S,
): v.NullishSchema<v.ArraySchema<S, undefined>, []> => v.nullish(v.array(item), []);

const FOUND = v.object({
  total_count: v.number(),
  result_set: many(v.object({ identifier: v.string() })),
});

const ENTRY = v.object({
  rcsb_id: v.string(),
  exptl: many(v.object({ method: v.string() })),
  refine: many(v.record(v.string(), v.unknown())),
  rcsb_entry_info: maybe(
    v.object({
      resolution_combined: many(v.number()),
      deposited_atom_count: maybe(v.number()),
      deposited_modeled_polymer_monomer_count: maybe(v.number()),
    }),
  ),
  polymer_entities: many(
    v.object({
      entity_poly: v.object({
        rcsb_entity_polymer_type: maybe(v.string()),
        pdbx_seq_one_letter_code_can: maybe(v.string(), ''),
        pdbx_strand_id: maybe(v.string(), ''),
      }),
      rcsb_polymer_entity: maybe(v.object({ pdbx_description: maybe(v.string()) })),
      rcsb_entity_source_organism: many(v.object({ ncbi_scientific_name: maybe(v.string()) })),
    }),
  ),
});

const DESCRIBED = v.object({
  data: maybe(v.object({ entries: many(maybe(ENTRY)) })),
  errors: many(v.object({ message: v.string() })),
});

const DESCRIBE = `query($ids: [String!]!) { entries(entry_ids: $ids) {
  rcsb_id exptl { method } refine { ls_R_factor_R_work ls_R_factor_R_free }
  rcsb_entry_info { resolution_combined deposited_atom_count deposited_modeled_polymer_monomer_count }
  polymer_entities {
    entity_poly { rcsb_entity_polymer_type pdbx_seq_one_letter_code_can pdbx_strand_id }
    rcsb_polymer_entity { pdbx_description }
    rcsb_entity_source_organism { ncbi_scientific_name }
  }
} }`;

/** Nothing where the service has nothing. */
async function post<S extends v.GenericSchema>(
  client: Client,
  path: string,
  request: object,
  schema: S,
): Promise<v.InferOutput<S> | undefined> {
  const body = new Blob([JSON.stringify(request)], { type: 'application/json' });
  const { status, text } = await client.ask(path, body);
  if (status === 204) return undefined;
  if (status === 400) {
    const { message = '' } = tryParseJson<{ message?: string }>(text) ?? {};
    throw new InputError(`${client.title} refused the query. ${message}`.trim(), 'Check -query.');
  }
  const { success, output } = v.safeParse(schema, tryParseJson(text));
  if (status !== 200 || !success) throw client.unreadable();
  return output;
}

function makeTerminal(service: string, parameters: object): object {
  return { type: 'terminal', service, parameters };
}

/** Words, a node of a query, or a whole request as RCSB's query editor shows it. */
function parseQueryNode(text: string): unknown {
  if (!text.trim().startsWith('{')) return makeTerminal('full_text', { value: text });
  const given = tryParseJson<{ query?: unknown }>(text);
  if (given) return given.query ?? given;
  throw new InputError('-query is not well-formed JSON.', 'Put it on one line, in single quotes.');
}

function buildSearch({ text, organism, xrayOnly, worstResolution }: PdbQuery): object {
  const conditions = [
    ['entity_poly.rcsb_entity_polymer_type', 'exact_match', 'Protein'],
    ['rcsb_entity_source_organism.taxonomy_lineage.name', 'exact_match', organism],
    ['exptl.method', 'exact_match', xrayOnly ? 'X-RAY DIFFRACTION' : undefined],
    ['rcsb_entry_info.resolution_combined', 'less_or_equal', worstResolution],
  ];
  const nodes = conditions
    .filter(([, , value]) => value !== undefined)
    .map(([attribute, operator, value]) => makeTerminal('text', { attribute, operator, value }));
  const all = text ? [parseQueryNode(text), ...nodes] : nodes;
  return { type: 'group', logical_operator: 'and', nodes: all };
}

function checkEntryCount(entries: number): void {
  if (entries <= MOST_QUERY_ENTRIES) return;
  throw new InputError(
    `The query finds ${count(entries, 'entry', 'entries')}, but the limit is ${count(MOST_QUERY_ENTRIES, 'entry', 'entries')}.`,
    'Narrow it with -organism, -maxRes or -query, or cull from Leaf’s data files.',
  );
}

async function findCodes(client: Client, query: PdbQuery, warn: Warn): Promise<string[]> {
  const codes: string[] = [];
  for (let total = 1; codes.length < total;) {
    const request_options = {
      paginate: { start: codes.length, rows: ROWS_PER_PAGE },
      results_content_type: ['experimental'],
    };
    const request = { query: buildSearch(query), return_type: 'entry', request_options };
    const page = await post(client, '/rcsbsearch/v2/query', request, FOUND);
    if (!page?.result_set.length) {
      if (codes.length)
        warn(`${client.title} listed only ${codes.length} of its ${total} entries.`);
      break;
    }
    checkEntryCount((total = page.total_count));
    codes.push(...page.result_set.map(({ identifier }) => identifier));
  }
  return codes;
}

function readChains(entry: v.InferOutput<typeof ENTRY>): PdbChain[] {
  const { rcsb_id, exptl, refine, rcsb_entry_info: info } = entry;
  // The schema and the recorded replies spell these fields differently.
  const refined = (name: RegExp): number | undefined =>
    refine
      .flatMap((record) => Object.entries(record))
      .find(([key, value]) => name.test(key) && typeof value === 'number')?.[1] as number;
  const atoms = info?.deposited_atom_count ?? Infinity;
  const shared = {
    entry: rcsb_id.toLowerCase(),
    method: abbreviateMethod(exptl.map(({ method }) => method).join()),
    resolution: info?.resolution_combined[0],
    rValue: refined(/^ls_r_?factor_r_?work$/i),
    rFree: refined(/^ls_r_?factor_r_?free$/i),
    alphaCarbonsOnly: atoms < 2 * (info?.deposited_modeled_polymer_monomer_count ?? 0),
  };
  return entry.polymer_entities.flatMap(({ entity_poly: polymer, ...entity }) => {
    if (polymer.rcsb_entity_polymer_type !== 'Protein') return [];
    const residues = polymer.pdbx_seq_one_letter_code_can.replace(/\s/g, '');
    const organisms = entity.rcsb_entity_source_organism.flatMap(
      (it) => it.ncbi_scientific_name ?? [],
    );
    return polymer.pdbx_strand_id.split(',').map((chain) => ({
      ...shared,
      id: shared.entry + chain.trim(),
      length: residues.length,
      residues,
      description: entity.rcsb_polymer_entity?.pdbx_description ?? undefined,
      organism: organisms.join('; ') || undefined,
    }));
  });
}

export async function findPdbChains(
  host: DataHost,
  query: PdbQuery,
  warn: Warn,
  progress: Progress,
): Promise<PdbChain[]> {
  const settings = await host.settings();
  const search = new Client('rcsb_search', settings, host.pace);
  const data = new Client('rcsb_data', settings, host.pace);
  progress(0, 'searching RCSB');
  const found = query.codes ?? (await findCodes(search, query, warn));
  const codes = [...new Set(found.map((code) => code.toUpperCase()))].sort();
  checkEntryCount(codes.length);
  const unknown = new Set(codes);
  const chains: PdbChain[][] = [];
  for (let from = 0; from < codes.length; from += ENTRIES_PER_REQUEST) {
    progress(from / codes.length, 'asking RCSB for the chains');
    const variables = { ids: codes.slice(from, from + ENTRIES_PER_REQUEST) };
    const reply = await post(data, '/graphql', { query: DESCRIBE, variables }, DESCRIBED);
    if (!reply?.data || reply.errors.length) {
      throw data.unavailable(
        `could not describe the entries (${reply?.errors[0]?.message ?? 'no reply'})`,
      );
    }
    for (const entry of reply.data.entries) {
      if (entry && unknown.delete(entry.rcsb_id.toUpperCase())) chains.push(readChains(entry));
    }
  }
  if (unknown.size) warn(`${data.title} has no data for ${list([...unknown])}.`);
  return chains.flat();
}
