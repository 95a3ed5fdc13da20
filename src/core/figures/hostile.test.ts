/** Names come from users and services. In any figure, page or table they stay text. */
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, it } from 'vitest';
import { makeAlignment, parseSvg } from '../../../test/figures';
import { run } from '../../../test/run';
import { protein } from '../../../test/structures';
import { writeNatural } from '../formats/write';
import { drawFigure } from './registry';

const ODD = `=1+</text></title></script><script>alert("x")</script><!--]]>&amp;'é𝛂$&`;
const CONTROLS = '\u0000\u001b\ud800';

function figuresNamed(odd: string) {
  const alignment = makeAlignment('ACD', 'A-D');
  const sequence = {
    ...alignment.sequences[0],
    id: odd,
    description: odd,
    tracks: { [odd]: '<&>', [`${odd}.rsa`]: [0, 1, 0] },
    properties: { [odd]: odd },
  };
  const sequences = [sequence, alignment.sequences[1]];
  const nodes = [
    { parent: -1, name: '' },
    { parent: 0, name: odd, sequence: 0 },
    { parent: 0, name: 'b', sequence: 1 },
  ];
  const hmm = { type: 'hmm', name: odd, length: 1, match: new Float32Array(40).fill(0.05) };
  const hit = { query: 0, subject: 0, queryStart: 1, queryEnd: 3, evalue: 1, columns: 0 };
  const matrix = {
    labels: [odd],
    values: Float64Array.of(0),
    measure: 'distance',
    definition: odd,
  };
  const table = (columns, ...rows) => ({ kind: 'table', columns, rows });
  const known = protein('1ejgA');
  const chain = { ...known.chain, id: odd, entry: { ...known.chain.entry, code: odd, title: odd } };
  const spatial = { ...known, id: odd, chain, tracks: { [odd]: '<'.repeat(46) } };
  const torsions = ['chain', 'position', 'residue', 'number', 'class', 'phi', 'psi', 'region'];
  return [
    ['alignment', { ...alignment, sequences }, { scheme: 'clustal', compare: true }],
    ['sequences', { kind: 'sequences', sequences }, { scheme: 'zappo' }],
    ['features', { kind: 'sequences', sequences }, { scheme: 'none' }],
    ['tree', { kind: 'tree', nodes, sequences }, { layout: 'circular', color: odd }],
    ['matrix', { kind: 'matrix', ...matrix }, {}],
    ['logo', { kind: 'profile', profiles: [hmm, hmm] }, { units: 'bits' }],
    ['hits', { kind: 'hits', queries: sequences, subjects: sequences, hits: [hit] }, {}],
    ['plot', table([odd, 'y'], [odd, 1]), { type: 'bar', x: 0, y: 1 }],
    ['dotplot', table([]), { xName: odd, yName: odd, xFirst: 1, xLast: 3, yFirst: 1, yLast: 3 }],
    ['ramachandran', table(torsions, ['A', 1, odd, 1, 'general', 9, 9, 'outlier']), { name: odd }],
    ['contacts', table([]), { name: odd, caption: odd, chains: `${odd}\t1\t9` }],
    ['structure', { kind: 'sequences', sequences: [spatial] }, { color: odd }],
  ] as const;
}

const occurrences = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

describe.each(figuresNamed(ODD + CONTROLS).map((figure, i) => [...figure, i]))(
  'the figure %s',
  (name, data, settings, index) => {
    const draw = async (format, value = data, own = settings) =>
      (await drawFigure(name, value, { width: 180, ...own, format })).text;

    it('is well-formed SVG, which shows the name and marks what XML forbids', async () => {
      const svg = await draw('svg');
      const { texts, tags } = parseSvg(svg);
      const { title } = new XMLParser({ htmlEntities: true }).parse(svg).svg;
      expect([title, ...texts].join('\n')).toContain(`${ODD}\ufffd\ufffd\ufffd`);
      expect(['svg', 'title', 'desc', 'g', 'path', 'text', '#text']).toEqual(
        expect.arrayContaining([...tags]),
      );
    });

    it('is an HTML page with no more markup than a plain name gives, that may fetch nothing', async () => {
      const [, plainData, plainSettings] = figuresNamed('plain')[index];
      const [page, plain] = [await draw('html'), await draw('html', plainData, plainSettings)];
      for (const markup of [/<script/g, /<\/script/g, /<!--/g, /<\/title/g]) {
        expect(occurrences(page, markup)).toBe(occurrences(plain, markup));
      }
      expect(page).toMatch(/^<!doctype html>.*Policy" content="default-src 'none'.*<svg/s);
      expect(page.includes('script-src')).toBe(name === 'structure');
    });
  },
);

it('a table beside a figure holds no formula, and no cell that spills into another', async () => {
  const alignment = makeAlignment('ACD', 'A-D');
  alignment.sequences[0].id = '=HYPERLINK("x")\t@b\n+c';
  const { sides } = await run('mview', alignment);
  expect(writeNatural(sides[0].value, () => {}).text.split('\n')[1]).toBe(
    `'=HYPERLINK("x") @b +c\t100\t100`,
  );
});
