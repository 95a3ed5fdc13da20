import { sum } from '../../model/collections';
import type { Tracks } from '../../model/sequence';
import { mix, type Palette } from '../palette';
import { getSuffix } from '../states';

/** The endings of the tracks that a method's confidence is about. */
const CALLS = ['ss', 'topology', 'signal'];

const sibling = (name: string, ending: string): string =>
  name.slice(0, name.lastIndexOf('.') + 1) + ending;

/** The confidence that shades a track of calls. */
export function findConfidence(tracks: Tracks, name: string): number[] | undefined {
  const values = tracks[sibling(name, 'confidence')];
  return CALLS.includes(getSuffix(name)) && Array.isArray(values) ? values : undefined;
}

/** Whether a track is drawn as the shade of another, and so needs no line of its own. */
export function isShade(tracks: Tracks, name: string, calls = CALLS): boolean {
  return (
    getSuffix(name) === 'confidence' &&
    Array.isArray(tracks[name]) &&
    calls.some((ending) => typeof tracks[sibling(name, ending)] === 'string')
  );
}

/** Pale at one chance in three, full when certain. A few steps keep an SVG small. */
export function shade(palette: Palette, colour: string, confidence: number): string {
  const step = Math.round(6 * Math.min(1, Math.max(0, 1.5 * confidence - 0.5)));
  return mix(palette.paper, colour, 0.22 + 0.13 * step);
}

/** The mean of the known values from `from` (included) to `to` (excluded); NaN if there are none. */
export function averageKnown(values: readonly number[], from: number, to: number): number {
  const known = values.slice(from, to).filter(Number.isFinite);
  return sum(known) / known.length;
}

/** A call that comes without a confidence is drawn in full. */
export function meanConfidence(values: readonly number[] = [], from: number, to: number): number {
  const mean = averageKnown(values, from, to);
  return Number.isNaN(mean) ? 1 : mean;
}
