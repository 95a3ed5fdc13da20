import type { TreeNode } from '../../model/tree';

/** A tree in its own units: depth along the branches, and slots across the tips. */
export interface Shape {
  nodes: readonly TreeNode[];
  /** The nodes that are not inside a collapsed clade, in preorder. */
  shown: number[];
  /** Those of them that end a branch: leaves and collapsed clades. */
  tips: number[];
  /** One past a node's last descendant. */
  end: Int32Array;
  leaves: Int32Array;
  depth: Float64Array;
  /** The depth of a node's farthest leaf. */
  reach: Float64Array;
  /** The middle of a tip's slots; for a fork, half way between its outer children. */
  slot: Float64Array;
  /** The slots that a node's clade takes up. */
  span: Float64Array;
  /** False for a cladogram, whose depths mean nothing. */
  scaled: boolean;
}

const COLLAPSED_SLOTS = 2;

/** Nodes are in preorder, so one pass backwards sees children first and no depth needs a stack. */
export function measureTree(
  nodes: readonly TreeNode[],
  collapsed: ReadonlySet<number> = new Set(),
  cladogram = false,
): Shape {
  const n = nodes.length;
  const end = Int32Array.from(nodes.keys(), (i) => i + 1);
  const leaves = new Int32Array(n);
  const levels = new Int32Array(n);
  for (let i = n - 1; i >= 0; i--) {
    leaves[i] ||= 1;
    const { parent } = nodes[i];
    if (parent < 0) continue;
    end[parent] = Math.max(end[parent], end[i]);
    leaves[parent] += leaves[i];
    levels[parent] = Math.max(levels[parent], levels[i] + 1);
  }

  const scaled = !cladogram && nodes.some(({ parent, length = 0 }) => parent >= 0 && length > 0);
  const depth = new Float64Array(n);
  for (let i = 1; i < n; i++) {
    const { parent, length = 0 } = nodes[i];
    depth[i] = scaled ? depth[parent] + Math.max(0, length) : levels[0] - levels[i];
  }
  const reach = depth.slice();
  for (let i = n - 1; i > 0; i--) {
    reach[nodes[i].parent] = Math.max(reach[nodes[i].parent], reach[i]);
  }

  const [shown, tips]: number[][] = [[], []];
  const [slot, span] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0, taken = 0; i < n;) {
    shown.push(i);
    const leaf = end[i] === i + 1;
    if (leaf || collapsed.has(i)) {
      tips.push(i);
      span[i] = leaf ? 1 : COLLAPSED_SLOTS;
      slot[i] = taken + span[i] / 2;
      taken += span[i];
      i = end[i];
    } else i++;
  }
  for (const i of shown.toReversed()) if (i > 0) span[nodes[i].parent] += span[i];
  return centreForks({ nodes, shown, tips, end, leaves, depth, reach, slot, span, scaled });
}

/** Gives the forks their slots, in a shape where only the tips have one. */
export function centreForks(shape: Shape): Shape {
  const { nodes, shown, end, slot } = shape;
  for (const i of shown.toReversed()) {
    const { parent } = nodes[i];
    if (i > 0 && i === parent + 1) slot[parent] += slot[i] / 2;
    if (end[i] === end[parent]) slot[parent] += slot[i] / 2;
  }
  return shape;
}

export function isLeaf({ end }: Shape, node: number): boolean {
  return end[node] === node + 1;
}

export function tipLabel(shape: Shape, node: number): string {
  const { name } = shape.nodes[node];
  if (isLeaf(shape, node)) return name;
  return name ? `${name} (${shape.leaves[node]} leaves)` : `${shape.leaves[node]} leaves`;
}
