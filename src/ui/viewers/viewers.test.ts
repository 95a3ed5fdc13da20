import { describe, expect, it } from 'vitest';
import { makeAlignment } from '../../../test/figures';
import { structures } from '../../../test/structures';
import { composeScene } from '../../core/figures/structure/compose';
import { readInput } from '../../core/formats/read';
import { ladderize } from '../../core/methods/phylogeny/arrange';
import { reroot } from '../../core/methods/phylogeny/root';
import { describeCell } from './alignment/describe';
import { findInRows } from '../../browser/views/findInAlignment';
import { cutRegion } from './alignment/region';
import { NOTHING, residuesAt, segmentsAt, selecting, indexSites } from './structure/sites';
import { arrangeRows } from '../../browser/views/arrangeTable';
import { lineStarts, LONGEST_LINE } from './text/lines';
import { rearrange } from './tree/edits';
import { findNodes } from '../../browser/views/navigateTree';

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

  it('cuts a region into segments with their numbers and tracks', () => {
    expect(cutRegion(alignment, [0, 1], [3, 5])).toMatchObject({
      rows: ['-G'],
      sequences: [{ id: 's1/13-13', start: 13, tracks: { 'm.ss': 'H' } }],
    });
  });
});

it('a selection in 3D runs across chains, and is cut into segments', () => {
  const data = structures('2hhb');
  const sites = indexSites(composeScene(data, {}));
  const picks = [
    [139, {}],
    [142, { shiftKey: true }],
    [9, { ctrlKey: true }],
    [140, { ctrlKey: true }],
  ];
  const { sites: chosen } = picks.reduce((before, pick) => selecting(before, ...pick), NOTHING);
  const segments = segmentsAt(sites, data.structures[0].proteins, chosen);
  expect(segments.map(({ id, residues }) => `${id} ${residues}`)).toEqual([
    '2hhbA/10-10 V',
    '2hhbA/140-140 Y',
    '2hhbB/1-2 VH',
  ]);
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
  const after = (names, change) => {
    const edited = rearrange({ tree, collapsed: new Set(names.map(at)) }, change);
    expect(edited.tree).toEqual(change(tree));
    return [...edited.collapsed].map((node) => edited.tree.nodes[node].name);
  };

  it('keeps a clade collapsed unless the new root breaks it up', () => {
    expect(after(['abc', 'de'], ladderize)).toEqual(['abc', 'de']);
    expect(after(['abc', 'de'], (each) => reroot(each, at('a')))).toEqual(['de']);
  });

  it('edits and searches a tree that is far deeper than the stack', () => {
    const nodes = [{ parent: -1, name: '' }];
    for (let fork = 0; fork < 40_000; fork += 2) {
      nodes.push({ parent: fork, name: `L${fork}` }, { parent: fork, name: '' });
    }
    const deep = { tree: { kind: 'tree', nodes }, collapsed: new Set() };
    const turned = rearrange(deep, (each) => ladderize(reroot(each, 39_999)));
    expect(findNodes(turned.tree, turned.collapsed, 'L3999')).toHaveLength(5);
  });

  it('finds a leaf inside a collapsed clade', () => {
    expect(findNodes(tree, new Set([at('de')]), 'E')).toEqual([at('de')]);
  });
});

it('sorts numbers by value, names naturally and blanks last', () => {
  const rows = [
    ['s10', 2],
    ['s2', NaN],
    ['t1', 10],
    ['s1', -1],
  ];
  const sorted = (column, descending, query = '') =>
    arrangeRows(rows, { query, sort: { column, descending } });
  expect([sorted(1, false), sorted(1, true), sorted(0, false, 'S')]).toEqual([
    [3, 0, 2, 1],
    [2, 0, 3, 1],
    [3, 1, 0],
  ]);
});

it('splits text into lines, and a very long line into pieces', () => {
  expect(lineStarts('a\n\nbc')).toEqual([0, 2, 3, 5]);
  expect(lineStarts('x'.repeat(LONGEST_LINE + 1))).toEqual([0, LONGEST_LINE, LONGEST_LINE + 1]);
});
