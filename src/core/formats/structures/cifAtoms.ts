/** The category `atom_site` of an mmCIF file. */
import { InputError } from '../../model/errors';
import { lineAt, quote } from '../text';
import { cifError, type Cells } from './cifSyntax';
import { inferElement, isNucleotide, isStandard } from './residueNames';
import { numberAt, wordReader } from './scan';
import { Site, type Run, type Sites } from './sites';

/** With the archive's own ids, to which the rest of the file refers. */
export interface CifRun extends Run {
  asym: string;
  entity: string;
}

const REQUIRED = [
  ['cartn_x'],
  ['cartn_y'],
  ['cartn_z'],
  ['auth_atom_id', 'label_atom_id'],
  ['auth_comp_id', 'label_comp_id'],
];

/** A new value in any of these begins another residue. */
// prettier-ignore
const RESIDUE_FIELDS = [
  'auth_seq_id', 'label_seq_id', 'auth_comp_id', 'label_comp_id', 'pdbx_pdb_ins_code',
  'auth_asym_id', 'label_asym_id', 'pdbx_pdb_model_num',
];

/** Gives what takes each row. Where the author's ids are absent, the archive's are used. */
export function atomReader(
  text: string,
  fields: readonly string[],
  sites: Sites,
  runs: CifRun[],
): (cells: Cells) => void {
  const column = (field: string): number => 2 * fields.indexOf(field);
  const [x, y, z, occupancy] = ['cartn_x', 'cartn_y', 'cartn_z', 'occupancy'].map(column);
  const [bFactor, charge] = ['b_iso_or_equiv', 'pdbx_formal_charge'].map(column);
  const [authorAtom, labelAtom] = ['auth_atom_id', 'label_atom_id'].map(column);
  const [altLoc, element, author] = ['label_alt_id', 'type_symbol', 'auth_asym_id'].map(column);
  const residueColumns = RESIDUE_FIELDS.map(column).filter((at) => at >= 0);
  const lacking = REQUIRED.find((any) => !any.some((field) => fields.includes(field)));
  const read = wordReader(text);
  const word = (cells: Cells, at: number): string => (at < 0 ? '' : read(cells[at], cells[at + 1]));
  const number = (cells: Cells, at: number): number =>
    at < 0 ? NaN : numberAt(text, cells[at], cells[at + 1]);
  const site = new Site();
  let opened: Cells | undefined;

  function continues(cells: Cells, first: Cells): boolean {
    for (const at of residueColumns) {
      const length = cells[at + 1] - cells[at];
      if (length !== first[at + 1] - first[at]) return false;
      for (let i = 0; i < length; i++) {
        if (text.charCodeAt(cells[at] + i) !== text.charCodeAt(first[at] + i)) return false;
      }
    }
    return true;
  }

  function damaged(cells: Cells): InputError {
    if (lacking) {
      const hint = 'Patina reads the mmCIF of macromolecules, with Cartesian coordinates.';
      return new InputError(`The atoms have no column _atom_site.${lacking[0]}.`, hint, {
        line: lineAt(text, cells[0]),
      });
    }
    const line = text.slice(cells[0], cells[0] + 200).split('\n')[0];
    return cifError(text, cells[0], `${quote(line)} is not a complete atom record.`);
  }

  function open(cells: Cells): void {
    const value = (field: string): string => word(cells, column(field));
    const name = value('auth_comp_id') || value('label_comp_id');
    const [asym, group] = [value('label_asym_id'), value('group_pdb')];
    const position = number(cells, column('label_seq_id')) - 1;
    const run: CifRun = {
      model: Number(value('pdbx_pdb_model_num')) || 1,
      chain: author >= 0 && cells[author + 1] > cells[author] ? word(cells, author) : asym,
      name,
      number: Number(value('auth_seq_id') || value('label_seq_id')),
      insertion: value('pdbx_pdb_ins_code'),
      hetero: group ? group !== 'ATOM' : !isStandard(name) && !isNucleotide(name),
      position: Number.isInteger(position) ? position : undefined,
      asym,
      entity: value('label_entity_id'),
      from: 0,
      to: 0,
    };
    if (!name || !Number.isInteger(run.number)) throw damaged(cells);
    sites.open(run);
    runs.push(run);
    opened = [...cells];
  }

  return (cells) => {
    site.x = number(cells, x);
    site.y = number(cells, y);
    site.z = number(cells, z);
    site.name = word(cells, authorAtom) || word(cells, labelAtom);
    if (!site.name || !Number.isFinite(Math.fround(site.x + site.y + site.z))) throw damaged(cells);
    if (!opened || !continues(cells, opened)) open(cells);
    const share = number(cells, occupancy);
    site.occupancy = Number.isNaN(share) ? 1 : share;
    site.bFactor = number(cells, bFactor) || 0;
    site.charge = number(cells, charge) || 0;
    site.altLoc = word(cells, altLoc);
    site.element =
      word(cells, element).toUpperCase() || inferElement(site.name, runs[runs.length - 1].name);
    sites.add(site);
  };
}
