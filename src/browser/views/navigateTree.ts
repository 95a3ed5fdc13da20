import { distanceToSegment } from '../../core/figures/surface';
import { formatNumber, textWidth } from '../../core/figures/text';
import { traceBranches } from '../../core/figures/tree/layouts';
import type { TreeScene } from '../../core/figures/tree/paintTree';
import { isLeaf, measureTree, tipLabel, type Shape } from '../../core/figures/tree/shape';
import type { Tree } from '../../core/model/tree';
import { count } from '../../core/model/words';

const POINTER_REACH = 9;

/** The node whose branch or name is nearest to a point, if any is near. */
export function nodeAt({ shape, layout }: TreeScene, x: number, y: number): number | undefined {
  let [nearest, least]: [number | undefined, number] = [undefined, POINTER_REACH];
  const offer = (node: number, distance: number): void => {
    if (distance < least) [nearest, least] = [node, distance];
  };
  const lines = traceBranches({ shape, layout });
  for (const node of shape.shown) {
    const end = [layout.x[node], layout.y[node]];
    offer(node, distanceToSegment(x, y, node ? lines.elbow(node) : end, end));
  }
  for (const label of layout.labels) {
    const { node, angle } = label;
    const length = textWidth(tipLabel(shape, node), layout.font);
    const end = [label.x + length * Math.cos(angle), label.y + length * Math.sin(angle)];
    offer(node, distanceToSegment(x, y, [layout.x[node], layout.y[node]], end));
  }
  return nearest;
}

/** Left and right go to the parent and the first child; up and down go from tip to tip. */
export function nodeAfterKey(
  shape: Shape,
  from: number | undefined,
  key: string,
): number | undefined {
  const { tips, nodes } = shape;
  if (key === 'Home') return tips[0];
  if (key === 'End') return tips.at(-1);
  if (!key.startsWith('Arrow')) return undefined;
  if (from === undefined) return tips[0];
  if (key === 'ArrowLeft') return Math.max(0, nodes[from].parent);
  if (key === 'ArrowRight') return tips.includes(from) ? from : from + 1;
  const next =
    key === 'ArrowUp'
      ? tips.findLast((tip) => tip < from)
      : tips.find((tip) => tip >= shape.end[from]);
  return next ?? from;
}

/** The nodes in sight whose name or description matches. A collapsed clade stands for its leaves. */
export function findNodes(tree: Tree, collapsed: readonly number[], query: string): number[] {
  const shape = measureTree(tree.nodes, new Set(collapsed));
  const wanted = query.trim().toLowerCase();
  if (!wanted) return [];
  const matches = (node: number): boolean => {
    const { name, sequence = -1 } = tree.nodes[node];
    return `${name} ${tree.sequences?.[sequence]?.description ?? ''}`
      .toLowerCase()
      .includes(wanted);
  };
  const tips = new Set(shape.tips);
  return shape.shown.filter((node) => {
    const end = tips.has(node) ? shape.end[node] : node + 1;
    for (let inside = node; inside < end; inside++) if (matches(inside)) return true;
    return false;
  });
}

export function describeNode(tree: Tree, shape: Shape, node: number): string {
  const { name, length, support, sequence = -1 } = tree.nodes[node];
  return [
    name,
    tree.sequences?.[sequence]?.description,
    !isLeaf(shape, node) &&
      `${node ? 'Clade' : 'Root'} of ${count(shape.leaves[node], 'leaf', 'leaves')}`,
    length !== undefined && `branch ${formatNumber(length, 4)}`,
    support !== undefined && `support ${formatNumber(support)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}
