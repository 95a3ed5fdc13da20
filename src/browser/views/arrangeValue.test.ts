import { expect, it } from 'vitest';
import { makeAlignment } from '../../../test/figures';
import { readInput } from '../../core/formats/read';
import { arrangeValue } from './arrangeValue';

const arrange = (value, viewer, settings) =>
  arrangeValue({ value }, { viewer, settings: { [viewer]: settings } });

it('sorts and filters the rows of an alignment as its table shows them', () => {
  const alignment = makeAlignment('ACD', 'A--', 'AC-');
  expect(arrange(alignment, 'properties', { sort: 1 }).rows).toEqual(['A--', 'AC-', 'ACD']);
  expect(arrange(alignment, 'properties', { filter: 's3' }).rows).toEqual(['AC-']);
  expect(arrange(alignment, 'properties', {})).toBeUndefined();
});

it('follows only the viewer that is on the screen', () => {
  const value = { kind: 'table', columns: ['n'], rows: [[2], [1]] };
  expect(arrange(value, 'table', { sort: 0 }).rows).toEqual([[1], [2]]);
  expect(
    arrangeValue({ value }, { viewer: 'Text', settings: { table: { sort: 0 } } }),
  ).toBeUndefined();
});

it('sorts the hits of every query, and keeps the queries apart', () => {
  const row = (query, subject, bits) =>
    `${query}\t${subject}\t50\t10\t5\t0\t1\t10\t1\t10\t1e-9\t${bits}\n`;
  const [hits] = readInput(
    row('p', 'a1', 90) +
      row('p', 'a2', 40) +
      row('p', 'b', 30) +
      row('q', 'a1', 70) +
      row('q', 'a2', 20),
  ).parts;
  const arranged = arrange(hits, 'hits', { query: 1, sort: 'bits', filter: 'A' });
  expect(arranged.hits.map(({ bits }) => bits)).toEqual([40, 90, 20, 70]);
});
