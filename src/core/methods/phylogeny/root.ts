import { listChildren, type Tree, type TreeNode } from '../../model/tree';
import { inPreorder, leafCounts } from './arrange';

type Branch = Pick<TreeNode, 'length' | 'support'>;

function onBranch(node: TreeNode, { length, support }: Branch): TreeNode {
  const moved: TreeNode = { ...node, length, support };
  if (length === undefined) delete moved.length;
  if (support === undefined) delete moved.support;
  return moved;
}

const scaled = ({ length, support }: Branch, share: number): Branch => ({
  length: length === undefined ? undefined : length * share,
  support,
});

/** Two branches end to end. They divide the leaves alike, so either's support holds for both. */
const fused = (a: Branch, b: Branch): Branch => ({
  length: a.length === undefined ? b.length : a.length + (b.length ?? 0),
  support: a.support ?? b.support,
});

/**
 * Puts the root on the branch above `node`, at the share `position` of the way up from it. Lengths
 * and supports stay with their branches, names with their nodes. An old root that is left with
 * only two branches is taken out.
 */
export function reroot(tree: Tree, node: number, position = 0.5): Tree {
  const old = tree.nodes;
  const children = listChildren(old);
  let top = 0;
  while (children[top].length === 1) top++;
  if (node <= top) return tree;

  const nodes = [...old, { parent: -1, name: '' }];
  const root = children.push([node]) - 1;
  nodes[node] = onBranch(old[node], scaled(old[node], position));
  let above = root;
  let branch = scaled(old[node], 1 - position);
  // Each ancestor in turn becomes a child of the one before, on the branch that joined them.
  for (let from = node; from !== top; from = old[from].parent) {
    let next = old[from].parent;
    children[next] = children[next].filter((child) => child !== from);
    if (next === top && children[top].length === 1) {
      next = children[top][0];
      branch = fused(branch, old[next]);
    }
    nodes[next] = onBranch(old[next], branch);
    children[above].push(next);
    above = next;
    branch = old[next];
  }
  return { ...tree, nodes: inPreorder(nodes, children, root) };
}

/** Roots halfway between the two leaves farthest apart. Without lengths, each branch counts 1. */
export function midpointRoot(tree: Tree): Tree {
  const { nodes } = tree;
  const fallback = nodes.some((node, index) => index > 0 && node.length !== undefined) ? 0 : 1;
  const getLength = (index: number): number => Math.max(0, nodes[index].length ?? fallback);
  const height = new Float64Array(nodes.length);
  const farthest = new Int32Array(nodes.length).fill(-1);
  let longest = 0;
  let end = -1;
  for (let i = nodes.length - 1; i > 0; i--) {
    if (farthest[i] < 0) farthest[i] = i;
    const { parent } = nodes[i];
    const reach = height[i] + getLength(i);
    const isFirst = farthest[parent] < 0;
    if (!isFirst && reach + height[parent] > longest) {
      longest = reach + height[parent];
      end = reach > height[parent] ? farthest[i] : farthest[parent];
    }
    if (isFirst || reach > height[parent]) {
      height[parent] = reach;
      farthest[parent] = farthest[i];
    }
  }
  if (end < 0) return tree;
  // `end` is the deeper end of the longest path, so the middle lies on its way to the root.
  let left = longest / 2;
  while (left > getLength(end) && nodes[end].parent > 0) {
    left -= getLength(end);
    end = nodes[end].parent;
  }
  return reroot(tree, end, Math.min(1, left / getLength(end)));
}

/**
 * Roots on the branch that cuts off the outgroup, given as indices of leaves, with the fewest other
 * leaves. `intruders` counts those: it is 0 if the outgroup is a clade. Undefined if the outgroup
 * lies on both sides of every branch that could serve.
 */
export function outgroupRoot(
  tree: Tree,
  outgroup: ReadonlySet<number>,
): { tree: Tree; intruders: number } | undefined {
  const all = leafCounts(tree.nodes);
  const marked = leafCounts(tree.nodes, (index) => outgroup.has(index));
  let best = 0;
  let smallest = all[0];
  for (let i = 1; i < all.length; i++) {
    const side = marked[i] === marked[0] ? all[i] : marked[i] === 0 ? all[0] - all[i] : all[0];
    if (side < smallest) [best, smallest] = [i, side];
  }
  return best ? { tree: reroot(tree, best), intruders: smallest - marked[0] } : undefined;
}
