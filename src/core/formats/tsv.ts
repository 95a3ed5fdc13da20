import type { Table } from '../model/data';
import { InputError } from '../model/errors';
import { count } from '../model/words';
import { defineWriter, type Format } from './format';
import { readCells, typedColumn, writeRows } from './records/cells';
import { summaryTable, toTable } from './tabulate';

const TSV = { extension: 'tsv', mediaType: 'text/tab-separated-values' };

function read(text: string): Table[] {
  const [{ cells: columns }, ...body] = readCells(text, '\t');
  const odd = body.find(({ cells }) => cells.slice(columns.length).some(Boolean));
  if (odd) {
    throw new InputError(
      `This row has ${count(odd.cells.length, 'cell')}, but the header has ${columns.length}.`,
      'Give every column a name in the first line.',
      { line: odd.line },
    );
  }
  const typed = columns.map((_, i) => typedColumn(body.map(({ cells }) => cells[i] ?? '')));
  return [
    { kind: 'table', columns, rows: body.map((_, row) => typed.map((column) => column[row])) },
  ];
}

function sniff(head: string): boolean {
  const [header, ...body] = readCells(head, '\t');
  if (!header || header.cells.length < 2 || !header.cells.every(Boolean)) return false;
  const named = header.cells.some((cell) => /[a-z]/.test(cell) && !/\d/.test(cell));
  return named && (body[0]?.cells.length ?? header.cells.length) === header.cells.length;
}

const writeTable = ({ columns, rows }: Table): string => writeRows([columns, ...rows]);

export const tsv: Format = {
  name: 'tsv',
  title: 'Tab-separated table',
  ...TSV,
  reader: { sniff, read, loose: true },
  writer: defineWriter(['table', 'graph', 'matrix', 'hits', 'files'], (data) =>
    writeTable(toTable(data)),
  ),
};

export const summary: Format = {
  name: 'summary',
  title: 'Summary table',
  ...TSV,
  writer: defineWriter(['sequences', 'alignment'], (data) =>
    writeTable(summaryTable(data.sequences)),
  ),
};
