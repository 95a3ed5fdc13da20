import { paintSecondary, type Calls } from '../features/shapes';
import type { Swatch } from '../legend';
import { mix, type Palette } from '../palette';
import { endingOf, HUE, statesOf, type States } from '../states';
import { segment, type Box, type Surface } from '../surface';
import type { Extent } from './sheet';

/** A line's stretch from column `from` (included) to `to` (excluded). */
export interface Strip {
  from: number;
  to: number;
  /** The left edge of column `from`. */
  x: number;
  y: number;
  pitch: number;
  height: number;
  /** 0 where the cells are too small for letters. */
  font: number;
}

/** Behind a letter, which must still read. */
const tint = ({ paper, series }: Palette, hue: number): string => mix(paper, series[hue], 0.45);

/** The states that occur in some letters, as shapes have them or `behindLetters`. */
export function stateSwatches(states: States, letters: string, behindLetters: boolean): Swatch[] {
  return Object.entries(states).flatMap(([letter, { label, hue } = { label: '' }]) =>
    hue === undefined || !letters.includes(letter)
      ? []
      : {
          label: behindLetters ? `${letter} ${label}` : label,
          colour: (palette: Palette) => (behindLetters ? tint(palette, hue) : palette.series[hue]),
        },
  );
}

function forEachRun(
  letters: string,
  strip: Strip,
  visit: (letter: string, box: Box) => void,
): void {
  const to = Math.min(strip.to, letters.length);
  for (let start = strip.from, end = start; start < to; start = end) {
    while (end < to && letters[end] === letters[start]) end++;
    const x = strip.x + (start - strip.from) * strip.pitch;
    const width = (end - start) * strip.pitch;
    visit(letters[start], { x, y: strip.y, width, height: strip.height });
  }
}

export function paintStates(
  surface: Surface,
  palette: Palette,
  name: string,
  calls: Calls,
  strip: Strip,
): void {
  const states = calls.letters;
  if (endingOf(name) === 'ss' && /^[HEC .-]*$/.test(states.slice(strip.from, strip.to))) {
    paintSecondary(surface, palette, calls, strip);
    return;
  }
  const known = statesOf(name);
  forEachRun(states, strip, (state, { x, y, width, height }) => {
    // Where there is no room for letters, a state without a meaning must still show.
    const unread = !strip.font && !known[state] && !' .-'.includes(state);
    const hue = unread ? HUE.green : known[state]?.hue;
    if (hue === undefined) return;
    surface.rect(x, y + 1, width, height - 2, tint(palette, hue));
  });
  if (!strip.font) return;
  const shown = states.slice(strip.from, strip.to);
  const write = (letters: string, fill: string): void =>
    surface.letters(letters, strip.x, strip.y + strip.height / 2, strip.pitch, {
      size: strip.font,
      fill,
    });
  write(shown.replace(/[.-]/g, ' '), palette.ink);
  write(shown.replace(/[^.-]/g, ' '), palette.faint);
}

/** Bars from zero. */
export function paintNumbers(
  surface: Surface,
  palette: Palette,
  values: readonly number[],
  [low, high]: Extent,
  { from, to, x, y, pitch, height }: Strip,
): void {
  const inset = Math.min(3, height / 8);
  const level = (value: number): number =>
    y + inset + ((high - value) / (high - low)) * (height - 2 * inset);
  const zero = level(0);
  const space = pitch > 5 ? 1 : 0;
  const end = Math.min(to, values.length);
  for (const sign of [1, -1]) {
    const fill = mix(palette.paper, sign > 0 ? palette.accent : palette.series[HUE.red], 0.7);
    for (let column = from; column < end; column++) {
      if (!Number.isFinite(values[column]) || values[column] * sign <= 0) continue;
      const tip = level(values[column]);
      const left = x + (column - from) * pitch;
      surface.rect(left, Math.min(tip, zero), pitch - space, Math.abs(tip - zero), fill);
    }
  }
  const baseline = segment(x, zero, x + (end - from) * pitch, zero);
  surface.path(baseline, { stroke: palette.faint, width: 0.6 });
}
