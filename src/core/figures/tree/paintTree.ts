import { mix, type Palette } from '../palette';
import { disc, segment, type Box, type Surface, type TextStyle } from '../surface';
import { textWidth } from '../text';
import type { TreeColouring } from './colouring';
import { along, type Point } from './crowding';
import { FORK_FONT, type ForkLabels } from './forkLabels';
import { LABEL_OFFSET, type Layout } from './layout';
import { traceBranches } from './layouts';
import { isLeaf, tipLabel, type Shape } from './shape';

export interface TreeScene {
  shape: Shape;
  layout: Layout;
  colouring?: TreeColouring;
  forks?: ForkLabels;
  /** Nodes whose names a search found. */
  found?: ReadonlySet<number>;
}

/** Names and supports start at their node and can reach this far into a view. */
const TEXT_REACH = 600;
const MOST_DOTTED_LEADERS = 300;

/** Text that runs along a direction, turned over where it would stand on its head. */
function oriented(angle: number, outwards: boolean): Pick<TextStyle, 'angle' | 'anchor'> {
  const flipped = Math.cos(angle) < -1e-9;
  return {
    angle: ((angle * 180) / Math.PI + (flipped ? 180 : 0)) % 360,
    anchor: flipped === outwards ? 'end' : 'start',
  };
}

function isNear(view: Box, x: number, y: number, angle: number): boolean {
  const down = 20 + Math.abs(Math.sin(angle)) * TEXT_REACH;
  const across = 20 + Math.abs(Math.cos(angle)) * TEXT_REACH;
  return (
    Math.abs(y - view.y - view.height / 2) < view.height / 2 + down &&
    Math.abs(x - view.x - view.width / 2) < view.width / 2 + across
  );
}

/** Whether the box around two points, with `slack` added, touches the view. */
function touches(view: Box, [x1, y1]: Point, [x2, y2]: Point, slack: number): boolean {
  return (
    Math.max(x1, x2) + slack >= view.x &&
    Math.min(x1, x2) - slack <= view.x + view.width &&
    Math.max(y1, y2) + slack >= view.y &&
    Math.min(y1, y2) - slack <= view.y + view.height
  );
}

/** The part of a line that is in view (Liang and Barsky): a renderer would dash all of it. */
function clipped(view: Box, [x, y]: Point, [endX, endY]: Point): string {
  const [dx, dy] = [endX - x || 1e-9, endY - y || 1e-9];
  const across = [(view.x - x) / dx, (view.x + view.width - x) / dx];
  const down = [(view.y - y) / dy, (view.y + view.height - y) / dy];
  const enter = Math.max(0, Math.min(...across), Math.min(...down));
  const leave = Math.min(1, Math.max(...across), Math.max(...down));
  return enter < leave
    ? segment(x + enter * dx, y + enter * dy, x + leave * dx, y + leave * dy)
    : '';
}

export function paintBranches(
  surface: Surface,
  palette: Palette,
  scene: TreeScene,
  view: Box,
): void {
  const { shape, layout, colouring } = scene;
  const lines = traceBranches(scene);
  const { x, y, angle } = layout;
  const paths = new Map<string, string[]>();
  for (const node of shape.shown) {
    const { parent } = shape.nodes[node];
    if (parent < 0) continue;
    const [start, elbow]: Point[] = [[x[parent], y[parent]], lines.elbow(node)];
    // An arc leaves its chord by this share of the chord's length.
    const bulge = Math.abs(Math.tan((angle[node] - angle[parent]) / 4)) / 2;
    const slack = 2 + bulge * (Math.abs(elbow[0] - start[0]) + Math.abs(elbow[1] - start[1]));
    if (!touches(view, start, elbow, slack) && !touches(view, elbow, [x[node], y[node]], 2))
      continue;
    const colour = colouring?.getColour(node, palette) ?? palette.ink;
    if (!paths.has(colour)) paths.set(colour, []);
    paths.get(colour)?.push(lines.branch(node));
  }
  const width = layout.pitch < 4 ? 0.7 : 1.2;
  for (const [stroke, parts] of paths) surface.path(parts.join(''), { stroke, width });
}

function paintTips(surface: Surface, palette: Palette, scene: TreeScene, view: Box): void {
  const { shape, layout, colouring, found } = scene;
  const lines = traceBranches(scene);
  for (const node of shape.tips) {
    const [x, y] = [layout.x[node], layout.y[node]];
    const colour = colouring?.getColour(node, palette);
    if (!isLeaf(shape, node)) {
      const stroke = colour ?? palette.ink;
      surface.path(lines.wedge(node), { stroke, fill: mix(palette.paper, stroke, 0.25) });
    } else if (!isNear(view, x, y, 0)) continue;
    else if (colour) surface.path(disc(x, y, layout.font ? 3.2 : 1.5), { fill: colour });
    if (found?.has(node)) surface.path(disc(x, y, 4), { fill: palette.mark, stroke: palette.ink });
  }
}

function paintLabels(surface: Surface, palette: Palette, scene: TreeScene, view: Box): void {
  const { shape, layout, found } = scene;
  const size = layout.font;
  const leaders: string[] = [];
  for (const { node, x, y, angle, from } of layout.labels) {
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    if (touches(view, from, [x, y], 0) && Math.hypot(x - from[0], y - from[1]) > 2 * LABEL_OFFSET) {
      leaders.push(clipped(view, along(from, angle, 4), along([x, y], angle, -3)));
    }
    if (!isNear(view, x, y, angle)) continue;
    const text = tipLabel(shape, node);
    if (found?.has(node)) {
      const length = textWidth(text, size) + 2;
      const mark = segment(x - dx, y - dy, x + length * dx, y + length * dy);
      surface.path(mark, { stroke: palette.mark, width: size + 2 });
    }
    const fill = isLeaf(shape, node) ? palette.ink : palette.muted;
    surface.text(text, x, y, { size, fill, ...oriented(angle, true) });
  }
  // Hundreds of dotted lines shimmer, and are slow to draw.
  const dotted = layout.labels.length <= MOST_DOTTED_LEADERS;
  const style = dotted
    ? { stroke: palette.muted, dash: [1, 2] }
    : { stroke: mix(palette.paper, palette.faint, 0.6) };
  surface.path(leaders.join(''), { ...style, width: 0.6 });
}

function paintForks(surface: Surface, palette: Palette, { forks }: TreeScene, view: Box): void {
  for (const { text, x, y, angle } of forks?.placed ?? []) {
    if (!isNear(view, x, y, angle)) continue;
    surface.text(text, x, y, { size: FORK_FONT, fill: palette.muted, ...oriented(angle, false) });
  }
}

export function paintTree(surface: Surface, palette: Palette, scene: TreeScene, view: Box): void {
  paintBranches(surface, palette, scene, view);
  paintTips(surface, palette, scene, view);
  paintLabels(surface, palette, scene, view);
  paintForks(surface, palette, scene, view);
}
