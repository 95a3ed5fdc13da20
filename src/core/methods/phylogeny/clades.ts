/** Clades by their leaves. Nodes are in preorder, so the nodes of a clade follow each other. */
import type { TreeNode } from '../../model/tree';
import { leafCounts } from './arrange';

/** The indices of the leaves at or below a node, in order. */
export function listCladeLeaves(nodes: readonly TreeNode[], node = 0): number[] {
  const leaves: number[] = [];
  for (let i = node; i === node || nodes[i]?.parent >= node; i++) {
    if (nodes[i + 1]?.parent !== i) leaves.push(i);
  }
  return leaves;
}

/** The most recent common ancestor of one or more nodes. */
export function findCommonAncestor(nodes: readonly TreeNode[], members: readonly number[]): number {
  const first = members.reduce((a, b) => Math.min(a, b));
  let node = members.reduce((a, b) => Math.max(a, b));
  while (node > first) node = nodes[node].parent;
  return node;
}

/** The node that has exactly these leaves below it, if there is one. */
export function findClade(
  nodes: readonly TreeNode[],
  leaves: readonly number[],
): number | undefined {
  if (!leaves.length) return undefined;
  const node = findCommonAncestor(nodes, leaves);
  return leafCounts(nodes)[node] === leaves.length ? node : undefined;
}
