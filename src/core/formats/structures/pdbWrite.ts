import { sumBy, toBatches } from '../../model/collections';
import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Sequence } from '../../model/sequence';
import { countAtoms, type Coordinates, type Structure } from '../../model/structure';
import { count, list } from '../../model/words';
import { joinLines } from '../text';
import { headerLine, headerLines, nameRemark, seqresLines, shortName } from './pdbHeaderLines';
import { toResidueNames } from './residueNames';
import {
  fixed,
  inPolymer,
  isHetero,
  modelCount,
  writtenChains,
  writtenResidues,
  type WrittenChain,
  type WrittenResidue,
} from './written';

const CHAIN_IDS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const MAX_SERIAL = 99_999;
/** Biopython knows a record only by all its six columns. */
const END = 'END   ';
const USE_CIF = 'Use the cif format, which has no such limit.';

/** Gives each chain an id of one character. */
function withShortIds(structure: Structure, warn: Warn): WrittenChain[] {
  const chains = writtenChains(structure);
  const spare = [...CHAIN_IDS].filter((free) => chains.every(({ id }) => id !== free));
  const long = chains.filter(({ id }) => id.length > 1);
  if (long.length > spare.length) {
    throw new InputError(
      `${structure.entry.code} has ${count(chains.length, 'chain')}; a PDB file holds at most ${CHAIN_IDS.length}.`,
      USE_CIF,
    );
  }
  if (!long.length) return chains;
  const renamed = long.map(({ id }, i) => `${id} as ${spare[i]}`);
  const changes = list(renamed, 'and', Infinity);
  warn(`A PDB file has one column for a chain’s id. Wrote ${changes}; cif keeps the ids.`);
  return chains.map((chain) =>
    long.includes(chain) ? { ...chain, id: spare[long.indexOf(chain)] } : chain,
  );
}

function inColumns(text: string, width: number, what: string): string {
  if (text.length <= width) return text.padStart(width);
  throw new InputError(
    `The ${what} ${text} does not fit the ${count(width, 'column')} of a PDB file.`,
    USE_CIF,
  );
}

/** Columns 18 to 27. */
function residueField({ residue }: WrittenResidue, chain: string, warn: Warn): string {
  const { name, number, insertion, type } = residue;
  const short = type === 'water' && name.length > 3 ? 'HOH' : shortName(name, type === 'amino');
  if (short !== name) {
    warn(
      `A PDB file has three columns for a residue’s name. Wrote ${name} as ${short}; cif keeps it.`,
    );
  }
  const place =
    inColumns(String(number), 4, 'residue number') + inColumns(insertion, 1, 'insertion code');
  return `${short.padStart(3)} ${chain || ' '}${place}`;
}

function atomLine(written: WrittenResidue, atom: number, serial: string, residue: string): string {
  const { names, elements, xyz, occupancies, bFactors, altLocs, charges } = written.atoms;
  const [name, element, charge] = [names[atom], elements[atom], charges?.[atom]];
  // The element's symbol ends in column 14.
  const flush = name.length > 3 || element.length > 1 || /^\d/.test(name);
  const coordinate = (axis: number): string =>
    inColumns(fixed(xyz[3 * atom + axis], 3), 8, 'coordinate');
  const bFactor = fixed(bFactors[atom], 2);
  return (
    `${isHetero(written.residue) ? 'HETATM' : 'ATOM  '}${serial} ` +
    inColumns((flush ? name : ` ${name}`).padEnd(4), 4, 'atom name') +
    `${inColumns(altLocs?.[atom] ?? '', 1, 'alternate location')}${residue}   ` +
    `${coordinate(0)}${coordinate(1)}${coordinate(2)}` +
    inColumns(fixed(occupancies[atom], 2), 6, 'occupancy') +
    inColumns(bFactor.length > 6 ? bFactors[atom].toFixed(0) : bFactor, 6, 'B-factor') +
    `${element.padStart(12)}${charge ? `${Math.abs(charge)}${charge > 0 ? '+' : '-'}` : '  '}`
  );
}

/** As in the archive: every polymer with its TER, then the ligands, then the water. */
function modelText(chains: readonly WrittenChain[], model: number, warn: Warn): string {
  const lines: string[] = [];
  const serial = (): string => String((lines.length % MAX_SERIAL) + 1).padStart(5);
  const residues = chains.map((chain) => writtenResidues(chain, model));
  for (const kind of ['polymer', 'ligand', 'water']) {
    chains.forEach(({ id }, i) => {
      let field = '';
      for (const written of residues[i]) {
        const { residue } = written;
        if ((inPolymer(residue) ? 'polymer' : residue.type) !== kind) continue;
        field = residueField(written, id, warn);
        for (let atom = residue.from; atom < residue.to; atom++) {
          lines.push(atomLine(written, atom, serial(), field));
        }
      }
      if (field && kind === 'polymer') lines.push(`TER   ${serial()}      ${field}`);
    });
  }
  if (lines.length > MAX_SERIAL) {
    warn(
      `A PDB file can number only ${count(MAX_SERIAL, 'atom')}, so the numbers start again after that. Every atom is written; cif numbers them all.`,
    );
  }
  return joinLines(lines);
}

/** Several structures become the models of one file, which is how viewers take a superposition. */
export function writePdb(structures: readonly Structure[], warn: Warn): string {
  const several = structures.length > 1;
  const headers = several
    ? [joinLines([headerLine(`${structures.length} STRUCTURES, AS MODELS`, '')])]
    : [];
  const models: string[] = [];
  for (const structure of structures) {
    const chains = withShortIds(structure, warn);
    const first = models.length + 1;
    for (let model = 0; model < modelCount(chains); model++)
      models.push(modelText(chains, model, warn));
    const own = first === models.length ? `MODEL ${first}` : `MODELS ${first}-${models.length}`;
    const lines = headerLines(structure.entry, chains);
    headers.push(joinLines(several ? lines.map((line) => `REMARK 999 ${own}: ${line}`) : lines));
  }
  const body = models.map((text, i) =>
    models.length > 1 ? `MODEL ${String(i + 1).padStart(8)}\n${text}ENDMDL\n` : text,
  );
  return `${headers.join('')}${body.join('')}${END}\n`;
}

function seqresEntry(sequences: readonly Sequence[]): string[] {
  const code = /^\d[a-z\d]{3}(?=[A-Za-z\d]$)/.exec(sequences[0].id)?.[0] ?? '';
  const own = sequences.map(({ id }) =>
    code && /^\w{5}$/.test(id) && id.startsWith(code) ? id[4] : '',
  );
  const oneEntry = own.every(Boolean) && new Set(own).size === own.length;
  const chains = oneEntry ? own : [...CHAIN_IDS];
  return [
    headerLine('PROTEIN SEQUENCES', oneEntry ? code : ''),
    ...sequences.map((sequence, i) => nameRemark(chains[i], sequence)),
    ...sequences.flatMap(({ residues }, i) => seqresLines(chains[i], toResidueNames(residues))),
    END,
  ];
}

/** Sequences without coordinates. There are only so many chain ids: more go in further entries. */
export function writeSeqres(sequences: readonly Sequence[]): string {
  const batches = toBatches(sequences, CHAIN_IDS.length);
  return batches.map((batch) => joinLines(seqresEntry(batch))).join('');
}

/** Whether a PDB file holds the structures without a change to any id, name or number. */
export function fitsPdb(structures: readonly Structure[]): boolean {
  const fits = ({ residues, atoms }: Coordinates): boolean =>
    residues.every(({ name, number }) => name.length <= 3 && number > -1000 && number < 10_000) &&
    atoms.names.every(({ length }) => length <= 4) &&
    atoms.xyz.every((value) => value > -999.999 && value < 9999.999);
  return structures.every((structure) => {
    const chains = writtenChains(structure);
    const lines = sumBy(chains, ({ chain }) => countAtoms(chain.models[0]) + 1);
    return (
      lines <= MAX_SERIAL &&
      chains.every(({ id, chain }) => id.length <= 1 && chain.models.every(fits))
    );
  });
}
