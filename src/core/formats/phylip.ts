import { columnCount, type Alignment } from '../model/alignment';
import { splitBefore } from '../model/collections';
import type { Warn } from '../model/context';
import { InputError } from '../model/errors';
import { count } from '../model/words';
import { defineWriter, firstReading, type Format } from './format';
import { asAlignment, type Draft } from './records/assemble';
import { labelled } from './records/blocks';
import { uniqueWords } from './records/labels';
import { readRow } from './records/row';
import { filledLines, joinLines, quote, splitFirstWord, type Line } from './text';

const HEADER = /^\s*([1-9]\d*)[ \t]+([1-9]\d*)([ \t]+[A-Z])*[ \t]*$/;
const HINT = 'The first line gives the number of rows and of columns. Check both against the rows.';

interface Layout {
  /** A name takes exactly ten characters, spaces included, instead of the first word. */
  strict: boolean;
  interleaved: boolean;
}

const LAYOUTS: readonly Layout[] = [false, true].flatMap((strict) =>
  [true, false].map((interleaved) => ({ strict, interleaved })),
);

function readRows(
  [header, ...lines]: readonly Line[],
  { strict, interleaved }: Layout,
  warn: Warn,
): Draft[] {
  const [size, width] = (HEADER.exec(header.text) as string[]).slice(1, 3).map(Number);
  const drafts: Draft[] = [];
  lines.forEach(({ text, number: line }, index) => {
    const last = drafts.at(-1);
    const opens = interleaved ? index < size : !last || last.row.length === width;
    let piece = text;
    if (opens) {
      if (drafts.length === size) {
        throw new InputError(`Found ${quote(text)} after the last row.`, HINT, { line });
      }
      const [name, rest] = strict ? [text.slice(0, 10), text.slice(10)] : splitFirstWord(text);
      const [id, description] = splitFirstWord(name);
      drafts.push({ id, description, row: '', line });
      piece = rest;
    }
    const draft = drafts[interleaved ? index % size : drafts.length - 1];
    draft.row += readRow(piece.replace(/\s/g, ''), { id: draft.id, line }, warn);
    const uneven = interleaved && index % size > 0 && draft.row.length !== drafts[0].row.length;
    if (draft.row.length > width || uneven) {
      const wanted = uneven ? drafts[0].row.length : width;
      const message = `The row ${draft.id} has ${count(draft.row.length, 'column')} here, not ${wanted}.`;
      throw new InputError(message, HINT, { line });
    }
  });
  const complete = drafts.filter(({ row }) => row.length === width).length;
  if (complete === size) return drafts;
  throw new InputError(
    `Expected ${count(size, 'row')} of ${count(width, 'column')}, but found ${complete}.`,
    HINT,
    { line: (lines.at(-1) ?? header).number },
  );
}

/** A file from seqboot holds many alignments, each under its own first line. */
function read(text: string, warn: Warn): Alignment[] {
  const isHeader = ({ text }: Line): boolean => /^\s*\d+\s+\d+\s*$/.test(text) && HEADER.test(text);
  return splitBefore(filledLines(text), isHeader).map((lines) => {
    const attempts = LAYOUTS.map((layout) => () => {
      const warnings = new Set<string>();
      return { drafts: readRows(lines, layout, (message) => void warnings.add(message)), warnings };
    });
    const { drafts, warnings } = firstReading(attempts);
    for (const warning of warnings) warn(warning);
    const other = firstReading(attempts.toReversed()).drafts;
    if (other.some(({ row }, i) => row !== drafts[i].row)) {
      warn(
        'The rows can be read as interleaved or as sequential, with different results. Check them.',
      );
    }
    return asAlignment(drafts, warn);
  });
}

function sniff(head: string): boolean {
  const [header, first] = filledLines(head);
  const [, size, width] = HEADER.exec(header?.text ?? '') ?? [];
  // UniProt's pages put positions above blocks of ten residues: `130 140`.
  const positions = size?.endsWith('0') && Number(width) === Number(size) + 10;
  return (
    Boolean(size && first) &&
    !(positions && /^\s*[A-Z]{10} [A-Z]{10}( [A-Z]+)?\s*$/.test(first.text))
  );
}

export const phylip: Format = {
  name: 'phylip',
  title: 'PHYLIP',
  extension: 'phy',
  reader: { sniff, read },
  // With each row on one line, the file is valid both as sequential and as interleaved.
  writer: defineWriter(['alignment'], (data, warn) => {
    const names = uniqueWords(data.sequences, warn);
    return joinLines([` ${names.length} ${columnCount(data)}`, ...labelled(names, data.rows, 10)]);
  }),
};
