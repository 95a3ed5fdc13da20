import { splitBefore } from '../model/collections';
import type { Warn } from '../model/context';
import type { Sequences } from '../model/data';
import { InputError } from '../model/errors';
import { defineWriter, type Format } from './format';
import { asSequences, type Draft } from './records/assemble';
import { readCells, writeRows, type CellRow } from './records/cells';
import { RESIDUE_COLUMNS, residueRows } from './tabulate';
import { parseNumber, quote } from './text';

/** The rows of each sequence: a new one starts where the name changes or the positions break. */
function groupRows(rows: readonly CellRow[]): CellRow[][] {
  for (const { cells, line } of rows) {
    const [, position = '', residue = ''] = cells;
    if (!/^[1-9]\d{0,8}$/.test(position) || !/^[A-Za-z]$/.test(residue)) {
      const hint = 'Each row has a name, a position from 1 and one letter, then its values.';
      const message = `${quote(cells.join(' '))} is not the row of a residue.`;
      throw new InputError(message, hint, { line });
    }
  }
  return splitBefore(rows, ({ cells: [id, position] }, i) => {
    const [idAbove, above] = rows[i - 1].cells;
    return id !== idAbove || Number(position) !== Number(above) + 1;
  });
}

function read(text: string, warn: Warn): Sequences[] {
  const [header, ...rows] = readCells(text, '\t');
  const columns = header.cells.map((name, index) => ({
    name,
    index,
    numeric: rows.every(({ cells }) => !cells[index] || parseNumber(cells[index]) !== undefined),
  }));
  const drafts = groupRows(rows).map((group): Draft => {
    const cellsAt = (index: number): string[] => group.map(({ cells }) => cells[index] ?? '');
    const tracks = columns.slice(RESIDUE_COLUMNS.length).flatMap(({ name, index, numeric }) => {
      const cells = cellsAt(index);
      const track = numeric
        ? cells.map((cell) => parseNumber(cell) ?? NaN)
        : cells.map((cell) => cell || ' ').join('');
      return cells.some(Boolean) ? [[name, track] as const] : [];
    });
    const [id, position] = group[0].cells;
    const start = position === '1' ? undefined : Number(position);
    const [row, { line }] = [cellsAt(2).join(''), group[0]];
    return { id, description: '', row, start, tracks: Object.fromEntries(tracks), line };
  });
  return [asSequences(drafts, warn)];
}

/** What the tool `table` prints for sequences. */
export const residueTable: Format = {
  name: 'residues',
  title: 'Table of residues',
  extension: 'tsv',
  mediaType: 'text/tab-separated-values',
  reader: { sniff: (head) => /^id\tposition\tresidue(\t|\n|$)/.test(head), read },
  writer: defineWriter(['sequences', 'alignment'], (data) =>
    writeRows(residueRows(data.sequences)),
  ),
};
