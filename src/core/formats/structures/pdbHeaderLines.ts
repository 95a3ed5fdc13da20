/** The records that Patina writes above the atoms of a PDB file. */
import { toBatches } from '../../model/collections';
import { formatHeader, type Sequence } from '../../model/sequence';
import type { Assembly, Entry } from '../../model/structure';
import { oneLine } from '../records/fastaText';
import { isPdbCode } from './header';
import { BLANK_ID, MONTHS, OWN } from './pdbHeader';
import {
  listAssemblies,
  modifiedResidues,
  listResidueNames,
  writtenResidues,
  type WrittenChain,
} from './written';

const remark = (number: number, text: string): string =>
  `REMARK ${String(number).padStart(3)} ${text}`;
const asWord = (id: string): string => id.trim() || BLANK_ID;

/** A name that does not fit its three columns gives way to that of an unknown residue or ligand. */
export const shortName = (name: string, amino: boolean): string =>
  name.length <= 3 ? name : amino ? 'UNK' : 'UNL';

function continued(record: string, texts: readonly string[]): string[] {
  const pieces = texts.flatMap((text) => oneLine(text).match(/\S.{0,67}(?<!-)(?=\s|$)|\S+/g) ?? []);
  return pieces.map(
    (piece, i) => `${record.padEnd(7)}${(i ? `${i + 1} ` : '').padStart(i ? 4 : 3)}${piece}`,
  );
}

export function headerLine(kind: string, code: string, date = ''): string {
  const [year, month, day] = date.split('-');
  const deposited = day ? `${day}-${MONTHS[+month - 1]}-${year.slice(2)}` : '';
  const shown = code.length === 4 && isPdbCode(code) ? code.toUpperCase() : '';
  return `HEADER    ${kind.padEnd(40)}${deposited.padEnd(12)}${shown}`.trimEnd();
}

export const nameRemark = (id: string, sequence: Sequence): string =>
  remark(999, `${OWN.name} ${asWord(id)} ${oneLine(formatHeader(sequence))}`);

export function seqresLines(id: string, names: readonly string[]): string[] {
  return toBatches(names, 13).map((piece, i) => {
    const listed = piece.map((name) => shortName(name, true).padStart(3)).join(' ');
    return `SEQRES ${String(i + 1).padStart(3)} ${id || ' '} ${String(names.length).padStart(4)}  ${listed}`;
  });
}

function moleculeLines(proteins: readonly WrittenChain[]): string[] {
  const field = (key: string, value = ''): string[] =>
    value ? [`${key}: ${value.replaceAll(';', ',')};`] : [];
  const described = proteins.filter(({ protein, chain }) => protein?.description || chain.organism);
  const compounds = described.flatMap(({ id, protein }, i) => [
    `MOL_ID: ${i + 1};`,
    ...field('MOLECULE', protein?.description),
    `CHAIN: ${id || 'NULL'};`,
  ]);
  const sources = described.flatMap(({ chain }, i) =>
    chain.organism ? [`MOL_ID: ${i + 1};`, ...field('ORGANISM_SCIENTIFIC', chain.organism)] : [],
  );
  return [...continued('COMPND', compounds), ...continued('SOURCE', sources)];
}

function assemblyLines({ id, parts }: Assembly, chains: readonly WrittenChain[]): string[] {
  const ids = new Map(chains.map((written) => [written.chain.id, asWord(written.id)]));
  const lines = parts.flatMap((part) => [
    ...toBatches(part.chains, 9).map((some, i) => {
      const lead = i ? 'AND CHAINS:'.padStart(30) : 'APPLY THE FOLLOWING TO CHAINS:';
      return `${lead} ${some.map((chain) => ids.get(chain)).join(', ')}`;
    }),
    ...part.motions.flatMap((motion, i) =>
      toBatches(motion, 4).map(([x, y, z, shift], row) => {
        const turn = [x, y, z].map((value) => value.toFixed(6).padStart(10)).join('');
        return `  BIOMT${row + 1}${String(i + 1).padStart(4)}${turn}${shift.toFixed(5).padStart(15)}`;
      }),
    ),
  ]);
  return [`BIOMOLECULE: ${id}`, ...lines].map((line) => remark(350, line));
}

/** Which residues of SEQRES have atoms. Numbers and bonds do not always settle that. */
function observedRemarks(written: WrittenChain): string[] {
  const positions = new Set(
    writtenResidues(written, 0).flatMap(({ residue }) => residue.position ?? []),
  );
  if (positions.size === written.chain.sequence.length) return [];
  const lasts = [...positions].filter((at) => !positions.has(at + 1));
  const ranges = [...positions]
    .filter((at) => !positions.has(at - 1))
    .map((first, i) => `${first + 1}-${lasts[i] + 1}`);
  return toBatches(ranges, 5).map((some) =>
    remark(999, `${OWN.observed} ${asWord(written.id)} ${some.join(' ')}`),
  );
}

function modresLines({ chain, id }: WrittenChain, code: string): string[] {
  return modifiedResidues(chain)
    .filter(([{ name }]) => name.length <= 3)
    .map(([{ name, number, insertion }, parent]) => {
      const place = `${id || ' '} ${String(number).padStart(4)}${insertion || ' '}`;
      return `MODRES ${code} ${name.padStart(3)} ${place} ${parent}  MODIFIED RESIDUE`;
    });
}

export function headerLines(entry: Entry, chains: readonly WrittenChain[]): string[] {
  const { code, title, method = '', resolution, rWork, rFree, frame } = entry;
  const coded = code.length === 4 && isPdbCode(code);
  const proteins = chains.filter(({ protein }) => protein);
  const stated = (value: number | undefined, decimals: number): string[] => {
    if (value === undefined) return [];
    const short = value.toFixed(decimals);
    return [+short === value ? short : String(value)];
  };
  return [
    headerLine('STRUCTURE', code, entry.date),
    ...continued('TITLE', [title]),
    ...moleculeLines(proteins),
    ...continued('EXPDTA', [method]),
    ...stated(resolution, 2).map((text) => remark(2, `RESOLUTION. ${text.padStart(7)} ANGSTROMS.`)),
    ...stated(rWork, 3).map((text) => remark(3, `  R VALUE            (WORKING SET) : ${text}`)),
    ...stated(rFree, 3).map((text) => remark(3, `  FREE R VALUE                     : ${text}`)),
    ...Object.entries(entry.remarks ?? {}).flatMap(([number, lines]) =>
      lines.map((line) => remark(Number(number), oneLine(line))),
    ),
    ...listAssemblies(entry, chains).flatMap((assembly) => assemblyLines(assembly, chains)),
    ...(coded ? [] : [remark(999, `${OWN.code} ${oneLine(code)}`)]),
    ...(frame ? [remark(999, `${OWN.frame} ${oneLine(frame)}`)] : []),
    ...proteins.flatMap(({ id, protein }) =>
      protein && (protein.id !== code + id || protein.description.includes(';'))
        ? nameRemark(id, protein)
        : [],
    ),
    ...proteins.flatMap(observedRemarks),
    ...proteins.flatMap(({ id, chain }) => seqresLines(id, listResidueNames(chain))),
    ...proteins.flatMap((written) => modresLines(written, coded ? code.toUpperCase() : 'XXXX')),
  ];
}
