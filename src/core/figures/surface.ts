import { clamp } from './extent';
import type { Palette } from './palette';

export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', sans-serif";

/** A unit is a pixel on screen and a fifth of a millimetre in print, so 12 units are 6.8 points. */
export const UNITS_PER_MM = 5;

/** Capitals are 0.72 em high, so a baseline this far below a point centres them on it. */
export const BASELINE_SHIFT = 0.36;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TextStyle {
  size: number;
  fill: string;
  anchor?: 'start' | 'middle' | 'end';
  bold?: boolean;
  /** Degrees, clockwise, about the anchor. */
  angle?: number;
}

export interface PathStyle {
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: readonly number[];
  opacity?: number;
}

/** All that a painter may do. Text is placed by the middle of its capitals. */
export interface Surface {
  rect(x: number, y: number, width: number, height: number, fill: string): void;
  /** A grid of `#rrggbb` colours that fills a box, row by row. An empty cell stays clear. */
  cells(colours: readonly string[], columns: number, box: Box): void;
  /** SVG path data, filled by the even-odd rule. */
  path(data: string, style: PathStyle): void;
  text(text: string, x: number, y: number, style: TextStyle): void;
  /** One letter in the middle of each cell of a row that starts at `x`. */
  letters(letters: string, x: number, y: number, pitch: number, style: TextStyle): void;
  /** Paints with the origin moved to `x`, `y`. */
  at(x: number, y: number, paint: () => void): void;
}

/** A picture that any surface can take. */
export interface Drawing {
  title: string;
  /** How to read it: the definitions behind its numbers. */
  caption?: string;
  width: number;
  height: number;
  /** What lies outside `view` may be left out. */
  paint(surface: Surface, palette: Palette, view: Box): void;
  /** What lies at a point, in words. */
  describe?(x: number, y: number): string | undefined;
}

export function getBounds({ width, height }: Drawing): Box {
  return { x: 0, y: 0, width, height };
}

/** Coordinates need no more than two decimals, and files are much smaller for it. */
export function round(value: number): number {
  return Math.round(value * 100) / 100;
}

export function point(x: number, y: number): string {
  return `${round(x)} ${round(y)}`;
}

export function segment(x1: number, y1: number, x2: number, y2: number): string {
  return `M${point(x1, y1)}L${point(x2, y2)}`;
}

export function disc(x: number, y: number, radius: number): string {
  const half = `a${point(radius, radius)} 0 1 0 `;
  return `M${point(x - radius, y)}${half}${point(2 * radius, 0)}${half}${point(-2 * radius, 0)}z`;
}

export function outline({ x, y, width, height }: Box): string {
  return `M${point(x, y)}h${round(width)}v${round(height)}h${round(-width)}z`;
}

export function distanceToSegment(
  x: number,
  y: number,
  [x1, y1]: readonly number[],
  [x2, y2]: readonly number[],
): number {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const share = clamp(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.hypot(x - x1 - share * dx, y - y1 - share * dy);
}

/** The cells of one size that a stretch touches: `from` included, `to` excluded. */
export function cellsIn(
  start: number,
  length: number,
  size: number,
  cells: number,
): [from: number, to: number] {
  const [from, to] = [Math.floor(start / size), Math.ceil((start + length) / size)];
  return [Math.max(0, from), Math.min(cells, to)];
}
