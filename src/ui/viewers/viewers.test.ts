import { describe, expect, it } from 'vitest';
import { makeAlignment } from '../../../test/figures';
import { structures } from '../../../test/structures';
import { composeScene } from '../../core/figures/structure/compose';
import { readInput } from '../../core/formats/read';
import { describeCell } from './alignment/describe';
import { findInRows } from '../../core/figures/alignment/find';
import { cutRegion } from './alignment/region';
import {
  NOTHING,
  residuesAt,
  selecting,
  selectionToSites,
  sitesToSelection,
  indexSites,
} from './structure/sites';
import { arrangeRows, tabulateFields } from '../../core/figures/table';
import { lineStarts, LONGEST_LINE } from './text/lines';
import { findNodes } from '../../browser/views/navigateTree';
import { segmentKey } from '../../core/model/identity';
import { describeFields } from '../../core/figures/features/figure';
import { blockToSelection, selectionToBlock } from './alignment/block';

describe('the alignment viewer', () => {
  const alignment = makeAlignment('-AN-GSAAA', 'WAN--T---');
  alignment.sequences[0] = { ...alignment.sequences[0], start: 11, tracks: { 'm.ss': 'CHHHEEC' } };

  it('finds motifs across gaps, overlapping too, and takes other queries for names', () => {
    const find = (query) => findInRows(alignment, [0, 1], query);
    expect(find('nx[st]')).toEqual([{ row: 0, columns: [2, 6] }]);
    expect(find('AA').map(({ columns }) => columns)).toEqual([
      [6, 8],
      [7, 9],
    ]);
    expect([find('S2'), find('(['), find(' ')]).toEqual([[{ row: 1 }], [], []]);
  });

  it('names a residue by its place in the whole sequence', () => {
    expect([4, 3].map((column) => describeCell(alignment, 0, column))).toEqual([
      's1 · G13 · m.ss H · column 5',
      's1 · gap after N12 · column 4',
    ]);
  });

  it('shares a block as the residues in it, and shows residues in their columns', () => {
    const [first, second] = alignment.sequences.map(segmentKey);
    expect(blockToSelection(alignment, { rows: new Set(), columns: [2, 5] })).toEqual([
      { key: first, ranges: [{ first: 12, last: 13 }] },
      { key: second, ranges: [{ first: 3, last: 3 }] },
    ]);
    const ranges = [
      { first: 11, last: 11 },
      { first: 13, last: 99 },
    ];
    expect(selectionToBlock(alignment, [{ key: first, ranges }, { key: 'elsewhere' }])).toEqual({
      rows: new Set([0]),
      columns: [1, 9],
      pieces: new Map([
        [
          0,
          [
            [1, 2],
            [4, 9],
          ],
        ],
      ]),
    });
    expect(selectionToBlock(alignment, [{ key: second }])).toEqual({ rows: new Set([1]) });
  });

  it('cuts a region into segments with their numbers and tracks', () => {
    expect(cutRegion(alignment, [0, 1], [3, 5])).toMatchObject({
      rows: ['-G'],
      sequences: [{ id: 's1/13-13', start: 13, tracks: { 'm.ss': 'H' } }],
    });
  });
});

it('a selection in 3D runs across chains, and is shared as ranges', () => {
  const data = structures('2hhb');
  const sites = indexSites(composeScene(data, {}));
  const picks = [
    [139, {}],
    [142, { shiftKey: true }],
    [9, { ctrlKey: true }],
    [140, { ctrlKey: true }],
  ];
  const { sites: chosen } = picks.reduce((before, pick) => selecting(before, ...pick), NOTHING);
  const [alpha, beta] = data.structures[0].proteins.map(segmentKey);
  const selection = sitesToSelection(sites, { sites: chosen });
  expect(selection).toEqual([
    {
      key: alpha,
      ranges: [
        { first: 10, last: 10 },
        { first: 140, last: 140 },
      ],
    },
    { key: beta, ranges: [{ first: 1, last: 2 }] },
  ]);
  expect(selectionToSites(sites, selection).sites).toEqual(chosen);
  expect(residuesAt(sites, chosen).map((i) => sites.scene.residues[i].label)).toEqual([
    'VAL 10',
    'TYR 140',
    'VAL 1',
    'HIS 2',
  ]);
});

describe('the tree viewer', () => {
  const tree = readInput('(((a:1,b:1)ab:1,c:1)abc:1,(d:1,e:1)de:1,f:1);').parts[0];
  const at = (name) => tree.nodes.findIndex((node) => node.name === name);

  it('finds a leaf inside a collapsed clade', () => {
    expect(findNodes(tree, [at('de')], 'E')).toEqual([at('de')]);
  });
});

it('sorts numbers by value, names naturally and blanks last', () => {
  const rows = [
    ['s10', 2],
    ['s2', NaN],
    ['t1', 10],
    ['s1', -1],
  ];
  const sorted = (sort, descending, filter = '') => arrangeRows(rows, { filter, sort, descending });
  expect([sorted(1, false), sorted(1, true), sorted(0, false, 'S')]).toEqual([
    [3, 0, 2, 1],
    [2, 0, 3, 1],
    [3, 1, 0],
  ]);
});

it('sorts metadata by its value, and shows it as written', () => {
  const sequences = ['3.9', '3.10', '-1', '1e1'].map((ph, i) => ({
    id: 'a',
    description: '',
    residues: 'M',
    metadata: { ph, plate: `00${i}` },
  }));
  const { columns, rows } = tabulateFields(sequences);
  expect([columns, rows[1]]).toEqual([
    ['id', 'length', 'ph', 'plate'],
    ['a', 1, '3.10', '001'],
  ]);
  expect(arrangeRows(rows, { filter: '', sort: 2 })).toEqual([2, 1, 0, 3]);
  expect(describeFields(sequences[1])).toEqual(['ph 3.10', 'plate 001']);
});

it('splits text into lines, and a very long line into pieces', () => {
  expect(lineStarts('a\n\nbc')).toEqual([0, 2, 3, 5]);
  expect(lineStarts('x'.repeat(LONGEST_LINE + 1))).toEqual([0, LONGEST_LINE, LONGEST_LINE + 1]);
});
