import { findLimits } from '../extent';
import { point, segment } from '../surface';
import { textWidth, widest } from '../text';
import { along, beads, Crowding, type Point } from './crowding';
import {
  LABEL_OFFSET,
  TREE_MARGIN,
  type Label,
  type Layout,
  type Lines,
  type Room,
} from './layout';
import { tipLabel, type Shape } from './shape';

const FONT = 11;
const RADIUS = FONT / 2;
/** On screen, a name that finds no room within this distance of its tip is left out. */
const LONGEST_LEADER = 90;
const MOST_NAMES_PER_UNIT = 0.25;

type Places = Pick<Layout, 'x' | 'y' | 'angle'>;

/** Felsenstein's equal-angle rule: a clade gets a wedge in proportion to its tips. */
function equalAngle({ nodes, shown, depth, span }: Shape): Places {
  const [x, y, angle, next] = [0, 0, 0, 0].map(() => new Float64Array(nodes.length));
  for (const node of shown.slice(1)) {
    const { parent } = nodes[node];
    const wedge = (2 * Math.PI * span[node]) / span[0];
    next[node] = next[parent];
    next[parent] += wedge;
    angle[node] = next[node] + wedge / 2;
    x[node] = x[parent] + (depth[node] - depth[parent]) * Math.cos(angle[node]);
    y[node] = y[parent] + (depth[node] - depth[parent]) * Math.sin(angle[node]);
  }
  return { x, y, angle };
}

function branchPoints({ nodes, shown, depth }: Shape, unit: Places, scale: number): Point[] {
  return shown.slice(1).flatMap((node) => {
    const length = (depth[node] - depth[nodes[node].parent]) * scale;
    const end: Point = [unit.x[node] * scale, unit.y[node] * scale];
    return beads(end, unit.angle[node] + Math.PI, length, RADIUS);
  });
}

/** Slides each name outwards until it is clear of branches and names. Wedges diverge, so that ends. */
function placeLabels(
  shape: Shape,
  angle: Float64Array,
  ends: Point[],
  obstacles: Point[],
  limit: number,
): Label[] {
  const crowding = new Crowding();
  crowding.take(obstacles, 1);
  return shape.tips.flatMap((node, i) => {
    const needed = Math.ceil(textWidth(tipLabel(shape, node), FONT) / RADIUS) + 1;
    let clear: Point[] = [];
    for (let distance = LABEL_OFFSET; clear.length < needed; distance += RADIUS) {
      const place = along(ends[i], angle[node], distance);
      if (!crowding.isTaken(place, RADIUS)) clear.push(place);
      else if (distance > limit) return [];
      else {
        clear = [];
        // Far out, the steps grow: a name in a dense clade may have thousands of units to go.
        if (distance > LONGEST_LEADER) distance *= 1.05;
      }
    }
    crowding.take(clear, RADIUS);
    return { node, x: clear[0][0], y: clear[0][1], angle: angle[node], from: ends[i] };
  });
}

function bounds(points: readonly Point[]): { left: number; top: number; size: Point } {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    findLimits([[0], points.map((each) => each[axis])]),
  );
  return { left, top, size: [right - left, bottom - top] };
}

/** With the branches `shrink` units narrower than the names would allow if none had to slide. */
function arrange(shape: Shape, { width, grow }: Room, shrink: number): Layout {
  const { tips, depth, reach, span } = shape;
  const unit = equalAngle(shape);
  const { angle } = unit;
  const unitEnds = tips.map((tip) =>
    along([unit.x[tip], unit.y[tip]], angle[tip], reach[tip] - depth[tip]),
  );
  const named = grow || tips.length <= width * MOST_NAMES_PER_UNIT;
  const names = tips.map((tip) => tipLabel(shape, tip));
  const rim = TREE_MARGIN + (named ? LABEL_OFFSET + widest(names, FONT) : 0);
  const room = Math.max(160, width - 2 * rim - shrink, grow ? 4 * tips.length : 0);
  const scale = room / (Math.max(...bounds(unitEnds).size) || 1);
  const ends = unitEnds.map(([x, y]): Point => [x * scale, y * scale]);
  const obstacles = named ? branchPoints(shape, unit, scale) : [];
  const labels = named
    ? placeLabels(shape, angle, ends, obstacles, grow ? Infinity : LONGEST_LEADER)
    : [];
  const nameEnds = labels.map(({ node, x, y }) =>
    along([x, y], angle[node], textWidth(tipLabel(shape, node), FONT)),
  );
  const { left, top, size } = bounds([...ends, ...nameEnds]);
  const [dx, dy] = [2 * TREE_MARGIN - left, 2 * TREE_MARGIN - top];
  const x = unit.x.map((value) => value * scale + dx);
  const y = unit.y.map((value) => value * scale + dy);
  return {
    name: 'unrooted',
    width: Math.round(size[0] + 4 * TREE_MARGIN),
    height: Math.round(size[1] + 4 * TREE_MARGIN),
    x,
    y,
    angle,
    scale,
    pitch: (Math.PI * room) / span[0],
    font: named ? FONT : 0,
    labels: labels.map((label) => ({
      ...label,
      x: label.x + dx,
      y: label.y + dy,
      from: [label.from[0] + dx, label.from[1] + dy],
    })),
    obstacles: obstacles.map(([x, y]) => [x + dx, y + dy]),
  };
}

export function unrootedLines(
  { nodes, depth, reach, span }: Shape,
  { x, y, angle, scale }: Layout,
): Lines {
  return {
    branch: (node) => segment(x[nodes[node].parent], y[nodes[node].parent], x[node], y[node]),
    elbow: (node) => [x[nodes[node].parent], y[nodes[node].parent]],
    wedge(node) {
      const half = Math.min(0.3, (Math.PI * span[node]) / span[0]);
      const length = (reach[node] - depth[node]) * scale;
      const corner = (turn: number): string =>
        point(...along([x[node], y[node]], angle[node] + turn, length));
      return `M${point(x[node], y[node])}L${corner(-half)}L${corner(half)}z`;
    },
  };
}

/** A tree with this many tips has outgrown any page, and is not worth a second try. */
const MOST_TIPS_REFITTED = 300;

export function unrooted(shape: Shape, room: Room): Layout {
  const layout = arrange(shape, room, 0);
  const excess = Math.max(layout.width, layout.height) - room.width;
  return excess > 0 && shape.tips.length <= MOST_TIPS_REFITTED
    ? arrange(shape, room, excess + FONT)
    : layout;
}
