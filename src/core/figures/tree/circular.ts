import { point } from '../surface';
import { widest } from '../text';
import { along, type Point } from './crowding';
import {
  fontFor,
  LABEL_FONT,
  LABEL_OFFSET,
  TREE_MARGIN,
  type Layout,
  type Lines,
  type Room,
} from './layout';
import { tipLabel, type Shape } from './shape';

/** The circle stays a little open, which shows where the order of the tips begins. */
const SWEEP = 2 * Math.PI * 0.97;
const LEAST_RADIUS = 80;

export function circular(shape: Shape, { width, grow }: Room): Layout {
  const { tips, depth, reach, slot, span } = shape;
  const names = tips.map((tip) => tipLabel(shape, tip));
  const nameWidth = widest(names, 100) / 100;
  const step = SWEEP / span[0];
  const rim = (size: number): number => TREE_MARGIN + LABEL_OFFSET + nameWidth * size;
  const radiusWith = (size: number): number => Math.max(LEAST_RADIUS, width / 2 - rim(size));
  let font = LABEL_FONT;
  while (font && fontFor(radiusWith(font) * step) < font) font = fontFor((font - 0.5) / 0.9);
  if (grow) font = Math.max(font, 10);
  const radius = Math.max(radiusWith(font), grow ? (font * 1.12) / step : 0);
  const centre = radius + rim(font);
  const scale = radius / (reach[0] || 1);
  const angle = slot.map((value) => value * step - Math.PI / 2 + (2 * Math.PI - SWEEP) / 2);
  const polar = (distance: number, direction: number): Point =>
    along([centre, centre], direction, distance);
  const x = depth.map((value, node) => polar(value * scale, angle[node])[0]);
  const y = depth.map((value, node) => polar(value * scale, angle[node])[1]);
  return {
    name: 'circular',
    width: Math.round(2 * centre),
    height: Math.round(2 * centre),
    x,
    y,
    angle,
    scale,
    pitch: radius * step,
    font,
    labels: (font ? tips : []).map((node) => {
      const [x, y] = polar(radius + LABEL_OFFSET, angle[node]);
      return { node, x, y, angle: angle[node], from: polar(reach[node] * scale, angle[node]) };
    }),
  };
}

export function circularLines(
  { nodes, depth, reach, span }: Shape,
  { x, y, angle, scale }: Layout,
): Lines {
  const step = SWEEP / span[0];
  // The root lies at the centre.
  const polar = (distance: number, direction: number): Point =>
    along([x[0], y[0]], direction, distance);
  const arc = (distance: number, from: number, to: number): string => {
    const flags = `${Number(Math.abs(to - from) > Math.PI)} ${Number(to > from)}`;
    return `A${point(distance, distance)} 0 ${flags} ${point(...polar(distance, to))}`;
  };
  return {
    branch(node) {
      const { parent } = nodes[node];
      const turn = arc(depth[parent] * scale, angle[parent], angle[node]);
      return `M${point(x[parent], y[parent])}${turn}L${point(x[node], y[node])}`;
    },
    elbow: (node) => polar(depth[nodes[node].parent] * scale, angle[node]),
    wedge(node) {
      const [far, half] = [reach[node] * scale, (span[node] * step) / 2.5];
      const [from, to] = [angle[node] - half, angle[node] + half];
      return `M${point(x[node], y[node])}L${point(...polar(far, from))}${arc(far, from, to)}z`;
    },
  };
}
