import { columnCount, type Alignment } from '../model/alignment';
import { groupBy, sum } from '../model/collections';
import type { Warn } from '../model/context';
import { InputError } from '../model/errors';
import { count, list } from '../model/words';
import { defineWriter, type Format } from './format';
import { checkAlignmentSize } from './limits';
import { asAlignment, type Draft } from './records/assemble';
import { BlockRows, blocksIn, cutBlocks, labelled } from './records/blocks';
import { uniqueWords } from './records/labels';
import { extractLetters } from './records/row';
import { chunks, joinLines, splitLines, longest, quote, splitFirstWord, type Line } from './text';

const BLOCK = 50;

/** GCG's checksum of a row as it is printed, gap marks included. */
function gcgChecksum(row: string): number {
  const upper = row.toUpperCase();
  let total = 0;
  for (let i = 0; i < upper.length; i++) total += ((i % 57) + 1) * upper.charCodeAt(i);
  return total % 10_000;
}

interface Declared {
  id: string;
  /** 0 where the header does not say. */
  length: number;
  checksum: number;
  line: number;
}

function readHeader(lines: readonly Line[]): Declared[] {
  return lines.flatMap(({ text, number }) => {
    const [, id, rest] = /^\s*Name:\s*(\S+)(.*)/.exec(text) ?? [];
    if (!id) return [];
    const field = (pattern: RegExp): number => Number(pattern.exec(rest)?.[1] ?? 0);
    return { id, length: field(/Len:\s*(\d+)/), checksum: field(/Check:\s*(\d+)/), line: number };
  });
}

/** Gives the rows, and each row as it is printed. */
function readBlocks(lines: readonly Line[], names: Set<string>, warn: Warn): Map<Draft, string> {
  const rows = new BlockRows(warn);
  const printed = new Map<Draft, string>();
  // Lines of digits are rulers.
  for (const { text, number } of rows.eachLine(blocksIn(lines, /^[\s\d/]*$/))) {
    const [id, rest] = splitFirstWord(text);
    if (!names.has(id)) {
      throw new InputError(
        `${quote(id)} is not among the names in the MSF header.`,
        'Give it a line “Name:” above the “//”, or remove it.',
        { line: number },
      );
    }
    const piece = rest.replace(/\s/g, '');
    const draft = rows.add(id, piece, number);
    printed.set(draft, (printed.get(draft) ?? '') + piece);
  }
  return printed;
}

function read(text: string, warn: Warn): Alignment[] {
  const lines = splitLines(text);
  const divider = lines.findIndex((line) => line.text.trim() === '//');
  const cutShort = (message: string, line: number): InputError =>
    new InputError(message, 'Check that the whole file was copied.', { line });
  if (divider < 0) throw cutShort('The MSF header is not closed by “//”.', lines.length);
  const declared = readHeader(lines.slice(0, divider));
  const printed = readBlocks(lines.slice(divider), new Set(declared.map(({ id }) => id)), warn);
  const byName = groupBy(printed.keys(), ({ id }) => id);

  const width = longest([...printed.keys()].map(({ row }) => row));
  checkAlignmentSize(declared.length, width);
  const doubtful: string[] = [];
  const drafts = declared.map(({ id, length, checksum, line }) => {
    const draft = byName.get(id)?.shift();
    if (!draft) throw cutShort(`The header names ${id}, but there is no such row.`, line);
    const summed = checksum === gcgChecksum(printed.get(draft) as string);
    if (draft.row.length < length && !summed) {
      const found = count(draft.row.length, 'column');
      throw cutShort(`The row ${id} has ${found}, but the header says ${length}.`, draft.line);
    }
    if (checksum && !summed && checksum !== gcgChecksum(extractLetters(draft.row)))
      doubtful.push(id);
    return { ...draft, row: draft.row.padEnd(width, '-') };
  });
  const extra = declared.map(({ id }) => byName.get(id)?.at(-1)).find(Boolean);
  if (extra) {
    const message = `There are more rows called ${extra.id} than the header names.`;
    throw new InputError(message, 'Remove the row, or give it a line “Name:”.', {
      line: extra.line,
    });
  }
  if (doubtful.length) {
    warn(`The checksums of ${list(doubtful)} do not match: the rows may have been edited.`);
  }
  return [asAlignment(drafts, warn)];
}

/** GCG writes `~` for the gaps at the ends of a row, and `.` for those within. */
function withGcgGaps(row: string): string {
  return row.replace(/-+/g, (gaps, from: number) =>
    (from === 0 || from + gaps.length === row.length ? '~' : '.').repeat(gaps.length),
  );
}

function write(alignment: Alignment, warn: Warn): string {
  const names = uniqueWords(alignment.sequences, warn);
  const rows = alignment.rows.map(withGcgGaps);
  const width = columnCount(alignment);
  const checksums = rows.map(gcgChecksum);
  const total = sum(checksums) % 10_000;
  const facts = checksums.map(
    (checksum) => `Len: ${width}  Check: ${String(checksum).padStart(4)}  Weight: 1.00`,
  );
  const blocks = cutBlocks(rows, BLOCK).flatMap((pieces) => {
    const spaced = pieces.map((piece) => chunks(piece, 10).join(' '));
    return [...labelled(names, spaced), ''];
  });
  return joinLines([
    '!!AA_MULTIPLE_ALIGNMENT 1.0',
    '',
    `  MSF: ${width}  Type: P  Check: ${total} ..`,
    '',
    ...labelled(names, facts).map((line) => ` Name: ${line}`),
    '',
    '//',
    '',
    ...blocks,
  ]);
}

export const msf: Format = {
  name: 'msf',
  title: 'MSF',
  extension: 'msf',
  reader: {
    sniff: (head) =>
      /\bMSF: *\d/.test(head) && /^ *Name: *\S+ .*Len:/m.test(head) && !/^>/m.test(head),
    read,
  },
  writer: defineWriter(['alignment'], write),
};
