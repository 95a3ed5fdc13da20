import { point, round } from '../surface';
import { textWidth } from '../text';
import { fontFor, LABEL_OFFSET, TREE_MARGIN, type Layout, type Lines, type Room } from './layout';
import { tipLabel, type Shape } from './shape';

/** Long names widen the picture rather than squeeze the branches below this. */
const LEAST_DEPTH = 120;
/** Room on the left for the support of a short first branch. */
const ROOT_INDENT = 12;

export function rectangular(shape: Shape, { width, pitch }: Room, named = true): Layout {
  const { nodes, tips, depth, reach, slot, span } = shape;
  const font = named ? fontFor(pitch) : 0;
  const [left, top] = named ? [TREE_MARGIN + ROOT_INDENT, TREE_MARGIN] : [4, 0];
  const right = named ? TREE_MARGIN : 2;
  const names = tips.map((tip) =>
    font ? LABEL_OFFSET + textWidth(tipLabel(shape, tip), font) : 0,
  );
  const fitting = tips.reduce(
    (least, tip, i) => Math.min(least, (width - left - right - names[i]) / (reach[tip] || 1e-9)),
    Infinity,
  );
  const scale = reach[0] ? Math.max(fitting, (named ? LEAST_DEPTH : 0) / reach[0]) : 1;
  const x = depth.map((value) => left + value * scale);
  const y = slot.map((value) => top + value * pitch);
  const far = (node: number): number => left + reach[node] * scale;
  return {
    name: 'rectangular',
    width: Math.round(
      tips.reduce((most, tip, i) => Math.max(most, far(tip) + names[i] + right), 0),
    ),
    height: 2 * top + span[0] * pitch,
    x,
    y,
    angle: new Float64Array(nodes.length),
    scale,
    pitch,
    font,
    labels: (font ? tips : []).map((node) => ({
      node,
      x: far(node) + LABEL_OFFSET,
      y: y[node],
      angle: 0,
      from: [far(node), y[node]],
    })),
  };
}

export function rectangularLines(
  { nodes, depth, reach, span }: Shape,
  { x, y, scale, pitch }: Layout,
): Lines {
  return {
    branch(node) {
      const { parent } = nodes[node];
      return `M${point(x[parent], y[parent])}V${round(y[node])}H${round(x[node])}`;
    },
    elbow: (node) => [x[nodes[node].parent], y[node]],
    wedge(node) {
      const far = x[node] + (reach[node] - depth[node]) * scale;
      const half = (span[node] * pitch) / 2.5;
      return `M${point(x[node], y[node])}L${point(far, y[node] - half)}v${round(2 * half)}z`;
    },
  };
}
