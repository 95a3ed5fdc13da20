import type { Warn } from '../model/context';
import { defineWriter, type Format } from './format';
import { checkAlignmentSize } from './limits';
import { asAlignment, asRecords, type Records } from './records/assemble';
import { BlockRows, blocksIn } from './records/blocks';
import { Markup, writeMarkedRows } from './records/markup';
import { filledLines, joinLines, splitLines, splitFirstWord, type Line } from './text';

/** A row, or one of SELEX's own annotation lines, which are laid out like rows. */
interface Entry {
  label: string;
  text: string;
  /** Where `text` starts in its line. */
  column: number;
  line: number;
}

const SIGNATURE = '# SELEX';
/** HMMER takes `#=GR` in SELEX for a row, so Patina writes `#GR`, a comment. Both are read. */
const MARKUP = /^#=?(G[FSRC])$/;
const OF_COLUMNS = /^#=(RF|CS|MM)$/;
const OF_RESIDUES = /^#=(SS|SA)$/;
/** Blank, or Clustal's conservation marks, or Stockholm's last line. */
const DIVIDER = /^[\s*:./]*$/;

const isRow = ({ label }: Entry): boolean => !/^[#%]/.test(label);
const isLaidOut = (entry: Entry): boolean =>
  isRow(entry) || OF_COLUMNS.test(entry.label) || OF_RESIDUES.test(entry.label);

function parseEntry({ text: line, number }: Line): Entry {
  const [label, text] = splitFirstWord(line);
  return { label, text, column: line.trimEnd().length - text.length, line: number };
}

/** In SELEX a space is a gap, so a row's place in its line counts, unless the rows agree without. */
function layOut(block: readonly Entry[], warn: Warn): Entry[] {
  const packed = withoutSpaces(block);
  const rows = packed.filter(isRow);
  if (rows.every(({ text }) => text.length === rows[0].text.length)) return packed;
  const filled = block.filter((entry) => isRow(entry) && entry.text);
  const left = filled.reduce((least, { column }) => Math.min(least, column), Infinity);
  const right = filled.reduce((most, { column, text }) => Math.max(most, column + text.length), 0);
  checkAlignmentSize(block.length, right - left);
  warn('The rows differ in length, so the spaces before, in and after them are read as gaps.');
  return block.map((entry) => {
    if (!isLaidOut(entry) || (!isRow(entry) && !entry.text)) return entry;
    const indent = entry.text ? Math.max(0, entry.column - left) : 0;
    const text = (' '.repeat(indent) + entry.text).padEnd(right - left);
    return { ...entry, text: text.replace(/\s/g, '.') };
  });
}

function withoutSpaces(block: readonly Entry[]): Entry[] {
  return block.map((entry) =>
    isRow(entry) ? { ...entry, text: entry.text.replace(/\s\d+$|\s/g, '') } : entry,
  );
}

function read(text: string, warn: Warn): Records[] {
  const blocks = blocksIn(splitLines(text), DIVIDER, warn).map((block) => block.map(parseEntry));
  const entries = blocks.flat();
  const gapped = entries.some((entry) =>
    isRow(entry) ? /[.~_-]/.test(entry.text) : OF_COLUMNS.test(entry.label),
  );
  const rows = new BlockRows(warn);
  const markup = new Markup(rows);
  let above = '';
  const laidOut = blocks.map((block) => (gapped ? layOut(block, warn) : withoutSpaces(block)));
  for (const entry of rows.eachLine(laidOut)) {
    const { label, text: rest } = entry;
    const type = MARKUP.exec(label)?.[1];
    if (type) markup.add(type, rest);
    else if (OF_COLUMNS.test(label)) markup.addColumns(label.slice(2), rest);
    else if (OF_RESIDUES.test(label)) markup.addResidues(above, label.slice(2), rest);
    else if (isRow(entry)) above = rows.add(label, rest, entry.line).id;
  }
  const columnTracks = markup.finish(warn);
  const { drafts } = rows;
  if (drafts.length > 1 && drafts.every(({ id }, i) => id === String(i + 1))) {
    warn(
      'Each numbered line is read as a sequence. If they are one sequence, put a line >name above them.',
    );
  }
  if (entries.filter(isRow).length % drafts.length)
    warn('The blocks do not all have the same rows: a line may be missing.');
  if (Object.keys(columnTracks).length) return [asAlignment(drafts, warn, columnTracks)];
  return [asRecords(drafts, warn)];
}

/** Residues in blocks, and the words of a sentence, also look like a name and a row. */
function isClearRow({ label, text }: Entry): boolean {
  if (!/^[A-Za-z.~_*\s-]+(\s\d+)?$/.test(text)) return false;
  const [first] = splitFirstWord(text);
  const capitals = !/[a-z]/.test(text) && text.length > 1;
  if (/[^A-Za-z.*-]/.test(label)) return capitals || first.length >= 10;
  if (/[a-z]/.test(label) && capitals) return true;
  return first === text && text.length > 10 && label.length < text.length;
}

function sniff(head: string): boolean {
  const entries = filledLines(head)
    .filter((line) => !DIVIDER.test(line.text))
    .map(parseEntry);
  if (entries.some(({ label }) => MARKUP.test(label) || OF_COLUMNS.test(label))) return true;
  const rows = entries.filter(isRow);
  // Numbers are names only if they count the lines: else they are positions.
  const positions = rows.every(({ label }) => /^\d+$/.test(label)) && rows[1]?.label !== '2';
  return !positions && rows.filter(isClearRow).length >= 0.5 * rows.length;
}

export const selex: Format = {
  name: 'selex',
  title: 'SELEX',
  extension: 'slx',
  reader: { sniff, read, loose: true, signature: SIGNATURE },
  writer: defineWriter(['sequences', 'alignment'], (data, warn) => {
    const text = joinLines(writeMarkedRows(data, '#', warn));
    const plain = data.sequences.every(
      ({ id, residues }) => /^[A-Z\d]*[A-Z][\w/|.-]*$/i.test(id) && residues.length > 10,
    );
    // Odd names or very short rows could pass for another format.
    return plain && sniff(text) ? text : `${SIGNATURE}\n${text}`;
  }),
};
