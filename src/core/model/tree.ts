import type { Sequence } from './sequence';

export interface TreeNode {
  /** Index of the parent, which comes earlier; -1 for the root. */
  parent: number;
  /** Empty for an unnamed node. */
  name: string;
  /** Length of the branch to the parent. */
  length?: number;
  /** Support of that branch, on the scale of its source (bootstraps: per cent). */
  support?: number;
  /** For a leaf, its index in the tree's `sequences`. */
  sequence?: number;
}

/** Nodes lie flat, in preorder, so that no depth of tree overflows a stack when it is cloned. */
export interface Tree {
  kind: 'tree';
  nodes: TreeNode[];
  /** The sequences at the leaves, where they are known. */
  sequences?: Sequence[];
  /** Their aligned rows, where the tree was built from an alignment. */
  rows?: string[];
}

/** The indices of each node's children, in order. */
export function listChildren(nodes: readonly TreeNode[]): number[][] {
  const children = nodes.map((): number[] => []);
  nodes.forEach((node, index) => children[node.parent]?.push(index));
  return children;
}

export function listLeaves(nodes: readonly TreeNode[]): TreeNode[] {
  // In preorder, a node's first child follows it directly.
  return nodes.filter((_, index) => nodes[index + 1]?.parent !== index);
}
