import { listChildren, type Tree, type TreeNode } from '../../model/tree';

/** Lays out in preorder what `children` reach from `root`. The nodes' own `parent` is not read. */
export function inPreorder(
  nodes: readonly Omit<TreeNode, 'parent'>[],
  children: readonly (readonly number[])[],
  root: number,
): TreeNode[] {
  const ordered: TreeNode[] = [];
  const pending = [{ index: root, parent: -1 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const parent = ordered.push({ ...nodes[next.index], parent: next.parent }) - 1;
    for (const index of children[next.index].toReversed()) pending.push({ index, parent });
  }
  return ordered;
}

/** For each node, how many of the leaves below it pass the test. A leaf counts itself. */
export function leafCounts(
  nodes: readonly TreeNode[],
  counts: (index: number) => boolean = () => true,
): Int32Array {
  const below = new Int32Array(nodes.length);
  for (let i = nodes.length - 1; i >= 0; i--) {
    if (nodes[i + 1]?.parent !== i && counts(i)) below[i] = 1;
    if (i > 0) below[nodes[i].parent] += below[i];
  }
  return below;
}

/** Orders each node's children by their numbers of leaves. Equals keep their order. */
export function ladderize(tree: Tree, first: 'smallest' | 'largest' = 'smallest'): Tree {
  const sizes = leafCounts(tree.nodes);
  const sign = first === 'smallest' ? 1 : -1;
  const children = listChildren(tree.nodes);
  for (const siblings of children) siblings.sort((a, b) => sign * (sizes[a] - sizes[b]));
  return { ...tree, nodes: inPreorder(tree.nodes, children, 0) };
}

/** The clade below a node, with its own sequences and rows, less the columns left empty. */
export function subtree(tree: Tree, node: number): Tree {
  const nodes = inPreorder(tree.nodes, listChildren(tree.nodes), node);
  delete nodes[0].length;
  delete nodes[0].support;
  const { sequences, rows } = tree;
  if (!sequences) return { kind: 'tree', nodes };
  const kept: number[] = [];
  for (const each of nodes) {
    if (each.sequence !== undefined) each.sequence = kept.push(each.sequence) - 1;
  }
  const clade: Tree = { kind: 'tree', nodes, sequences: kept.map((index) => sequences[index]) };
  if (rows) clade.rows = withoutEmptyColumns(kept.map((index) => rows[index]));
  return clade;
}

function withoutEmptyColumns(rows: readonly string[]): string[] {
  const filled = [...(rows[0] ?? '')].map((_, column) => rows.some((row) => row[column] !== '-'));
  return rows.map((row) => [...row].filter((_, column) => filled[column]).join(''));
}
