import type { Warn } from '../../model/context';
import type { Data } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Range } from '../../model/sequence';
import { list } from '../../model/words';
import type { Line } from '../text';
import { assignModels, Contents } from './build';
import { codeFromName, NO_CODE } from './header';
import { PdbAtoms } from './pdbAtoms';
import { readPdbHeader } from './pdbHeader';
import type { Run } from './sites';

/** From one HEADER or END to the next. */
interface PdbEntry {
  lines: Line[];
  atoms: PdbAtoms;
}

function splitEntries(text: string, warn: Warn): PdbEntry[] {
  const entries: PdbEntry[] = [];
  let entry: PdbEntry | undefined;
  let endsInAtoms = false;
  for (let start = 0, end: number, number = 1; start < text.length; start = end + 1, number++) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (end === start || text.startsWith('ANISOU', start)) continue;
    const isAtom = text.startsWith('ATOM', start) || text.startsWith('HETATM', start);
    const line = isAtom ? '' : text.slice(start, end);
    if (!entry || (!isAtom && line.startsWith('HEADER') && isUnderWay(entry))) {
      entries.push((entry = { lines: [], atoms: new PdbAtoms(text) }));
    }
    endsInAtoms = isAtom;
    if (isAtom) entry.atoms.read(start, end, number);
    else if (line.startsWith('TER')) entry.atoms.endChain();
    else if (/^(MODEL|ENDMDL)/.test(line)) entry.atoms.endModel();
    else if (/^END\b/.test(line)) entry = undefined;
    else if (!line.startsWith('CONECT')) entry.lines.push({ text: line, number });
  }
  // Files of the archive always close with END; those of other programs often do not.
  if (endsInAtoms && entry?.lines.some((line) => line.text.startsWith('REVDAT'))) {
    warn('The file ends in the middle of its atoms, without an END line, so it may be incomplete.');
  }
  return entries;
}

const isUnderWay = ({ lines, atoms }: PdbEntry): boolean =>
  atoms.sites.runs.length > 0 || lines.some(({ text }) => /^(HEADER|SEQRES)/.test(text));

/** Patina writes several structures as models, and the header of each in these remarks. */
const MEMBER = /^REMARK 999 MODELS? (\d+)(?:-(\d+))?: (.*)/;

function splitMembers({ lines, atoms }: PdbEntry): { lines: Line[]; runs: Run[] }[] {
  const members = new Map<string, { lines: Line[]; models: Range }>();
  for (const { text, number } of lines) {
    const found = MEMBER.exec(text);
    if (!found) continue;
    const [, first, last = first, record] = found;
    if (!members.has(first))
      members.set(first, { lines: [], models: { first: +first, last: +last } });
    members.get(first)?.lines.push({ text: record, number });
  }
  const { runs } = atoms.sites;
  return assignModels([...members.values()], runs) ?? [{ lines, runs }];
}

export function readPdb(text: string, warn: Warn, source?: string): Data[] {
  const contents = new Contents(warn);
  const unnamed = new Map<string, number>();
  for (const entry of splitEntries(text, warn)) {
    const { sites, renamed } = entry.atoms;
    for (const { lines, runs } of splitMembers(entry)) {
      const header = readPdbHeader(lines, runs.length ? warn : undefined);
      if (!runs.length && !header.chains.size) continue;
      if (!header.entry.code) {
        const stem = codeFromName(source, [...new Set(runs.map(({ chain }) => chain))]) || NO_CODE;
        const copy = (unnamed.get(stem) ?? 0) + 1;
        unnamed.set(stem, copy);
        header.entry.code = copy > 1 ? `${stem}_${copy}` : stem;
      }
      for (const [id, written] of renamed) {
        header.chains.set(id, { ...header.chains.get(written), id: undefined });
      }
      contents.add(sites, runs, header);
    }
    if (renamed.size) {
      warn(
        `Several chains share an id, so the later ones are called ${list([...renamed.keys()])}.`,
      );
    }
  }
  const parts = contents.listParts();
  if (parts.length) return parts;
  const message = 'This PDB file holds neither atoms nor a protein’s sequence.';
  const hint = 'Patina reads ATOM, HETATM and SEQRES lines. Check that the whole file was copied.';
  throw new InputError(message, hint, { line: 1 });
}
