import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Table } from '../src/core/model/data';
import type { Output } from '../src/core/model/output';
import { GLOBINS } from './run';

export function fixture(name: string) {
  const bytes = readFileSync(`src/core/tools/motifs/fixtures/${name}`);
  return (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}

export const wordsByLine = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(' '));

export const TARGETS =
  fixture('sevenless.fa') +
  GLOBINS.split(/^(?=>)/m)
    .filter((_, i) => i % 5 === 0)
    .join('');

/** The rows of an output's first side result, by column name. */
export function readSideTable({ sides }: Pick<Output, 'sides'>) {
  const { columns, rows } = sides[0].value as Table;
  return rows.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));
}
