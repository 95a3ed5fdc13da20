import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readInput } from '../../formats/read';
import { writeNatural } from '../../formats/write';
import { listLeafKeys } from '../../model/selection';
import {
  arrangeTree,
  describeCollapsed,
  describeRoot,
  findCollapsed,
  findNode,
  listLeafNumbers,
  moveRoot,
} from './arrange';

const read = (text) => readInput(text).parts[0];
const TREE = read('(((a:1,b:1):1,c:1):1,(d:1,e:1):1,f:6);');
const newick = (settings) => writeNatural(arrangeTree(TREE, settings).tree, () => {}).text.trim();

it('roots and ladderizes as the settings say', () => {
  expect(newick({ root: 'd,e' })).toBe('((d:1,e:1):0.5,(((a:1,b:1):1,c:1):1,f:6):0.5);');
  expect(newick({ root: '4, 5' })).toBe(newick({ root: 'd,e' }));
  expect(newick({ root: 'midpoint', ladderize: 'smallest' })).toBe(
    '(f:4.5,((d:1,e:1):1,(c:1,(a:1,b:1):1):1):1.5);',
  );
  // d and f are on both sides of the old root, and e is in the smallest clade that holds them.
  expect(newick({ root: 'd,f' })).toBe('(((a:1,b:1):1,c:1):0.5,((d:1,e:1):1,f:6):0.5);');
});

it('keeps a clade collapsed unless the new root divides it', () => {
  const before = arrangeTree(TREE, {});
  expect(moveRoot(before, 'a,c;d,e', 'f').collapse).toBe('a,c;d,e');
  expect(moveRoot(before, 'a,c;d,e', 'a').collapse).toBe('d,e');
});

it('keeps two leaves of one name apart, without sequences too', () => {
  const tree = read('((x,1),(x,y),z);');
  const arranged = arrangeTree(tree, {});
  expect(describeRoot(arranged, arranged.leafNodes[0])).toBe('01');
  expect(describeCollapsed(arranged, [4])).toBe('3,y');
  expect(new Set(listLeafKeys(tree)).size).toBe(5);
});

/** Trees of any degree, whose leaves have few and awkward names. */
const anyTree = fc
  .letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', '2', 'midpoint', "'x,y'", "'p;q'"),
      tie('fork'),
    ),
    fork: fc.array(tie('node'), { minLength: 2, maxLength: 3 }).map((parts) => `(${parts.join()})`),
  }))
  .fork.map((text) => read(`${text};`));

it('describes any branch of a rearranged tree in words that find it again', () => {
  const holds = (tree, first, second) => {
    const plain = arrangeTree(tree, {});
    const root = describeRoot(plain, 1 + (first % (tree.nodes.length - 1)));
    const shown = arrangeTree(tree, { root, ladderize: 'largest' });
    const node = 1 + (second % (shown.tree.nodes.length - 1));
    const leaves = listLeafNumbers(shown, node);
    expect(findCollapsed(shown, describeCollapsed(shown, [node]))).toEqual(
      leaves.length > 1 ? [node] : [],
    );
    const rerooted = arrangeTree(tree, { root: describeRoot(shown, node) });
    expect(rerooted.tree.nodes[findNode(rerooted, leaves)].parent).toBe(0);
  };
  fc.assert(fc.property(anyTree, fc.nat(), fc.nat(), holds), { seed: 3, numRuns: 200 });
});

it('arranges a tree that is far deeper than the stack', () => {
  const nodes = [{ parent: -1, name: '' }];
  for (let fork = 0; fork < 40_000; fork += 2)
    nodes.push({ parent: fork, name: `L${fork}` }, { parent: fork, name: '' });
  const { tree } = arrangeTree({ kind: 'tree', nodes }, { root: 'L39998', ladderize: 'smallest' });
  expect([tree.nodes[1].name, tree.nodes.at(-1).name]).toEqual(['L39998', 'L0']);
});
