import { formatNumber, textWidth } from '../text';
import { along, beads, Crowding, type Point } from './crowding';
import type { Layout } from './layout';
import { isLeaf, tipLabel, type Shape } from './shape';

export const FORK_FONT = 9;
const RADIUS = 3.8;

/** A fork's name and support. It ends at `x`, `y`, just before the fork and beside its branch. */
export interface ForkLabel {
  text: string;
  x: number;
  y: number;
  angle: number;
}

export interface ForkLabels {
  placed: ForkLabel[];
  /** How many found no room. */
  omitted: number;
}

/** Where labels would print over each other, the fork with the higher support gets the room. */
export function placeForkLabels(shape: Shape, layout: Layout, leastSupport = Infinity): ForkLabels {
  const { nodes, slot } = shape;
  const tips = new Set(shape.tips);
  const wanted = shape.shown
    .flatMap((node) => {
      const { support = -Infinity, name, parent } = nodes[node];
      if (parent < 0 || isLeaf(shape, node)) return [];
      const parts = [
        tips.has(node) ? '' : name,
        support >= leastSupport ? formatNumber(support) : '',
      ];
      const text = parts.join(' ').trim();
      return text ? { node, text, rank: name ? Number.MAX_VALUE : support } : [];
    })
    .sort((a, b) => b.rank - a.rank);
  if (!wanted.length || layout.font < FORK_FONT) return { placed: [], omitted: wanted.length };

  const crowding = new Crowding();
  crowding.take(layout.obstacles ?? [], 1);
  for (const { node, x, y, angle } of layout.labels) {
    const length = textWidth(tipLabel(shape, node), layout.font);
    crowding.take(beads([x, y], angle, length, RADIUS), RADIUS);
  }
  const placed = wanted.flatMap(({ node, text }) => {
    const angle = layout.angle[node];
    const end = along([layout.x[node], layout.y[node]], angle, -2.5);
    // The side away from the parent is the one that no branch crosses.
    const away = slot[node] > slot[nodes[node].parent] ? 6 : -6;
    for (const side of [away, -away]) {
      const [x, y]: Point = along(end, angle + Math.PI / 2, side);
      const start = along([x, y], angle, -2);
      const length = Math.max(0, textWidth(text, FORK_FONT) - 4);
      const discs = beads(start, angle + Math.PI, length, RADIUS);
      if (discs.some((centre) => crowding.isTaken(centre, RADIUS))) continue;
      crowding.take(discs, RADIUS);
      return { text, x, y, angle };
    }
    return [];
  });
  return { placed, omitted: wanted.length - placed.length };
}
