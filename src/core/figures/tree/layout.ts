import type { Settings } from '../settings';
import type { Point } from './crowding';

export type LayoutName = Settings<'tree'>['layout'];

/** Where a tip's name starts, and the direction in which it runs, in radians. */
export interface Label {
  node: number;
  x: number;
  y: number;
  angle: number;
  /** The end of the tip, from which a dotted line leads to a name that stands apart. */
  from: Point;
}

/** A tree placed on the page. It is plain data, so that a worker can make it. */
export interface Layout {
  name: LayoutName;
  width: number;
  height: number;
  x: Float64Array;
  y: Float64Array;
  /** The direction of the branch that ends in each node. */
  angle: Float64Array;
  /** Units on the page per unit of branch length. */
  scale: number;
  /** The room between neighbouring tips. */
  pitch: number;
  font: number;
  /** Fewer than the tips where names would collide. */
  labels: Label[];
  /** Points along branches that run at any angle, which text must keep clear of. */
  obstacles?: readonly Point[];
}

/** The lines of a placed tree. */
export interface Lines {
  /** Path data from a node's parent to it. */
  branch(node: number): string;
  /** Where that path stops turning and heads for the node. */
  elbow(node: number): Point;
  /** Path data for a collapsed clade. */
  wedge(node: number): string;
}

export interface Room {
  width: number;
  /** For a rectangular tree, the room between tips. */
  pitch: number;
  /** Lets a round tree grow past `width` until every name fits. */
  grow: boolean;
}

export const TREE_MARGIN = 12;
export const LABEL_FONT = 12;
const SMALLEST_LABEL = 6;
/** Between a tip and its name: room for a coloured dot. */
export const LABEL_OFFSET = 7;

/** The font that fits between tips; 0 if none does. */
export function fontFor(pitch: number): number {
  const size = Math.min(LABEL_FONT, Math.floor(pitch * 0.9));
  return size < SMALLEST_LABEL ? 0 : size;
}
