import { expect, it } from 'vitest';
import { makeAlignment, parseSvg } from '../../../test/figures';
import { readInput } from '../../core/formats/read';
import { applyView, arrangeValue } from './applyView';
import { run } from '../../../test/run';
import { renderOutput } from '../../core/tools/render';
import { structures } from '../../../test/structures';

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

async function download(item, viewer, settings) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const shown = await applyView(
    item,
    { viewer, settings: { [viewer]: settings } },
    undefined,
    warn,
  );
  return { text: (await renderOutput(shown, warn)).text, warnings };
}

it('sorts the table in a CSV text, and keeps its cells as written', async () => {
  const item = { name: 'a.csv', value: { kind: 'text', mediaType: '', text: 'n\n3.10\n-1.50\n' } };
  expect(await download(item, 'table', { sort: 0 })).toEqual({
    text: 'n\n-1.50\n3.10\n',
    warnings: [],
  });
});

it('says so when a tool’s report cannot follow the screen', async () => {
  const value = makeAlignment('ACD', 'A--');
  const item = { value, presentation: { type: 'text', text: 'A report' } };
  const { text, warnings } = await download(item, 'properties', { sort: 1 });
  expect([text, warnings.length]).toEqual(['A report', 1]);
});

it('draws the one structure that is shown, although the tool coloured by structure', async () => {
  const output = await run('view3d -format svg', structures('1ubi', '1ejg'));
  const { text } = await download(output, 'structure', {
    ...output.presentation.settings,
    structure: 2,
  });
  expect(output.presentation.settings.color).toBe('structure');
  expect(parseSvg(text).texts).toEqual(['Position', 'N', 'C']);
  expect(text).toContain('<title>1ejg');
});

it('draws the rows of an alignment in the order of its rerooted tree', async () => {
  const nodes = [
    { parent: -1, name: '' },
    ...[0, 1, 2].map((sequence) => ({ parent: 0, name: `s${sequence + 1}`, sequence })),
  ];
  const output = await run('mview -format svg', {
    ...makeAlignment('AC', 'AD', 'AE'),
    kind: 'tree',
    nodes,
  });
  const shown = await applyView(output, {
    viewer: 'alignment',
    settings: { tree: { root: 's3' } },
  });
  const { texts } = parseSvg((await renderOutput(shown)).text);
  expect(texts.filter((text) => /^s\d$/.test(text))).toEqual(['s3', 's1', 's2']);
});
