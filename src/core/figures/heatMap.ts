import type { Matrix } from '../model/data';
import { describeData } from '../model/words';
import { findLimits } from './extent';
import { rampLegend } from './legend';
import { inkOnRamp, ramp } from './palette';
import type { Settings } from './settings';
import { indented, padded, paintAt, stack } from './stack';
import { cellsIn, UNITS_PER_MM, type Drawing } from './surface';
import { textWidth, widest } from './text';

export interface HeatMap {
  matrix: Matrix;
  low: number;
  high: number;
}

export const VALUE_CELL = 32;
export const NAME_FONT = 11;
/** Cells below this have no room for a name beside them. */
export const NAMED_CELL = 9;
const MARGIN = 12;
/** A saved figure of more rows than this averages them in blocks, to stay of a usable size. */
const MOST_CELLS = 400;

export function toHeatMap(matrix: Matrix): HeatMap {
  const [low, high] = findLimits([matrix.values]);
  return low > high ? { matrix, low: 0, high: 1 } : { matrix, low, high };
}

function cellText(value: number, { measure }: Matrix): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : '∞';
  // Only what is complete reads as 100.
  if (measure !== 'distance') return value === 100 ? '100' : Math.min(value, 99.9).toFixed(1);
  return value.toFixed(value < 10 ? 3 : value < 1000 ? 1 : 0);
}

export function heatLegend({ matrix, low, high }: HeatMap): Drawing {
  const titles = { distance: 'Distance', identity: 'Identity (%)', similarity: 'Similarity (%)' };
  return rampLegend(titles[matrix.measure], [low, high]);
}

export function cellsDrawing({ matrix, low, high }: HeatMap, cell: number): Drawing {
  const n = matrix.labels.length;
  return {
    title: describeData(matrix),
    width: n * cell,
    height: n * cell,
    paint(surface, palette, view) {
      const [top, bottom] = cellsIn(view.y, view.height, cell, n);
      const [left, right] = cellsIn(view.x, view.width, cell, n);
      if (right <= left || bottom <= top) return;
      const toShare = (value: number): number => (value - low) / (high - low || 1);
      const columns = right - left;
      const values = Array.from(
        { length: (bottom - top) * columns },
        (_, i) => matrix.values[(top + Math.floor(i / columns)) * n + left + (i % columns)],
      );
      const colours = values.map((value) =>
        Number.isFinite(value) ? ramp(toShare(value)) : palette.grid,
      );
      const [width, height] = [columns * cell, (bottom - top) * cell];
      const box = { x: left * cell, y: top * cell, width, height };
      surface.cells(colours, columns, box);
      if (cell < VALUE_CELL) return;
      values.forEach((value, i) => {
        const x = box.x + ((i % columns) + 0.5) * cell;
        const y = box.y + (Math.floor(i / columns) + 0.5) * cell;
        const fill = Number.isFinite(value) ? inkOnRamp(toShare(value)) : palette.muted;
        surface.text(cellText(value, matrix), x, y, { size: 10, fill, anchor: 'middle' });
      });
    },
  };
}

/** The names of the rows, ending at `room`, or upright those of the columns, starting there. */
export function namesDrawing(
  names: readonly string[],
  cell: number,
  room: number,
  upright: boolean,
): Drawing {
  const size = Math.min(NAME_FONT, cell - 1);
  return {
    title: 'Names',
    width: upright ? names.length * cell : room,
    height: upright ? room : names.length * cell,
    paint(surface, palette, view) {
      if (cell < NAMED_CELL) return;
      const [start, length] = upright ? [view.x, view.width] : [view.y, view.height];
      const [from, to] = cellsIn(start, length, cell, names.length);
      for (let i = from; i < to; i++) {
        const [middle, style] = [(i + 0.5) * cell, { size, fill: palette.ink }];
        if (upright) surface.text(names[i], middle, room - 6, { ...style, angle: -90 });
        else surface.text(names[i], room - 6, middle, { ...style, anchor: 'end' });
      }
    },
  };
}

function inBlocks(matrix: Matrix, block: number): Matrix {
  const n = matrix.labels.length;
  const size = Math.ceil(n / block);
  const [sums, counts] = [new Float64Array(size * size), new Uint32Array(size * size)];
  matrix.values.forEach((value, i) => {
    if (!Number.isFinite(value)) return;
    const cell = Math.floor(i / n / block) * size + Math.floor((i % n) / block);
    sums[cell] += value;
    counts[cell]++;
  });
  const labels = Array<string>(size).fill('');
  return { ...matrix, labels, values: sums.map((sum, cell) => sum / counts[cell]) };
}

/** Fitted to `width` millimetres; with `values`, as large as the numbers in the cells need. */
export function heatMapDrawing(whole: Matrix, settings: Settings<'matrix'>): Drawing {
  const block = Math.ceil(whole.labels.length / MOST_CELLS);
  const map = toHeatMap(block > 1 ? inBlocks(whole, block) : whole);
  const { labels } = map.matrix;
  const page = settings.width * UNITS_PER_MM - 2 * MARGIN;
  const names = widest(labels, NAME_FONT) + 6;
  const fitting = Math.min(VALUE_CELL, Math.floor((page - names) / labels.length));
  const named = block <= 1 && (settings.values || fitting >= NAMED_CELL);
  const cell = !named
    ? Math.min(NAMED_CELL - 1, page / labels.length)
    : settings.values
      ? VALUE_CELL
      : fitting;
  const room = named ? names : 0;
  const side = room + labels.length * cell;
  const grid: Drawing = {
    title: '',
    width: side,
    height: side,
    paint(surface, palette) {
      paintAt(surface, palette, cellsDrawing(map, cell), room, room);
      paintAt(surface, palette, namesDrawing(labels, cell, room, false), 0, room);
      paintAt(surface, palette, namesDrawing(labels, cell, room, true), room, 0);
    },
  };
  const averaged = block > 1 ? `Each cell is the mean of ${block} by ${block} pairs.` : '';
  const note: Drawing = {
    title: averaged,
    width: textWidth(averaged, NAME_FONT) + MARGIN,
    height: averaged ? 24 : 0,
    paint: (surface, { muted }) =>
      surface.text(averaged, MARGIN, 10, { size: NAME_FONT, fill: muted }),
  };
  const key = indented(heatLegend(map), MARGIN + room);
  return stack(describeData(whole), [padded(grid, MARGIN, MARGIN), key, note], whole.definition);
}
