import type { Warn } from '../model/context';
import type { Matrix } from '../model/data';
import { InputError } from '../model/errors';
import { count, list } from '../model/words';
import { defineWriter, firstReading, type Format } from './format';
import { singleWords, warnOfRepeats } from './records/labels';
import {
  filledLines,
  formatNumber,
  joinLines,
  longest,
  parseNumber,
  quote,
  splitWords,
  type Line,
} from './text';

/** The columns that a row holds: from the first, up to but not including the second. */
type Shape = (row: number, size: number) => [number, number];

const SHAPES: readonly Shape[] = [
  (_, size) => [0, size],
  (row) => [0, row],
  (row) => [0, row + 1],
  (row, size) => [row + 1, size],
];

interface Row {
  label: string;
  line: number;
  first: number;
  values: number[];
}

const HINT =
  'The first line is the number of rows. Each row has a name and its distances, in a square or a triangle.';

function parseDistance(word: string, line: number): number {
  const value = /^(nan?|-nan|\?)$/i.test(word) ? NaN : parseNumber(word);
  if (value !== undefined) return value;
  throw new InputError(`Found ${quote(word)} where a distance was expected.`, HINT, { line });
}

/** In PHYLIP's strict layout a name takes ten characters, which may include spaces. */
function readRows(lines: readonly Line[], size: number, shape: Shape, strict: boolean): Row[] {
  const rows: Row[] = [];
  let next = 1;
  const take = (): Line => {
    if (next < lines.length) return lines[next++];
    const message = `The matrix should have ${count(size, 'row')}, but ends in row ${rows.length + 1}.`;
    throw new InputError(message, HINT, { line: lines[next - 1].number });
  };
  while (rows.length < size) {
    const { text, number } = take();
    const [label, ...words] = strict
      ? [text.slice(0, 10).trim(), ...splitWords(text.slice(10))]
      : splitWords(text);
    const [first, end] = shape(rows.length, size);
    const values = words.map((word) => parseDistance(word, number));
    while (values.length < end - first) {
      const more = take();
      for (const word of splitWords(more.text)) values.push(parseDistance(word, more.number));
    }
    if (values.length > end - first) {
      throw new InputError(`The row ${quote(label)} has too many values.`, HINT, { line: number });
    }
    rows.push({ label, line: number, first, values });
  }
  if (next === lines.length) return rows;
  const message = `Found ${quote(lines[next].text)} after the last of ${count(size, 'row')}.`;
  throw new InputError(message, HINT, { line: lines[next].number });
}

function fillMatrix(rows: readonly Row[]): Float64Array {
  const size = rows.length;
  const square = rows.every((row) => row.values.length === size);
  const matrix = new Float64Array(size * size);
  rows.forEach(({ label, line, first, values }, i) =>
    values.forEach((value, k) => {
      const j = first + k;
      if (square && j < i && Math.abs(value - matrix[j * size + i]) > 1e-4 * (1 + value)) {
        throw new InputError(
          `The pair ${label} and ${rows[j].label} has two values: ${matrix[j * size + i]} and ${value}.`,
          'The matrix must be symmetric. Correct it, or give one triangle.',
          { line },
        );
      }
      matrix[i * size + j] = matrix[j * size + i] = value;
    }),
  );
  return matrix;
}

function read(text: string, warn: Warn): Matrix[] {
  const lines = filledLines(text);
  const rows = firstReading(
    [false, true].flatMap((strict) =>
      SHAPES.map((shape) => () => readRows(lines, Number(lines[0].text), shape, strict)),
    ),
  );
  // protdist writes -1 for a pair that has no finite distance.
  for (const row of rows) row.values = row.values.map((value) => (value === -1 ? NaN : value));
  const values = fillMatrix(rows);
  const labels = rows.map((row) => row.label);
  const lacking = rows.filter((row) => row.values.some(Number.isNaN)).map((row) => row.label);
  if (lacking.length) warn(`Some pairs have no value, in the rows ${list(lacking)}.`);
  const diagonal = labels.map((_, i) => values[i * labels.length + i]);
  const percent = diagonal.some((value) => value === 100);
  if (percent) warn('The diagonal holds 100, so the values are read as per cent identities.');
  else if (diagonal.some((value) => value > 0)) {
    throw new InputError(
      'The diagonal of this matrix is neither 0 (distances) nor 100 (per cent identities).',
      'Convert the values to distances.',
      { line: rows[diagonal.findIndex((value) => value > 0)].line },
    );
  }
  const measure = percent ? 'identity' : 'distance';
  return [{ kind: 'matrix', labels, values, measure, definition: 'as given in the input' }];
}

function write({ labels, values }: Matrix, warn: Warn): string {
  const names = singleWords(labels, warn);
  warnOfRepeats(names, warn);
  const width = Math.max(10, longest(names));
  const size = names.length;
  if (values.some(Number.isNaN)) warn('Pairs without a value are written as NaN.');
  const rows = names.map((name, i) => {
    const row = Array.from(values.subarray(i * size, (i + 1) * size), (v) => formatNumber(v, 8));
    return `${name.padEnd(width)} ${row.map((value) => value.padStart(10)).join(' ')}`;
  });
  return joinLines([String(size).padStart(5), ...rows]);
}

export const distances: Format = {
  name: 'distances',
  title: 'PHYLIP distance matrix',
  extension: 'dist',
  reader: {
    sniff(head) {
      const [size, ...rows] = filledLines(head).map((line) => line.text.trim());
      return (
        /^[1-9]\d*$/.test(size) &&
        rows.slice(0, 2).some((row) => /\s(-?\d*\.\d|0\b|\d+$)/.test(row))
      );
    },
    read,
  },
  writer: defineWriter(['matrix'], write),
};
