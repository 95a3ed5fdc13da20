import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseSvg, record } from '../../../../test/figures';
import { readInput } from '../../formats/read';
import { LIGHT } from '../palette';
import { toSvg } from '../svg';
import { colourTree } from './colouring';
import { printedScene, treeDrawing } from './figure';
import { LAYOUTS, traceBranches } from './layouts';
import { measureTree } from './shape';

const newick = (text: string) => readInput(text).parts[0];
const SMALL = newick('((A_X:1,A_Y:2)90:1,(B_X:0.5,B_Y:1)40:2,C_X:4);');
const NAMES = Object.keys(LAYOUTS);
const room = { width: 900, pitch: 16, grow: true };

/** Random trees of any degree, in preorder: each node hangs from the one before or an ancestor. */
const anyNodes = fc
  .array(fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 100 })), { minLength: 1, maxLength: 30 })
  .map((steps) => {
    const nodes = [{ parent: -1, name: '' }];
    for (const [up, length] of steps) {
      let parent = nodes.length - 1;
      for (let i = 0; i < up && parent > 0; i++) parent = nodes[parent].parent;
      nodes.push({ parent, name: `n${nodes.length}`, length: length / 100 });
    }
    return nodes;
  });

describe('tree layouts', () => {
  it('put tips in order and forks between their outer children', () => {
    const { slot, depth } = measureTree(SMALL.nodes);
    expect([...slot]).toEqual([2.75, 1, 0.5, 1.5, 3, 2.5, 3.5, 4.5]);
    expect([...depth]).toEqual([0, 1, 2, 3, 2, 2.5, 3, 4]);
  });

  it.each(NAMES)(
    '%s draws every branch to one scale and names every tip inside the picture',
    (name) => {
      const holds = (nodes) => {
        const shape = measureTree(nodes);
        const layout = LAYOUTS[name](shape, room);
        const { x, y, scale, labels, width, height } = layout;
        const { elbow } = traceBranches({ shape, layout });
        for (let node = 1; node < nodes.length; node++) {
          const [fromX, fromY] = elbow(node);
          expect(Math.hypot(x[node] - fromX, y[node] - fromY) / scale).toBeCloseTo(
            nodes[node].length,
            6,
          );
        }
        expect(labels.map(({ node }) => node)).toEqual(shape.tips);
        expect(labels.every(({ x, y }) => x > 0 && x < width && y > 0 && y < height)).toBe(true);
      };
      fc.assert(fc.property(anyNodes, holds), { seed: 1, numRuns: 30 });
    },
  );

  it('unrooted branches do not cross', () => {
    const holds = (nodes) => {
      const { x, y } = LAYOUTS.unrooted(measureTree(nodes), room);
      const side = (a, b, c) => (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
      const splits = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < -1e-3;
      const branches = nodes.slice(1).map(({ parent }, i) => [parent, i + 1]);
      return !branches.some((one) =>
        branches.some((other) => splits(one, other) && splits(other, one)),
      );
    };
    fc.assert(fc.property(anyNodes, holds), { seed: 2, numRuns: 30 });
  });

  it.each(NAMES)('%s names all 5,000 leaves of a tree that is as deep', (layout) => {
    const nodes = [{ parent: -1, name: '' }];
    for (let i = 0; i < 4999; i++) {
      const parent = nodes.length - 1;
      nodes.push(
        { parent, name: `L${i}`, length: 1 },
        { parent, name: i < 4998 ? '' : 'L4999', length: 0.01 },
      );
    }
    const svg = toSvg(treeDrawing({ kind: 'tree', nodes }, { layout, width: 180 }));
    expect(new Set(svg.match(/>L\d+</g)).size).toBe(5000);
  });
});

describe('the tree figure', () => {
  const settings = { layout: 'rectangular', width: 180 };
  const readTexts = (tree, more) =>
    parseSvg(toSvg(treeDrawing(tree, { ...settings, ...more }))).texts;

  it('has a scale bar as long as the branch length that it states', () => {
    const { paths, texts } = record(treeDrawing(SMALL, settings));
    const bar = Number(/^M0 9L([\d.]+)/.exec(paths.at(-1).data)[1]);
    expect(bar / printedScene(SMALL, settings).layout.scale).toBeCloseTo(
      Number(texts.at(-1).text),
      3,
    );
  });

  it('prints supports from the least asked for, collapses, and gives a cladogram no scale', () => {
    expect(readTexts(SMALL, { support: 50, cladogram: true })).toEqual([
      'A_X',
      'A_Y',
      'B_X',
      'B_Y',
      'C_X',
      '90',
    ]);
    expect(readTexts(SMALL, { collapse: 'A_X,A_Y', nosupport: true, cladogram: true })).toEqual([
      '2 leaves',
      'B_X',
      'B_Y',
      'C_X',
    ]);
  });

  it('colours a clade only if all its leaves agree', () => {
    const hues = (name) =>
      SMALL.nodes.map((_, node) =>
        LIGHT.series.indexOf(colourTree(SMALL, name).getColour(node, LIGHT)),
      );
    expect(hues('prefix')).toEqual([-1, 0, 0, 0, 1, 1, 1, 2]);
    expect(hues('suffix')).toEqual([-1, -1, 0, 1, -1, 0, 1, 0]);
  });

  it.each([
    [
      ['3.10', '2.50', '3.00'],
      ['v', '2.50', '3.10'],
    ],
    [
      ['3.10', '3.1', '3.10'],
      ['v', '3.10', '3.1'],
    ],
    [
      ['007', '12', '007'],
      ['v', '007', '12'],
    ],
  ])('writes the metadata %j in the legend as it was given', (values, legend) => {
    const sequences = values.map((v) => ({
      id: 'a',
      description: '',
      residues: 'M',
      metadata: { v },
    }));
    const nodes = [
      { parent: -1, name: '' },
      ...[0, 1, 2].map((sequence) => ({ parent: 0, name: 'a', sequence })),
    ];
    expect(readTexts({ kind: 'tree', nodes, sequences }, { color: 'v' }).slice(3)).toEqual(legend);
  });

  it.each(NAMES)('%s copes with one leaf, and with no lengths or only zeros', (layout) => {
    expect(readTexts({ kind: 'tree', nodes: [{ parent: -1, name: 'A' }] }, { layout })).toEqual([
      'A',
    ]);
    for (const text of ['(A,B,C);', '(A:0,B:0,C:0);', '(A:-1,B:0,C:1);']) {
      expect(readTexts(newick(text), { layout }).slice(0, 3)).toEqual(['A', 'B', 'C']);
    }
  });
});
