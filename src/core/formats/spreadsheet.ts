import type { Warn } from '../model/context';
import { InputError } from '../model/errors';
import { count, list } from '../model/words';
import type { Format } from './format';
import { asRecords, type Draft, type Records } from './records/assemble';
import { readCells, type CellRow } from './records/cells';
import { numberRepeats } from './records/labels';
import { readRow, readsAsProse } from './records/row';
import { getHead, quote, splitFirstWord } from './text';

const DELIMITERS = ['\t', ';', ','];
const SEQUENCE_HEADING =
  /^((protein|peptide|aa|amino.acids?)[ _.-]?)?(seq|sequences?|residues)( \(.*\))?$|^peptides?$/i;
const NAME_HEADINGS = [
  /^(id|identifier|entry|accession|header)$/i,
  /^name$/i,
  /(^|[ _.])(id|name)$/i,
];
const DESCRIPTION_HEADING = /^(description|desc|protein names?)$/i;

interface Sheet {
  delimiter: string;
  /** The number of rows above the first record: titles, then the headings if there are any. */
  top: number;
  headings?: string[];
  sequenceColumn: number;
}

const filled = ({ cells }: CellRow): number => cells.filter(Boolean).length;

/** Without a heading to say so, residues must be a run of capitals, or too long for a word. */
function looksLikeResidues(cell = ''): boolean {
  return (
    /^[A-Za-z\s.*-]+$/.test(cell) &&
    /^[A-Z*.-]{5}|[A-Za-z]{20}|([a-z]{10} ){2}/.test(cell) &&
    !readsAsProse(cell)
  );
}

function sheetWith(rows: readonly CellRow[], delimiter: string): Sheet | undefined {
  const isHeading = (cell: string): boolean => SEQUENCE_HEADING.test(cell);
  const headed = rows.slice(0, 10).findIndex((row) => filled(row) > 1 && row.cells.some(isHeading));
  if (headed >= 0) {
    const headings = rows[headed].cells;
    const sequenceColumn = headings.findIndex(isHeading);
    // In a table of results, such a column may hold names or numbers instead.
    const below = rows
      .slice(headed + 1)
      .map(({ cells }) => cells[sequenceColumn])
      .filter(Boolean);
    const fitting = below.filter((cell) => !/[\d_|]/.test(cell));
    if (fitting.length > below.length / 2)
      return { delimiter, top: headed + 1, headings, sequenceColumn };
  }
  const first = rows
    .slice(0, 10)
    .findIndex((row) => filled(row) > 1 && row.cells.some(looksLikeResidues));
  if (first < 0) return undefined;
  const body = rows.slice(first);
  const lengths = body[0].cells.map((_, column) => {
    const cells = body.map((row) => row.cells[column]).filter(looksLikeResidues);
    return cells.length > 0.7 * body.length ? cells.join('').length : 0;
  });
  const most = lengths.reduce((a, b) => Math.max(a, b));
  if (!most) return undefined;
  const headings = first > 0 && filled(rows[first - 1]) > 1 ? rows[first - 1].cells : undefined;
  // Under a heading that does not say so, short words in capitals are more likely names.
  if (headings && most < 15 * body.length) return undefined;
  return { delimiter, top: first, headings, sequenceColumn: lengths.indexOf(most) };
}

function detectSheet(head: string): Sheet | undefined {
  for (const delimiter of DELIMITERS.filter((candidate) => head.includes(candidate))) {
    const sheet = sheetWith(readCells(head, delimiter), delimiter);
    if (sheet) return sheet;
  }
  return undefined;
}

function findNameColumn({ headings, sequenceColumn }: Sheet, first: CellRow): number {
  const named = NAME_HEADINGS.map(
    (pattern) => headings?.findIndex((cell) => pattern.test(cell)) ?? -1,
  );
  const others = [...first.cells.keys()].filter(
    (column) => column !== sequenceColumn && first.cells[column],
  );
  // A column of row numbers is a name only where there is no other.
  const worded = others.find((column) => /\D/.test(first.cells[column]));
  return named.find((column) => column >= 0) ?? worded ?? others[0] ?? -1;
}

function read(text: string, warn: Warn): Records[] {
  const sheet = detectSheet(getHead(text));
  if (!sheet)
    throw new InputError('No column holds residues.', 'Call that column “sequence”.', { line: 1 });
  const { delimiter, top, headings = [], sequenceColumn } = sheet;
  const rows = readCells(text, delimiter);
  const titles = rows
    .slice(0, sheet.headings ? top - 1 : top)
    .filter(({ cells }) => !/^sep=/.test(cells[0]));
  if (titles.length) {
    warn(
      `Left out ${count(titles.length, 'row')} above the table (${quote(titles[0].cells.join(' '))}).`,
    );
  }
  const body = rows.slice(top);
  const nameColumn = findNameColumn(sheet, body[0]);
  const isOther = (column: number): boolean => column !== nameColumn && column !== sequenceColumn;
  const describes = (column: number): boolean =>
    !headings[column] || DESCRIPTION_HEADING.test(headings[column]);
  const columns = [...headings.keys()].filter((column) => isOther(column) && !describes(column));
  const names = numberRepeats(columns.map((column) => headings[column]));
  const renamed = names.filter((name, i) => name !== headings[columns[i]]);
  if (renamed.length)
    warn(`Several columns have the same heading, so the later ones are called ${list(renamed)}.`);

  const drafts = body.map(({ cells, line }): Draft => {
    const [id, rest] = splitFirstWord((cells[nameColumn] ?? '').replace(/^>/, ''));
    const described = cells.filter((_, column) => isOther(column) && describes(column));
    return {
      id,
      description: [rest, ...described].join(' ').replace(/\s+/g, ' ').trim(),
      metadata: Object.fromEntries(columns.map((column, i) => [names[i], cells[column] ?? ''])),
      row: readRow(cells[sequenceColumn] ?? '', { id, line }, warn),
      line,
    };
  });
  const records = asRecords(drafts, warn);
  if (
    records.sequences.some(
      ({ metadata, residues }) => metadata?.length && Number(metadata.length) !== residues.length,
    )
  ) {
    warn(
      'The column “length” is kept, but -where, -prefer and -balance use the number of residues.',
    );
  }
  return [records];
}

/** Names and residues in columns, between tabs, semicolons or commas. */
export const spreadsheet: Format = {
  name: 'spreadsheet',
  title: 'Spreadsheet columns',
  extension: 'csv',
  mediaType: 'text/csv',
  reader: { sniff: (head) => detectSheet(head) !== undefined, read, loose: true },
};
