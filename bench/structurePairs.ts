/** The pairs of structures that `structalign` and `model` are measured on. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHARED } from './measure';

export const STRUCTURES = join(SHARED, 'data/structures');

export function readRows(path: string): Record<string, string>[] {
  const [header, ...lines] = readFileSync(join(STRUCTURES, path), 'utf8').trimEnd().split('\n');
  const columns = header.split('\t');
  return lines.map((line) =>
    Object.fromEntries(line.split('\t').map((cell, k) => [columns[k], cell])),
  );
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;
