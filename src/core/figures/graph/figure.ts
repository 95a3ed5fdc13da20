import { sumBy } from '../../model/collections';
import { FATE, type Graph } from '../../model/graph';
import { findNearest } from '../extent';
import type { Swatch } from '../legend';
import type { Palette } from '../palette';
import {
  disc,
  distanceToSegment,
  segment,
  type Box,
  type Drawing,
  type PathStyle,
  type Surface,
} from '../surface';
import type { Island } from './layout';

/** What the pointer or the user has picked: a sequence, and perhaps one of its pairs. */
export interface Picked {
  sequence: number;
  edge?: number;
}

interface Placed {
  island: Island;
  box: Box;
  /** Of each member, in the drawing. */
  x: number[];
  y: number[];
}

export interface Sheet {
  width: number;
  height: number;
  placed: Placed[];
  dot: number;
}

const MARGIN = 10;

/** Sets the islands in rows, each with an area that follows its size. One alone fills the view. */
export function arrange(islands: readonly Island[], width: number): Sheet {
  const total = sumBy(islands, ({ members }) => members.length);
  const spacing = Math.max(7, Math.min(30, (islands.length === 1 ? 230 : 150) / Math.sqrt(total)));
  let [left, top, rowHeight] = [MARGIN, MARGIN, 0];
  const dot = Math.min(6, spacing / 2.6);
  const placed = islands.map((island) => {
    const radius = Math.min(spacing * Math.sqrt(island.members.length - 1), width / 2 - 3 * MARGIN);
    const side = 2 * (radius + dot) + (radius ? 4 : 2) * dot;
    if (left + side > width - MARGIN) [left, top, rowHeight] = [MARGIN, top + rowHeight, 0];
    if (islands.length === 1) left = (width - side) / 2;
    rowHeight ||= side;
    const box = { x: left, y: top + (rowHeight - side) / 2, width: side, height: side };
    left += side;
    const [x, y] = (['x', 'y'] as const).map((axis) =>
      island[axis].map((v) => box[axis] + side / 2 + radius * v),
    );
    return { island, box, x, y };
  });
  return { width, height: top + rowHeight + MARGIN, placed, dot };
}

const FATES: Record<string, { label: string; style: (palette: Palette) => PathStyle }> = {
  removed: {
    label: 'Removed',
    style: ({ paper, series }) => ({ fill: paper, stroke: series[1], width: 1.2 }),
  },
  reference: { label: 'Second set', style: ({ muted }) => ({ fill: muted }) },
  kept: { label: 'Kept', style: ({ series }) => ({ fill: series[0] }) },
  forced: { label: 'Kept as asked', style: ({ series }) => ({ fill: series[2] }) },
};

const getFate = ({ sequences }: Graph, index: number): string =>
  String(sequences[index].properties?.[FATE] ?? 'kept');

/** The marks that the graph uses; none unless it has been culled. */
export function fateSwatches({ sequences }: Graph): Swatch[] {
  const present = new Set(sequences.map(({ properties }) => properties?.[FATE]));
  return ['kept', 'forced', 'removed', 'reference']
    .filter((fate) => present.has(fate))
    .map((fate) => ({
      label: FATES[fate].label,
      colour: (palette) =>
        FATES[fate].style(palette).stroke ?? (FATES[fate].style(palette).fill as string),
    }));
}

/** Rings around the selected sequences, and a line for the picked pair. */
function paintSelected(
  surface: Surface,
  { ink }: Palette,
  { island, x, y }: Placed,
  dot: number,
  selected: ReadonlySet<number>,
  pair: boolean,
): void {
  const marked = [...island.members.keys()].filter((at) => selected.has(island.members[at]));
  const [a, b] = marked;
  if (pair && marked.length === 2)
    surface.path(segment(x[a], y[a], x[b], y[b]), { stroke: ink, width: 2 });
  surface.path(marked.map((at) => disc(x[at], y[at], dot + 3)).join(''), {
    stroke: ink,
    width: 1.5,
  });
}

export function graphDrawing(
  graph: Graph,
  { width, height, placed, dot }: Sheet,
  selected?: ReadonlySet<number>,
  pair = false,
): Drawing {
  const hidden = placed.some(({ island }) => island.links.length < island.edgeCount);
  return {
    title: 'Similarity graph',
    caption: `A dot is a sequence, and a line is a similar pair.${hidden ? ' Dense clusters show only the strongest pairs of each sequence.' : ''}`,
    width,
    height,
    paint(surface, palette, view) {
      const seen = placed.filter(
        ({ box }) => box.y < view.y + view.height && box.y + box.height > view.y,
      );
      for (const { island, x, y } of seen.filter(({ island }) => island.links.length)) {
        const lines = island.links.map(({ source, target }) =>
          segment(x[source], y[source], x[target], y[target]),
        );
        surface.path(lines.join(''), { stroke: palette.faint, width: Math.max(0.6, dot / 5) });
      }
      for (const [fate, { style }] of Object.entries(FATES)) {
        const look = style(palette);
        for (const { island, x, y } of seen) {
          // One path each: paths are filled by the even-odd rule, so overlapping dots would cancel.
          island.members.forEach(
            (member, i) =>
              getFate(graph, member) === fate && surface.path(disc(x[i], y[i], dot), look),
          );
        }
      }
      if (selected?.size)
        for (const each of seen) paintSelected(surface, palette, each, dot, selected, pair);
    },
  };
}

const REACH = 3;

/** The sequence at a point or, failing that, the pair. */
export function pickAt({ placed, dot }: Sheet, px: number, py: number): Picked | undefined {
  const found = placed.find(
    ({ box }) => px >= box.x && px < box.x + box.width && py >= box.y && py < box.y + box.height,
  );
  if (!found) return undefined;
  const { island, x, y } = found;
  const { members, links } = island;
  const toDots = x.map((_, i) => Math.hypot(x[i] - px, y[i] - py));
  const member = findNearest(toDots, dot + REACH);
  if (member >= 0) return { sequence: members[member] };
  const at = (i: number): number[] => [x[i], y[i]];
  const toLines = links.map((link) => distanceToSegment(px, py, at(link.source), at(link.target)));
  const link = links[findNearest(toLines, REACH)];
  return link && { sequence: members[link.source], edge: link.edge };
}
