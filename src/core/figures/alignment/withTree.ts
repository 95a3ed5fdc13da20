import type { Alignment } from '../../model/alignment';
import { InputError } from '../../model/errors';
import { listLeaves, type Tree, type TreeNode } from '../../model/tree';
import { segment, type Drawing } from '../surface';
import { paintBranches } from '../tree/paintTree';
import { rectangular } from '../tree/rectangular';
import { centreForks, measureTree } from '../tree/shape';
import type { Line } from './sheet';

export const TREE_WIDTH = 130;

/** An alignment to which a viewer has added a computed tree. */
export type AlignmentWithTree = Alignment & { nodes?: TreeNode[] };

/** An alignment, with the tree whose leaves are its rows if it has one. */
export function rowsAndTree(data: AlignmentWithTree | Tree): {
  alignment: Alignment;
  nodes?: TreeNode[];
} {
  if (data.kind === 'alignment') return { alignment: data, nodes: data.nodes };
  const { sequences, rows, nodes } = data;
  if (!sequences || !rows) {
    throw new InputError(
      'This tree does not come with an alignment.',
      'Add the alignment to the input, after a line that says #!PAT.',
    );
  }
  const matched = listLeaves(nodes).map(({ sequence }) => sequence);
  const usable = !matched.includes(undefined) && new Set(matched).size === matched.length;
  return { alignment: { kind: 'alignment', sequences, rows }, nodes: usable ? nodes : undefined };
}

/** Some rows, in the given order. */
export function pickRows(alignment: Alignment, kept: readonly number[]): Alignment {
  const sequences = kept.map((row) => alignment.sequences[row]);
  const rows = kept.map((row) => alignment.rows[row]);
  // A consensus or a confidence of all the rows does not describe some of them.
  const columnTracks = kept.length === alignment.rows.length ? alignment.columnTracks : undefined;
  return { kind: 'alignment', sequences, rows, columnTracks };
}

/** The rows in the order of the leaves, then any that the tree does not have. */
export function rowOrder(rowCount: number, nodes: readonly TreeNode[] = []): number[] {
  const leaves = listLeaves(nodes).flatMap(({ sequence }) => sequence ?? []);
  return [...new Set([...leaves, ...Array(rowCount).keys()])];
}

/** A tree whose leaves point at their rows among `lines`. */
export function treeBeside(
  nodes: readonly TreeNode[],
  lines: readonly Line[],
  pitch: number,
): Drawing {
  const tops = new Map(
    lines.flatMap(({ row, top, track }) => (track === undefined ? [[row, top] as const] : [])),
  );
  const plain = measureTree(nodes);
  const slot = new Float64Array(nodes.length);
  for (const tip of plain.tips) slot[tip] = (tops.get(nodes[tip].sequence ?? -1) ?? 0) + 0.5;
  const shape = centreForks({ ...plain, slot });
  const layout = rectangular(shape, { width: TREE_WIDTH, pitch, grow: false }, false);
  return {
    title: 'Tree',
    width: TREE_WIDTH,
    height: (slot[shape.tips[shape.tips.length - 1]] + 0.5) * pitch,
    paint(surface, palette, view) {
      paintBranches(surface, palette, { shape, layout }, view);
      if (pitch < 8) return;
      const { x, y } = layout;
      const leaders = shape.tips
        .filter(
          (tip) => y[tip] >= view.y && y[tip] <= view.y + view.height && x[tip] + 4 < TREE_WIDTH,
        )
        .map((tip) => segment(x[tip] + 2, y[tip], TREE_WIDTH, y[tip]));
      surface.path(leaders.join(''), { stroke: palette.muted, width: 0.6, dash: [1, 2] });
    },
  };
}
