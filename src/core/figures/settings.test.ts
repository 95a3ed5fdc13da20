import { expect, it } from 'vitest';
import { makeAlignment } from '../../../test/figures';
import { readSettings, resolveSettings } from './settings';

it('gives each stored setting that is not valid its default, and keeps the others', () => {
  const stored = {
    layout: 'spiral',
    width: 1,
    support: 70,
    cladogram: 'yes',
    root: 7,
    zoom: 1.5,
    color: 'host',
    unknown: 1,
  };
  expect(readSettings('tree', stored)).toEqual({
    layout: 'rectangular',
    width: 180,
    support: 70,
    cladogram: false,
    nosupport: false,
    ladderize: 'none',
    color: 'host',
  });
});

it('takes saved settings in the place of the tool’s, so that one can be cleared', () => {
  const item = {
    value: { kind: 'tree', nodes: [] },
    presentation: { type: 'figure', figure: 'tree', settings: { root: 'a', width: 85 } },
  };
  expect(resolveSettings('tree', item)).toMatchObject({ root: 'a', width: 85 });
  expect(resolveSettings('tree', item, { width: 85 }).root).toBeUndefined();
  expect(resolveSettings('matrix', item).width).toBe(180);
});

it('reads the reference row that the first release stored as an index', () => {
  const value = makeAlignment('A', 'C', 'D');
  ['2', '1', '1'].forEach((id, row) => (value.sequences[row].id = id));
  const ref = (reference) =>
    resolveSettings('alignment', {
      value,
      presentation: { type: 'figure', figure: 'alignment', settings: { reference } },
    }).ref;
  expect([0, 1, 2].map(ref)).toEqual(['2', '02', '3']);
});
