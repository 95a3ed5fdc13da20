import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseTree, randomTree, listSplits, treeDifference } from '../../../../test/trees';
import { writeAs } from '../../formats/write';
import { listLeaves, type Tree } from '../../model/tree';
import { ladderize, subtree } from './arrange';
import { midpointRoot, outgroupRoot, reroot } from './root';

const newick = (tree: Tree) => writeAs('newick', tree, () => {}).text.trim();
const trees = fc
  .tuple(fc.integer({ min: 3, max: 30 }), fc.nat())
  .map(([size, seed]): Tree => ({ kind: 'tree', nodes: randomTree(size, seed).nodes }));

describe('rerooting', () => {
  it('keeps every length and support on its branch', () => {
    fc.assert(
      fc.property(trees, fc.nat(), fc.nat(), (tree, first, second) => {
        // The two branches at the root are one split, and share a support.
        tree.nodes.forEach((node, i) => i && (node.support = node.parent ? i : 0));
        const once = reroot(tree, first % tree.nodes.length, 0.3);
        const twice = reroot(once, second % tree.nodes.length);
        expect(twice.nodes).toHaveLength(tree.nodes.length);
        expect(treeDifference(twice.nodes, tree.nodes)).toBeLessThan(1e-12);
        const splits = listSplits(tree.nodes);
        for (const [key, { support }] of listSplits(twice.nodes)) {
          expect(support).toBe(splits.get(key)!.support);
        }
      }),
    );
  });

  it('puts the midpoint equally far from the deepest leaf on each side', () => {
    fc.assert(
      fc.property(trees, (tree) => {
        const { nodes } = midpointRoot(tree);
        const depths = [0];
        nodes.forEach((node, i) => i && depths.push(depths[node.parent] + node.length!));
        const second = nodes.findLastIndex((node) => node.parent === 0);
        expect(Math.max(...depths.slice(0, second))).toBeCloseTo(
          Math.max(...depths.slice(second)),
          10,
        );
      }),
    );
  });

  it('roots on an outgroup that spans the old root, and counts intruders', () => {
    const tree = parseTree('(a:1,b:1,(c:1,(d:1,e:1)80:2)90:2);');
    const root = (names: string) =>
      outgroupRoot(
        tree,
        new Set([...names].map((n) => tree.nodes.findIndex((x) => x.name === n))),
      )!;
    expect(newick(root('ab').tree)).toBe('((c:1,(d:1,e:1)80:2)90:1,(a:1,b:1)90:1);');
    expect([root('ab').intruders, root('ac').intruders]).toEqual([0, 1]);
  });

  it('copes with a ladder of 20,000 leaves', () => {
    const tree = parseTree(`${'('.repeat(19_999)}a${',b)'.repeat(19_999)};`);
    expect(listLeaves(ladderize(midpointRoot(tree)).nodes)).toHaveLength(20_000);
  });
});

describe('arranging', () => {
  it('ladderizes either way', () => {
    const tree = parseTree('(((a,b),c),d);');
    expect(newick(ladderize(tree))).toBe('(d,(c,(a,b)));');
    expect(newick(ladderize(ladderize(tree), 'largest'))).toBe('(((a,b),c),d);');
  });

  it('gives a clade its own sequences and rows', () => {
    const rows = ['MKV', 'M-A', 'L-A'];
    const sequences = rows.map((row, i) => ({
      id: 'abc'[i],
      description: '',
      residues: row.replace('-', ''),
    }));
    const tree = { ...parseTree('(a:1,(c:1,b:1)90:2);'), sequences, rows };
    for (const leaf of listLeaves(tree.nodes)) leaf.sequence = 'abc'.indexOf(leaf.name);
    const clade = subtree(tree, 2);
    expect(newick(clade)).toBe('(c:1,b:1);');
    expect(clade.rows).toEqual(['LA', 'MA']);
    expect(listLeaves(clade.nodes).map((leaf) => clade.sequences![leaf.sequence!].id)).toEqual([
      'c',
      'b',
    ]);
  });
});
