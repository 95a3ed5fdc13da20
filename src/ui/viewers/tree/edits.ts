import { leafCounts } from '../../../core/methods/phylogeny/arrange';
import type { Tree, TreeNode } from '../../../core/model/tree';

/** A tree as the user has arranged it. */
export interface Arranged {
  tree: Tree;
  collapsed: ReadonlySet<number>;
  selected?: number;
}

type Traced = TreeNode & { origin?: number };

/** Rerooting and ladderizing renumber the nodes. A clade that survives stays collapsed or selected. */
export function rearrange(
  { tree, collapsed, selected }: Arranged,
  change: (tree: Tree) => Tree,
): Arranged {
  const changed = change({
    ...tree,
    nodes: tree.nodes.map((node, origin): Traced => ({ ...node, origin })),
  });
  const [before, after] = [leafCounts(tree.nodes), leafCounts(changed.nodes)];
  const moved = new Map<number, number>();
  const nodes = changed.nodes.map(({ origin, ...node }: Traced, index) => {
    const parent = (changed.nodes[node.parent] as Traced | undefined)?.origin ?? -1;
    const turnedOver = origin === undefined || tree.nodes[parent]?.parent === origin;
    if (!turnedOver && before[origin] === after[index]) moved.set(origin, index);
    return node;
  });
  return {
    tree: { ...changed, nodes },
    collapsed: new Set([...collapsed].flatMap((node) => moved.get(node) ?? [])),
    selected: moved.get(selected ?? -1),
  };
}

export function toggleCollapsed(arranged: Arranged, node: number): Arranged {
  const collapsed = new Set(arranged.collapsed);
  const isFork = arranged.tree.nodes[node + 1]?.parent === node;
  if (!collapsed.delete(node) && isFork && node > 0) collapsed.add(node);
  return { ...arranged, collapsed };
}
