import { ramp, type Palette } from './palette';
import type { Drawing } from './surface';
import { formatNumber, textWidth } from './text';

export interface Swatch {
  label: string;
  colour(palette: Palette): string;
}

const FONT = 11;
const LINE = 18;
const SWATCH = 10;
const RAMP_WIDTH = 128;

/** Labelled swatches after a title, wrapped to `room`. */
export function swatchLegend(title: string, swatches: readonly Swatch[], room: number): Drawing {
  const indent = title ? textWidth(title, FONT) + 12 : 0;
  let [x, y, width] = [indent, LINE / 2, 0];
  const places = swatches.map(({ label }) => {
    const needed = SWATCH + 5 + textWidth(label, FONT);
    if (x > indent && x + needed > room) [x, y] = [indent, y + LINE];
    const place = { x, y };
    width = Math.max(width, x + needed);
    x += needed + 14;
    return place;
  });
  return {
    title,
    width,
    height: swatches.length ? y + LINE / 2 : 0,
    paint(surface, palette) {
      if (swatches.length) surface.text(title, 0, LINE / 2, { size: FONT, fill: palette.muted });
      swatches.forEach((swatch, i) => {
        const { x, y } = places[i];
        surface.rect(x, y - SWATCH / 2, SWATCH, SWATCH, swatch.colour(palette));
        surface.text(swatch.label, x + SWATCH + 5, y, { size: FONT, fill: palette.ink });
      });
    },
  };
}

/** The colour ramp between the values at its two ends. */
export function rampLegend(
  title: string,
  ends: readonly (number | string)[],
  colourAt = ramp,
): Drawing {
  const [low, high] = ends.map((end) => (typeof end === 'number' ? formatNumber(end) : end));
  const left = textWidth(title, FONT) + 18 + textWidth(low, FONT);
  return {
    title,
    width: left + RAMP_WIDTH + 6 + textWidth(high, FONT),
    height: LINE,
    paint(surface, palette) {
      const style = { size: FONT, fill: palette.ink };
      surface.text(title, 0, LINE / 2, { ...style, fill: palette.muted });
      surface.text(low, left - 6, LINE / 2, { ...style, anchor: 'end' });
      for (let x = 0; x < RAMP_WIDTH; x += 2) {
        surface.rect(left + x, (LINE - SWATCH) / 2, 2, SWATCH, colourAt(x / (RAMP_WIDTH - 2)));
      }
      surface.text(high, left + RAMP_WIDTH + 6, LINE / 2, style);
    },
  };
}
