import { clamp } from '../extent';
import type { Palette } from '../palette';
import { disc, point, type Box, type Surface } from '../surface';
import type { Scale } from './axis';
import type { Series } from './plot';

/** The frame of a plot with its two scales. */
export interface Field extends Box {
  across: Scale;
  up: Scale;
}

export const toX = (field: Field, value: number): number =>
  field.x + field.across.share(value) * field.width;
export const toY = (field: Field, value: number): number =>
  field.y + (1 - field.up.share(value)) * field.height;

const within = ({ low, high }: Scale, value: number): boolean => value >= low && value <= high;

export function holds(field: Field, x: number, y: number): boolean {
  return within(field.across, x) && within(field.up, y);
}

/** Past the last hue, lines differ by their dashes. */
const DASHES = [undefined, [6, 3], [2, 2]];

export function seriesColour({ series }: Palette, index: number): string {
  return series[index % series.length];
}

/** The smallest step between bars, in the units of the data. */
export function barStep(series: readonly Series[]): number {
  const places = series.flatMap(({ type, x }) => (type === 'bar' ? Array.from(x) : []));
  const sorted = [...new Set(places.filter(Number.isFinite))].sort((a, b) => a - b);
  const step = sorted.slice(1).reduce((least, x, i) => Math.min(least, x - sorted[i]), Infinity);
  return Number.isFinite(step) ? step : 1;
}

function linePath(field: Field, { x, y }: Series): string {
  const parts: string[] = [];
  for (let i = 0; i < x.length; i++) {
    if (!holds(field, x[i], y[i])) continue;
    const place = point(toX(field, x[i]), toY(field, y[i]));
    if (holds(field, x[i - 1], y[i - 1])) parts.push(`L${place}`);
    // A point by itself would make a line of no length, which draws nothing.
    else parts.push(holds(field, x[i + 1], y[i + 1]) ? `M${place}` : `M${place}m-0.7 0h1.4`);
  }
  return parts.join('');
}

function paintBars(
  surface: Surface,
  field: Field,
  all: readonly Series[],
  own: Series,
  fill: string,
): void {
  const bars = all.filter(({ type }) => type === 'bar');
  const group = (0.8 * barStep(all) * field.width) / (field.across.high - field.across.low);
  const width = group / bars.length;
  const level = (value: number): number => toY(field, clamp(value, field.up.low, field.up.high));
  for (let i = 0; i < own.x.length; i++) {
    if (!within(field.across, own.x[i]) || !Number.isFinite(own.y[i])) continue;
    const left = toX(field, own.x[i]) - group / 2 + bars.indexOf(own) * width;
    const [foot, tip] = [level(0), level(own.y[i])];
    surface.rect(left, Math.min(foot, tip), width, Math.abs(foot - tip), fill);
  }
}

function paintPoints(surface: Surface, field: Field, { x, y }: Series, fill: string): void {
  const radius = x.length > 2000 ? 1 : x.length > 200 ? 2 : 3;
  for (let i = 0; i < x.length; i++) {
    if (!holds(field, x[i], y[i])) continue;
    surface.path(disc(toX(field, x[i]), toY(field, y[i]), radius), { fill, opacity: 0.8 });
  }
}

export function paintSeries(
  surface: Surface,
  palette: Palette,
  field: Field,
  all: readonly Series[],
): void {
  all.forEach((series, index) => {
    const colour = seriesColour(palette, index);
    if (series.type === 'bar') paintBars(surface, field, all, series, colour);
    else if (series.type === 'scatter') paintPoints(surface, field, series, colour);
    else {
      const dash = DASHES[Math.floor(index / palette.series.length) % DASHES.length];
      surface.path(linePath(field, series), { stroke: colour, width: 1.5, dash });
    }
  });
}
