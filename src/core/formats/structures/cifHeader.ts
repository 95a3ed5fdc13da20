/** What an mmCIF file says beside its atoms. */
import type { Entry } from '../../model/structure';
import { THREE_LETTERS } from '../../model/threeLetters';
import { parseNumber } from '../text';
import type { CifRun } from './cifAtoms';
import type { CifRow } from './cifSyntax';
import { asSpecies, phrase, tidyEntry, type ChainFacts } from './header';
import { addParent, knownLetters, type Letters } from './residueNames';

/** The categories that are kept. Those of `patina_` hold what the dictionary has no place for. */
// prettier-ignore
export const CATEGORIES = [
  'entry', 'struct', 'exptl', 'refine', 'reflns', 'em_3d_reconstruction', 'pdbx_database_status',
  'database_pdb_rev', 'pdbx_database_pdb_obs_spr', 'pdbx_database_remark', 'entity', 'entity_poly',
  'entity_poly_seq', 'entity_src_gen', 'entity_src_nat', 'pdbx_entity_src_syn',
  'ma_target_ref_db_details', 'pdbx_struct_mod_residue', 'pdbx_struct_assembly_gen',
  'pdbx_struct_oper_list', 'patina_structure', 'patina_chain',
] as const;

export type Category = (typeof CATEGORIES)[number];
export type Rows = (category: Category) => readonly CifRow[];

const numberIn = (text: string | undefined): number | undefined => parseNumber(text ?? '');

/** `own` is the structure's row of `patina_structure`, if Patina wrote the file. */
export function readEntry(rows: Rows, code: string, own: CifRow = {}): Entry {
  const first = (category: Category, field: string): string | undefined =>
    rows(category).find((row) => row[field])?.[field];
  const remark = rows('pdbx_database_remark').find(({ id }) => id === '5')?.text;
  const methods = rows('exptl').flatMap(({ method }) => method ?? []);
  const date =
    own.date ??
    first('pdbx_database_status', 'recvd_initial_deposition_date') ??
    first('database_pdb_rev', 'date_original');
  return tidyEntry({
    code: phrase(own.code ?? code),
    title: phrase(own.title ?? first('struct', 'title') ?? ''),
    method: phrase(own.method ?? methods.join('; ')),
    resolution: numberIn(
      own.resolution ??
        first('em_3d_reconstruction', 'resolution') ??
        first('refine', 'ls_d_res_high') ??
        first('reflns', 'd_resolution_high'),
    ),
    rWork: numberIn(
      own.r_work ?? first('refine', 'ls_r_factor_r_work') ?? first('refine', 'ls_r_factor_obs'),
    ),
    rFree: numberIn(own.r_free ?? first('refine', 'ls_r_factor_r_free')),
    date: /^\d{4}-\d\d-\d\d/.exec(date ?? '')?.[0],
    assemblies: [],
    remarks: remark ? { 5: remark.split('\n').map(phrase) } : undefined,
    frame: phrase(own.frame ?? ''),
  });
}

export function readLetters(rows: Rows): Letters {
  const letters = knownLetters();
  for (const row of rows('pdbx_struct_mod_residue')) {
    addParent(letters, row.auth_comp_id ?? row.label_comp_id ?? '', row.parent_comp_id ?? '');
  }
  return letters;
}

/** Of several residue types at one position, the first is the sequence's. */
function readSequences(rows: Rows): Map<string | undefined, string[]> {
  const sequences = new Map<string | undefined, string[]>();
  rows('entity_poly_seq').forEach(({ entity_id, num, mon_id = 'UNK' }, i, all) => {
    if (!sequences.has(entity_id)) sequences.set(entity_id, []);
    else if (all[i - 1].num === num && all[i - 1].entity_id === entity_id) return;
    sequences.get(entity_id)?.push(mon_id);
  });
  for (const row of rows('entity_poly')) {
    if (sequences.has(row.entity_id) || !row.type?.includes('peptide')) continue;
    const letters = row.pdbx_seq_one_letter_code_can ?? row.pdbx_seq_one_letter_code;
    const names = letters
      ?.match(/\(\w+\)|\S/g)
      ?.map((one) => one.slice(1, -1) || THREE_LETTERS[one] || 'UNK');
    if (names) sequences.set(row.entity_id, names);
  }
  return sequences;
}

const ORGANISM_FIELDS: [Category, string, string][] = [
  ['entity_src_gen', 'entity_id', 'pdbx_gene_src_scientific_name'],
  ['entity_src_nat', 'entity_id', 'pdbx_organism_scientific'],
  ['pdbx_entity_src_syn', 'entity_id', 'organism_scientific'],
  ['ma_target_ref_db_details', 'target_entity_id', 'organism_scientific'],
];

/** What is known of each molecule, by its entity's id. */
export function readEntities(rows: Rows): Map<string | undefined, ChainFacts> {
  const entities = new Map<string | undefined, ChainFacts>();
  for (const [id, names] of readSequences(rows)) entities.set(id, { names });
  for (const { id, pdbx_description = '' } of rows('entity')) {
    entities.set(id, { ...entities.get(id), description: phrase(pdbx_description) });
  }
  for (const [category, key, field] of ORGANISM_FIELDS) {
    for (const row of rows(category)) {
      const facts = entities.get(row[key]);
      if (facts) facts.organism ||= asSpecies(phrase(row[field] ?? ''));
    }
  }
  return entities;
}

/** Each chain's facts, by the author's id: as its atoms tell its molecule, or else the list of polymers. */
export function readChainFacts(
  rows: Rows,
  entities: ReadonlyMap<string | undefined, ChainFacts>,
  runs: readonly CifRun[],
): Map<string, ChainFacts> {
  const chains = new Map<string, ChainFacts>();
  const ids = new Map(rows('patina_chain').map(({ asym_id, name }) => [asym_id, name]));
  for (const { chain, entity, asym, polymer } of runs) {
    if (polymer && !chains.has(chain))
      chains.set(chain, { ...entities.get(entity), id: ids.get(asym) });
  }
  if (rows('patina_structure').length) return chains;
  for (const { entity_id, pdbx_strand_id } of rows('entity_poly')) {
    for (const id of pdbx_strand_id?.match(/[^\s,]+/g) ?? []) {
      if (!chains.has(id)) chains.set(id, { ...entities.get(entity_id) });
    }
  }
  return chains;
}
