import type { Warn } from '../../model/context';
import type { Assembly, Entry, Residue, Structure } from '../../model/structure';
import { oneLine } from '../records/fastaText';
import { joinLines } from '../text';
import { MOTION_FIELDS } from './cifAssemblies';
import { cifCategory, cifValue, loopHead, type CifValues } from './cifSyntax';
import { isPdbCode } from './header';
import {
  fixed,
  inPolymer,
  isHetero,
  listAssemblies,
  listResidueNames,
  modelCount,
  modifiedResidues,
  writtenChains,
  writtenResidues,
  type WrittenChain,
  type WrittenResidue,
} from './written';

// prettier-ignore
const ATOM_FIELDS = [
  'group_PDB', 'id', 'type_symbol', 'label_atom_id', 'label_alt_id', 'label_comp_id',
  'label_asym_id', 'label_entity_id', 'label_seq_id', 'pdbx_PDB_ins_code', 'Cartn_x', 'Cartn_y',
  'Cartn_z', 'occupancy', 'B_iso_or_equiv', 'pdbx_formal_charge', 'auth_seq_id', 'auth_comp_id',
  'auth_asym_id', 'auth_atom_id', 'pdbx_PDB_model_num',
];

/** Readers such as gemmi pass over an assembly that lacks these columns. */
const UNKNOWN_OF_ASSEMBLY = {
  details: '',
  method_details: '',
  oligomeric_details: '',
  oligomeric_count: '',
};

type EntityType = 'polymer' | 'non-polymer' | 'water';

/** The polymer, the ligands or the water of one chain. Each is written as an entity of its own. */
interface Unit {
  written: WrittenChain;
  type: EntityType;
  asym: string;
  entity: number;
}

const entityType = (residue: Residue): EntityType =>
  inPolymer(residue) ? 'polymer' : residue.type === 'water' ? 'water' : 'non-polymer';

/** A, B, … Z, AA, BA: as the archive counts. */
const asymId = (index: number): string =>
  String.fromCharCode(65 + (index % 26)) + (index < 26 ? '' : asymId(Math.floor(index / 26) - 1));

/** A blank id is a quoted space, since `?` would say that the chain has none of the author's. */
const authorId = ({ id }: WrittenChain): string => id || ' ';

class Block {
  readonly units: Unit[] = [];
  readonly models: string[] = [];
  private serial = 0;
  private readonly quoted = new Map<string, string>();

  private value(text: string): string {
    let value = this.quoted.get(text);
    if (value === undefined) this.quoted.set(text, (value = cifValue(text)));
    return value;
  }

  add(chains: readonly WrittenChain[]): void {
    const first = this.units.length;
    const residues = Array.from({ length: modelCount(chains) }, (_, model) =>
      chains.map((chain) => writtenResidues(chain, model)),
    );
    for (const type of ['polymer', 'non-polymer', 'water'] as const) {
      chains.forEach((written, i) => {
        if (!residues.some((model) => model[i].some(({ residue }) => entityType(residue) === type)))
          return;
        const before = this.units.length;
        this.units.push({ written, type, asym: asymId(before), entity: before + 1 });
      });
    }
    const units = this.units.slice(first);
    for (const model of residues) {
      const byChain = new Map(chains.map((chain, i) => [chain, model[i]]));
      this.models.push(
        units.map((unit) => this.atomRows(unit, byChain.get(unit.written) ?? [])).join(''),
      );
    }
  }

  private atomRows(unit: Unit, residues: readonly WrittenResidue[]): string {
    const lines: string[] = [];
    let ordinal = 0;
    let before: Residue | undefined;
    for (const { residue, atoms } of residues) {
      if (entityType(residue) !== unit.type) continue;
      const { number, insertion, position } = residue;
      if (before?.number !== number || before.insertion !== insertion) ordinal++;
      before = residue;
      const name = this.value(residue.name);
      const place = unit.type !== 'polymer' ? '.' : position === undefined ? ordinal : position + 1;
      const group = isHetero(residue) ? 'HETATM' : 'ATOM';
      const label = `${name} ${unit.asym} ${unit.entity} ${place} ${this.value(insertion)}`;
      const author = `${number} ${name} ${this.value(authorId(unit.written))}`;
      for (let at = residue.from; at < residue.to; at++) {
        const atom = this.value(atoms.names[at]);
        const altLoc = atoms.altLocs?.[at] ? this.value(atoms.altLocs[at]) : '.';
        const coordinate = (axis: number): string => fixed(atoms.xyz[3 * at + axis], 3);
        lines.push(
          `${group} ${++this.serial} ${this.value(atoms.elements[at])} ${atom} ${altLoc} ${label} ` +
            `${coordinate(0)} ${coordinate(1)} ${coordinate(2)} ${fixed(atoms.occupancies[at], 2)} ` +
            `${fixed(atoms.bFactors[at], 2)} ${atoms.charges?.[at] || '?'} ${author} ${atom} ${this.models.length + 1}`,
        );
      }
    }
    return joinLines(lines);
  }
}

function moleculeCategories(units: readonly Unit[]): string[] {
  const proteins = units.filter(({ type, written }) => type === 'polymer' && written.protein);
  const category = (name: string, getRows: (unit: Unit) => CifValues | CifValues[]): string =>
    cifCategory(name, proteins.flatMap<CifValues>(getRows));
  const entities = units.map(({ entity, type, written: { protein } }) => ({
    id: entity,
    type,
    pdbx_description: type === 'polymer' ? oneLine(protein?.description ?? '') : undefined,
  }));
  const asyms = units.map(({ asym, entity }) => ({ id: asym, entity_id: entity }));
  let modified = 0;
  return [
    cifCategory('entity', entities),
    category('entity_poly', ({ entity, written }) => ({
      entity_id: entity,
      type: 'polypeptide(L)',
      pdbx_seq_one_letter_code_can: written.chain.sequence.replace(/.{80}(?!$)/g, '$&\n'),
      pdbx_strand_id: authorId(written),
    })),
    category('entity_poly_seq', ({ entity, written }) =>
      listResidueNames(written.chain).map((name, i) => ({
        entity_id: entity,
        num: i + 1,
        mon_id: name,
      })),
    ),
    category('entity_src_nat', ({ entity, written: { chain } }) =>
      chain.organism ? [{ entity_id: entity, pdbx_organism_scientific: chain.organism }] : [],
    ),
    cifCategory('struct_asym', asyms),
    category('pdbx_struct_mod_residue', ({ asym, written }) =>
      modifiedResidues(written.chain).map(([{ name, number, position = 0 }, parent]) => ({
        id: ++modified,
        label_asym_id: asym,
        label_comp_id: name,
        label_seq_id: position + 1,
        auth_asym_id: authorId(written),
        auth_seq_id: number,
        parent_comp_id: parent,
      })),
    ),
    category('patina_chain', ({ asym, written: { id, chain, protein } }) =>
      protein?.id === chain.entry.code + id ? [] : [{ asym_id: asym, name: protein?.id }],
    ),
  ];
}

function entryCategories(id: string, entry: Entry): string[] {
  const { title, method, resolution, rWork, rFree, date, remarks = {} } = entry;
  const stated = (name: string, values: CifValues): string =>
    Object.values(values).some(Boolean) ? cifCategory(name, [{ entry_id: id, ...values }]) : '';
  const methods = method ? method.split(/; */).map((one) => ({ entry_id: id, method: one })) : [];
  const texts = Object.entries(remarks).map(([id, lines]) => ({ id, text: lines.join('\n') }));
  return [
    stated('struct', { title }),
    stated('pdbx_database_status', { recvd_initial_deposition_date: date }),
    cifCategory('exptl', methods),
    stated('refine', {
      ls_d_res_high: resolution,
      ls_R_factor_R_work: rWork,
      ls_R_factor_R_free: rFree,
    }),
    cifCategory('pdbx_database_remark', texts),
  ];
}

function assemblyCategories(assemblies: readonly Assembly[], units: readonly Unit[]): string[] {
  const operations: CifValues[] = [];
  const generators = assemblies.flatMap(({ id, parts }) =>
    parts.map((part) => {
      const numbers = part.motions.map((motion) =>
        operations.push({
          id: operations.length + 1,
          type: '',
          ...Object.fromEntries(MOTION_FIELDS.map((field, i) => [field, motion[i]])),
        }),
      );
      const asyms = part.chains.flatMap((chain) =>
        units.filter(({ written }) => written.chain.id === chain),
      );
      return {
        assembly_id: id,
        oper_expression: numbers.join(),
        asym_id_list: asyms.map(({ asym }) => asym).join(),
      };
    }),
  );
  const described = assemblies.map(({ id }) => ({ id, ...UNKNOWN_OF_ASSEMBLY }));
  return [
    cifCategory('pdbx_struct_assembly', described),
    cifCategory('pdbx_struct_assembly_gen', generators),
    cifCategory('pdbx_struct_oper_list', operations),
  ];
}

const movesChains = ({ parts }: Assembly): boolean =>
  parts.some(({ motions }) => motions.length > 1);

/** Several structures become the models of one block, since few programs read a second block. */
export function writeCif(structures: readonly Structure[], warn: Warn): string {
  const block = new Block();
  const chains = structures.map(writtenChains);
  const members = structures.map(({ entry }, i): CifValues => {
    const first_model = block.models.length + 1;
    block.add(chains[i]);
    const models = { first_model, last_model: block.models.length };
    const { code, title, method, resolution, rWork: r_work, rFree: r_free, date, frame } = entry;
    return { ...models, code, title, method, resolution, r_work, r_free, date, frame };
  });
  const only = structures.length === 1 ? structures[0].entry : undefined;
  const deposited = only && isPdbCode(only.code);
  const id = deposited
    ? only.code.toUpperCase()
    : (only?.code.replace(/[^!-~]/g, '_') ?? 'structures');
  const assemblies = structures.map(({ entry }, i) => listAssemblies(entry, chains[i]));
  if (!only && assemblies.flat().some(movesChains)) {
    warn(
      'An mmCIF file of several structures cannot hold their assemblies. Run assembly first to write those.',
    );
  }
  return [
    `data_${id}\n#\n`,
    cifCategory('entry', [{ id }]),
    ...(only ? entryCategories(id, only) : []),
    ...moleculeCategories(block.units),
    ...(only ? assemblyCategories(assemblies[0], block.units) : []),
    deposited && !only.frame ? '' : cifCategory('patina_structure', members),
    loopHead('atom_site', ATOM_FIELDS),
    ...block.models,
    '#\n',
  ].join('');
}
