/** The records of a PDB file other than its atoms. Most are read by words, since spaces may be lost. */
import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Assembly } from '../../model/structure';
import { count } from '../../model/words';
import { parseNumber, quote, splitFirstWord, splitWords, type Line } from '../text';
import { asSpecies, getChainFacts, isPdbCode, phrase, tidyEntry, type Header } from './header';
import { addParent, knownLetters } from './residueNames';

export const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

/** The format has no place for these, so Patina writes them in remark 999. */
export const OWN = {
  name: 'CHAIN NAME',
  observed: 'CHAIN OBSERVED',
  code: 'ENTRY NAME',
  frame: 'FRAME',
} as const;

/** What stands for a blank chain id where it is a word. */
export const BLANK_ID = '_';

/** The text of each line after its record name, by that name: `SEQRES`, `REMARK 350`. */
type Records = (name: string) => Line[];

function groupRecords(lines: readonly Line[]): Records {
  // Until 1996, each line ended with the entry's code and its own number.
  const stamp = / (\d\w{3}) +\d+ *$/.exec(lines[0]?.text ?? '')?.[1];
  const stamped = stamp && new RegExp(`${stamp}[A-Z]? *\\d+ *$`);
  const records = new Map<string, Line[]>();
  for (const { text: whole, number } of lines) {
    const text = stamped ? whole.replace(stamped, '') : whole;
    const [head, remark] = /^REMARK +(\d+)|^\w{0,6}/.exec(text) as (string | undefined)[];
    const name = remark ? `REMARK ${remark}` : (head as string);
    if (!records.has(name)) records.set(name, []);
    records.get(name)?.push({ text: text.slice(head?.length), number });
  }
  return (name) => records.get(name) ?? [];
}

/** A record that goes on over numbered lines. A word that is split at its hyphen is joined again. */
function continued(lines: readonly Line[]): string {
  const pieces = lines.map(({ text }, i) =>
    (i ? text.replace(/^\s{0,4}\d{1,3}/, '') : text).trim(),
  );
  return phrase(pieces.map((piece) => (/\S-$/.test(piece) ? piece : `${piece} `)).join(''));
}

function readSeqres(lines: readonly Line[], header: Header, warn?: Warn): void {
  const stated = new Map<string, { length: number; line: number }>();
  for (const { text, number } of lines) {
    const words = splitWords(text).slice(1);
    const id = /^\d+$/.test(words[1] ?? '') ? (words.shift() as string) : '';
    const { length } = stated.get(id) ?? { length: Number(words[0]) || 0 };
    stated.set(id, { length, line: number });
    const names = (getChainFacts(header, id).names ??= []);
    names.push(...words.slice(1, 1 + Math.min(13, length - names.length)));
  }
  for (const [id, { length, line }] of stated) {
    const { names = [] } = getChainFacts(header, id);
    if (names.length === length) continue;
    delete getChainFacts(header, id).names;
    // An unknown sequence is one line, with the serial number 0.
    if (names.join() === 'UNK') continue;
    const message = `SEQRES lists ${count(names.length, 'residue')} of chain ${id}, but states ${length}.`;
    if (!warn) throw new InputError(message, 'Check that the whole file was copied.', { line });
    warn(`${message} Its sequence is taken from the atoms.`);
  }
}

const chainIds = (text: string): string[] =>
  (text.match(/[^\s,]+/g) ?? []).map((id) => (id === 'NULL' || id === BLANK_ID ? '' : id));

function readMolecules(records: Records, header: Header): void {
  const field = (text: string, key: string): string =>
    new RegExp(`(?:^|[; ])${key}:([^;]*)`).exec(text)?.[1].trim() ?? '';
  const splitMolecules = (name: string): string[] => continued(records(name)).split(/(?=MOL_ID:)/);
  const sources = new Map(splitMolecules('SOURCE').map((text) => [field(text, 'MOL_ID'), text]));
  for (const molecule of splitMolecules('COMPND')) {
    const source = sources.get(field(molecule, 'MOL_ID')) ?? '';
    for (const id of chainIds(field(molecule, 'CHAIN'))) {
      const facts = getChainFacts(header, id);
      facts.description = field(molecule, 'MOLECULE');
      facts.organism = asSpecies(field(source, 'ORGANISM_SCIENTIFIC'));
    }
  }
}

function readMissing(lines: readonly Line[], header: Header): void {
  for (const { text } of lines) {
    const found = /^\s+(?:1 +)?[A-Z]\w{0,2} +(?:([A-Za-z]) *|(\d) +)?(-?\d+)([A-Z]?)\s*$/.exec(
      text,
    );
    if (!found) continue;
    const facts = getChainFacts(header, found[1] ?? found[2] ?? '');
    (facts.missing ??= []).push({ number: Number(found[3]), insertion: found[4] });
  }
}

function readAssemblies(lines: readonly Line[]): Assembly[] {
  const assemblies: Assembly[] = [];
  for (const { text, number } of lines) {
    const id = /^\s*BIOMOLECULE:\s*(\w+)/.exec(text)?.[1];
    if (id) assemblies.push({ id, parts: [] });
    const parts = assemblies.at(-1)?.parts;
    const [, opens, chains] = /^\s*(?:(APPLY THE FOLLOWING TO)|AND) CHAINS:(.*)/.exec(text) ?? [];
    if (opens) parts?.push({ chains: [], motions: [] });
    const part = parts?.at(-1);
    if (chains) part?.chains.push(...chainIds(chains));
    const row = /^\s*BIOMT([123]) *\d+ (.*)/.exec(text);
    if (!row || !part) continue;
    if (row[1] === '1') part.motions.push([]);
    const values = (row[2].match(/-?[^\s-]+/g) ?? [])
      .slice(0, 4)
      .map((word) => parseNumber(word) ?? NaN);
    const length = part.motions.at(-1)?.push(...values);
    if (length !== 4 * Number(row[1]) || values.some(Number.isNaN)) {
      const hint = 'An operation is three lines of four numbers. Correct it, or remove remark 350.';
      throw new InputError(`${quote(text)} is not the next row of an operation.`, hint, {
        line: number,
      });
    }
  }
  const isWhole = ({ parts }: Assembly): boolean =>
    parts.length > 0 &&
    parts.every(({ motions }) => motions.length && motions.every(({ length }) => length === 12));
  return assemblies.filter(isWhole);
}

/** The number on the first line that has one after some label; an earlier label is preferred. */
function numberAfter(lines: readonly Line[], ...labels: string[]): number | undefined {
  for (const label of labels) {
    const pattern = new RegExp(String.raw`^\s*${label}\s*:?\s*(\d*\.?\d+)`);
    const value = lines.map(({ text }) => pattern.exec(text)?.[1]).find(Boolean);
    if (value) return Number(value);
  }
  return undefined;
}

function parseDate(header: string): string | undefined {
  const [, day, name, year] = /(\d\d)-([A-Z]{3})-(\d\d)\b/.exec(header) ?? [];
  const month = String(MONTHS.indexOf(name) + 1).padStart(2, '0');
  // The archive began in 1971.
  return month === '00' ? undefined : `${Number(year) < 71 ? 20 : 19}${year}-${month}-${day}`;
}

/** From HEADER, or from where ASTRAL, SAbDab and AlphaFold DB write it instead. */
function findCode(records: Records, title: string): string {
  const header = records('HEADER')[0]?.text ?? '';
  const candidates = [
    /\d\d-[A-Z]{3}-\d\d +(\w{4})\b/i.exec(header),
    /\s(\w{4})\s*$/.exec(header),
    /ASTRAL domain d(\w{4})/.exec(header),
    /RENUMBERED STRUCTURE (\w{4})/.exec(records('REMARK 5')[0]?.text ?? ''),
  ];
  const code = candidates.map((found) => found?.[1] ?? '').find(isPdbCode);
  const accession = /^ALPHAFOLD .*\((\w+)\)$/.exec(title)?.[1];
  return code?.toLowerCase() ?? (accession ? `AF-${accession}-F1` : '');
}

function readOwnRemarks(lines: readonly Line[], header: Header): void {
  const longest = Math.max(0, ...Array.from(header.chains.values(), (it) => it.names?.length ?? 0));
  for (const { text } of lines) {
    const [key, label] =
      Object.entries(OWN).find(([, start]) => text.startsWith(` ${start} `)) ?? [];
    const value = phrase(text.slice(1 + (label?.length ?? 0)));
    if (key === 'code' || key === 'frame') header.entry[key] = value;
    const [id, rest] = splitFirstWord(value);
    const chain = id === BLANK_ID ? '' : id;
    if (key === 'name') {
      const facts = getChainFacts(header, chain);
      [facts.id, facts.description] = splitFirstWord(rest);
    } else if (key === 'observed') {
      const observed = (getChainFacts(header, chain).observed ??= []);
      for (const [, first, last] of rest.matchAll(/(\d+)-(\d+)/g)) {
        for (let at = +first; at <= +last && observed.length < longest; at++) observed.push(at - 1);
      }
    }
  }
}

/** With `warn`, there are atoms to fall back on, so a SEQRES that is cut short is no error. */
export function readPdbHeader(lines: readonly Line[], warn?: Warn): Header {
  const records = groupRecords(lines);
  const compound = continued(records('COMPND'));
  const title = continued(records('TITLE')) || (compound.includes(':') ? '' : compound);
  const refinement = records('REMARK 3');
  const antibody = records('REMARK 5').map(({ text }) => phrase(text));
  const resolution = numberAfter(records('REMARK 2'), String.raw`RESOLUTION\.`);
  const method = continued(records('EXPDTA')).replace(/^NMR\b.*/, 'SOLUTION NMR');
  const entry = tidyEntry({
    code: findCode(records, title),
    title,
    // Old files name their method only if it is not X-ray diffraction.
    method: method || (resolution ? 'X-RAY DIFFRACTION' : undefined),
    resolution,
    rWork: numberAfter(
      refinement,
      String.raw`R VALUE +\(WORKING SET(?:, NO CUTOFF)?\)`,
      String.raw`R VALUE +\(WORKING ?\+ ?TEST SET(?:, NO CUTOFF)?\)`,
    ),
    rFree: numberAfter(refinement, String.raw`FREE R VALUE(?: +\(NO CUTOFF\))?`),
    date: parseDate(records('HEADER')[0]?.text ?? ''),
    assemblies: readAssemblies(records('REMARK 350')),
    remarks: antibody.some(Boolean) ? { 5: antibody } : undefined,
  });
  const header: Header = { entry, chains: new Map(), letters: knownLetters() };
  for (const { text } of records('MODRES')) {
    const [, name, parent] = /^ +\w{4} +(\w+) .*?\d[A-Z]? +([A-Z]{3})\b/.exec(text) ?? [];
    addParent(header.letters, name, parent);
  }
  readSeqres(records('SEQRES'), header, warn);
  readMolecules(records, header);
  readMissing(records('REMARK 465'), header);
  readOwnRemarks(records('REMARK 999'), header);
  return header;
}
