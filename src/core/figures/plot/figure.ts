import { swatchLegend } from '../legend';
import { LIGHT, type Palette } from '../palette';
import { indented, stack } from '../stack';
import { segment, type Drawing, type Surface } from '../surface';
import { formatNumber, widest } from '../text';
import { makeScale } from './axis';
import { barStep, holds, paintSeries, seriesColour, toX, toY, type Field } from './paintSeries';
import type { Axis, Plot } from './plot';

const FONT = 11;
const LABEL_FONT = 12;
const TOP = 14;
const RIGHT = 22;

interface Frame extends Field {
  /** Category names stand upright where they would collide lying down. */
  upright: boolean;
  below: number;
}

function layOutFrame({ x, y, series, width = 640, height = 380 }: Plot): Frame {
  const bars = series.filter(({ type }) => type === 'bar');
  const step = barStep(series);
  const barEdges = bars.flatMap((bar) =>
    [-step, step].map((shift) => Array.from(bar.x, (value) => value + shift)),
  );
  const places = [...series.map((each) => each.x), ...barEdges];
  const across = makeScale(x, places, Math.round(width / 90));
  const heights = [...series.map((each) => each.y), bars.length ? [0] : []];
  const up = makeScale(y, heights, Math.round(height / 60));
  const labels = [across, up].map(({ ticks }) => ticks.map(({ label }) => label));
  const [names, numbers] = labels.map((texts) => widest(texts, FONT));
  const left = 40 + numbers;
  const upright = !!x.categories && (names + 4) * across.ticks.length > width - left - RIGHT;
  const below = upright ? names + 12 : 22;
  return {
    x: left,
    y: TOP,
    width: Math.max(width - left - RIGHT, upright ? (FONT + 1) * across.ticks.length : 0),
    height: height - TOP - 48,
    across,
    up,
    upright,
    below,
  };
}

function paintAxes(surface: Surface, palette: Palette, frame: Frame, plot: Plot): void {
  const { x, y, width, height } = frame;
  const [right, bottom] = [x + width, y + height];
  const style = { size: FONT, fill: palette.ink };
  let axes = segment(x, y, x, bottom) + segment(x, bottom, right, bottom);
  for (const { value, label } of frame.up.ticks) {
    const level = toY(frame, value);
    axes += segment(x - 4, level, x, level);
    surface.text(label, x - 7, level, { ...style, anchor: 'end' });
  }
  for (const { value, label } of frame.across.ticks) {
    const place = toX(frame, value);
    axes += segment(place, bottom, place, bottom + 4);
    if (frame.upright)
      surface.text(label, place, bottom + 7, { ...style, anchor: 'end', angle: -90 });
    else surface.text(label, place, bottom + 13, { ...style, anchor: 'middle' });
  }
  surface.path(axes, { stroke: palette.ink, width: 1 });
  const title = { size: LABEL_FONT, fill: palette.ink, anchor: 'middle' } as const;
  surface.text(plot.x.label, x + width / 2, bottom + frame.below + 10, title);
  surface.text(plot.y.label, 16, y + height / 2, { ...title, angle: -90 });
}

function paintGrid(surface: Surface, palette: Palette, frame: Frame): void {
  for (const { value } of frame.up.ticks) {
    const level = toY(frame, value);
    const stroke = value === 0 ? palette.faint : palette.grid;
    surface.path(segment(frame.x, level, frame.x + frame.width, level), { stroke, width: 0.8 });
  }
}

function paintGuides(surface: Surface, palette: Palette, frame: Frame, plot: Plot): void {
  const [right, bottom] = [frame.x + frame.width, frame.y + frame.height];
  const line = { stroke: palette.muted, width: 0.8, dash: [4, 3] };
  const text = { size: FONT, fill: palette.muted };
  for (const { axis, value, label = '' } of plot.guides ?? []) {
    if (axis === 'x' && holds(frame, value, frame.up.low)) {
      const x = toX(frame, value);
      const [shift, anchor] = frame.across.share(value) > 0.8 ? [-5, 'end' as const] : [5];
      surface.path(segment(x, frame.y, x, bottom), line);
      surface.text(label, x + shift, frame.y + 9, { ...text, anchor });
    } else if (axis === 'y' && holds(frame, frame.across.low, value)) {
      const y = toY(frame, value);
      surface.path(segment(frame.x, y, right, y), line);
      surface.text(label, right, y - 8, { ...text, anchor: 'end' });
    }
  }
}

/** Only as many series as there are hues can be told apart by a legend. */
function drawLegend({ series }: Plot, frame: Frame): Drawing[] {
  if (series.length < 2) return [];
  const swatches = series.slice(0, LIGHT.series.length).map(({ name }, index) => ({
    label: name,
    colour: (palette: Palette) => seriesColour(palette, index),
  }));
  const more = series.length - swatches.length;
  const title = more ? `First ${swatches.length} of ${series.length}` : '';
  const legend = swatchLegend(title, swatches, frame.width);
  return [indented(legend, frame.x)];
}

export function plotDrawing(plot: Plot): Drawing {
  const frame = layOutFrame(plot);
  const chart: Drawing = {
    title: plot.title,
    width: frame.x + frame.width + RIGHT,
    height: frame.y + frame.height + frame.below + 26,
    paint(surface, palette) {
      paintGrid(surface, palette, frame);
      paintSeries(surface, palette, frame, plot.series);
      paintGuides(surface, palette, frame, plot);
      paintAxes(surface, palette, frame, plot);
    },
  };
  const whole = stack(plot.title, [chart, ...drawLegend(plot, frame)], plot.caption);
  return { ...whole, describe: nearestPoint(plot, frame) };
}

const POINTER_REACH = 30;

/** Describes the point of the data that is nearest to a place in the drawing. */
function nearestPoint(plot: Plot, frame: Frame): (x: number, y: number) => string | undefined {
  const say = ({ label, categories }: Axis, value: number): string =>
    categories?.[value] ?? `${label} ${formatNumber(value, 5)}`;
  return (x, y) => {
    let [least, words]: [number, string[]] = [POINTER_REACH, []];
    for (const series of plot.series) {
      for (let i = 0; i < series.x.length; i++) {
        const down = series.type === 'scatter' ? 1 : 0.1;
        const [across, up] = [series.x[i], series.y[i]];
        const distance = Math.hypot(toX(frame, across) - x, down * (toY(frame, up) - y));
        if (!(distance < least)) continue;
        least = distance;
        words = [plot.series.length > 1 ? series.name : '', say(plot.x, across), say(plot.y, up)];
      }
    }
    return words.filter(Boolean).join(' · ') || undefined;
  };
}
