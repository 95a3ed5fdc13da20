import type { Warn } from '../model/context';
import type { Sequences } from '../model/data';
import { InputError } from '../model/errors';
import type { Track } from '../model/sequence';
import { defineWriter, type Format } from './format';
import { asSequences, type Draft } from './records/assemble';
import { readCells, writeRows, type CellRow } from './records/cells';
import { RESIDUE_COLUMNS, residueRows } from './tabulate';
import { parseNumber, quote } from './text';

/** The rows of each sequence: a new one starts where the name changes or the positions break. */
function groupRows(rows: readonly CellRow[]): CellRow[][] {
  const groups: CellRow[][] = [];
  rows.forEach((row, i) => {
    const [id, position = '', residue = ''] = row.cells;
    if (!/^[1-9]\d{0,8}$/.test(position) || !/^[A-Za-z]$/.test(residue)) {
      const hint = 'Each row has a name, a position from 1 and one letter, then its values.';
      throw new InputError(`${quote(row.cells.join(' '))} is not the row of a residue.`, hint, {
        line: row.line,
      });
    }
    const above = rows[i - 1]?.cells ?? [];
    if (above[0] !== id || Number(above[1]) + 1 !== Number(position)) groups.push([]);
    groups[groups.length - 1].push(row);
  });
  return groups;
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
    const tracks = columns
      .slice(RESIDUE_COLUMNS.length)
      .flatMap(({ name, index, numeric }): [string, Track][] => {
        const cells = cellsAt(index);
        if (!cells.some(Boolean)) return [];
        return [
          [
            name,
            numeric
              ? cells.map((cell) => parseNumber(cell) ?? NaN)
              : cells.map((cell) => cell || ' ').join(''),
          ],
        ];
      });
    const [
      {
        cells: [id, position],
        line,
      },
    ] = group;
    const start = position === '1' ? undefined : Number(position);
    return {
      id,
      description: '',
      row: cellsAt(2).join(''),
      start,
      tracks: Object.fromEntries(tracks),
      line,
    };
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
