/** Cells of delimited text, as spreadsheets read and write them. */
import { dsvFormat } from 'd3-dsv';
import type { Cell } from '../../model/data';
import { formatNumber, parseNumber } from '../text';

export interface CellRow {
  cells: string[];
  line: number;
}

/** A spreadsheet would run such text as a formula. An apostrophe before it keeps it text. */
const FORMULA = /^'*[=+@-]./;

function writeCell(cell: Cell): string {
  if (typeof cell === 'number') return Number.isNaN(cell) ? '' : formatNumber(cell);
  // A letter track's blank is no value, as NaN is.
  if (cell === ' ') return '';
  const text = cell.replace(/[\t\n\r]/g, ' ');
  if (FORMULA.test(text) && parseNumber(text) === undefined) return `'${text}`;
  return text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

export function writeRows(rows: Iterable<readonly Cell[]>): string {
  const pieces: string[] = [];
  let lines: string[] = [];
  for (const row of rows) {
    // Joined early, millions of short lines need no more memory than their letters.
    if (lines.push(`${row.map(writeCell).join('\t')}\n`) < 4096) continue;
    pieces.push(lines.join(''));
    lines = [];
  }
  return [...pieces, ...lines].join('');
}

/** The rows that are not empty. */
export function readCells(text: string, delimiter: string): CellRow[] {
  let next = 1;
  return dsvFormat(delimiter).parseRows(text, (raw) => {
    const line = next;
    next += raw.reduce((sum, cell) => sum + (cell.match(/\n/g)?.length ?? 0), 1);
    const cells = raw.map((cell) =>
      (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell).trim(),
    );
    return cells.some(Boolean) ? { cells, line } : undefined;
  });
}

/** A column as numbers if all its filled cells are numbers, as Patina writes them; else as text. */
export function typedColumn(cells: readonly string[]): Cell[] {
  const isNumber = (cell: string): boolean => parseNumber(cell) !== undefined && !/^0\d/.test(cell);
  const numeric = cells.every((cell) => !cell || isNumber(cell));
  return cells.map((cell) => (numeric && cell ? Number(cell) : cell));
}
