import { sequencesData } from '../../model/data';
import { annotationNames, type Sequence } from '../../model/sequence';
import { count, describeData } from '../../model/words';
import { makeColouring, schemeSwatches } from '../alignment/schemes';
import { PRINT_CELL } from '../alignment/sheet';
import { MARGIN } from '../alignment/wrapped';
import { swatchLegend, type Swatch } from '../legend';
import { getSequences, type Listed } from '../sequences';
import type { Settings } from '../settings';
import { padded, stack } from '../stack';
import { getTrackStates, REGIONS } from '../states';
import { UNITS_PER_MM, type Drawing } from '../surface';
import { formatNumber, textWidth } from '../text';
import { shade } from '../tracks/confidence';
import { stateSwatches, torsionLegend } from '../tracks/paintTracks';
import { chartHeight, labelWidth, paintChart, paintLabels, type Chart } from './chart';
import { buildLanes, type Lane } from './lanes';

/** What these lanes show, then the scale of confidence. */
export function featureLegend(lanes: readonly Lane[], room: number): Drawing {
  const shown = lanes.flatMap(({ name, style, values }) => {
    const states = { ...(style === 'regions' && REGIONS), ...getTrackStates(name) };
    return typeof values === 'string' ? stateSwatches(states, values, style === 'letters') : [];
  });
  const swatches = [...new Map(shown.map((swatch) => [swatch.label, swatch])).values()];
  const shades = [0.4, 0.6, 0.8, 1].map((value): Swatch => ({
    label: String(value),
    colour: (palette) => shade(palette, palette.muted, value),
  }));
  const scale = lanes.some(({ confidence }) => confidence)
    ? [swatchLegend('Confidence', shades, room)]
    : [];
  return stack('Legend', [
    swatchLegend('', swatches, room),
    ...scale,
    ...torsionLegend(lanes.map(({ name }) => name)),
  ]);
}

/** Its metadata as written, then its properties. */
export function describeFields({ metadata = {}, properties = {} }: Sequence): string[] {
  return [...Object.entries(metadata), ...Object.entries(properties)].flatMap(([name, value]) =>
    value === '' ? [] : `${name} ${typeof value === 'number' ? formatNumber(value) : value}`,
  );
}

/** The name, and the fields wrapped to `room`. */
function heading(sequence: Sequence, room: number): Drawing {
  const lines: string[] = [];
  for (const text of [count(sequence.residues.length, 'residue'), ...describeFields(sequence)]) {
    const longer = `${lines.at(-1)}  ·  ${text}`;
    if (lines.length && textWidth(longer, 10) <= room) lines[lines.length - 1] = longer;
    else lines.push(text);
  }
  const title = sequence.id;
  return {
    title,
    width: Math.max(textWidth(title, 14), ...lines.map((line) => textWidth(line, 10))),
    height: 28 + 14 * lines.length,
    paint(surface, palette) {
      surface.text(title, 0, 14, { size: 13, fill: palette.ink, bold: true });
      lines.forEach((line, i) =>
        surface.text(line, 0, 32 + 14 * i, { size: 10, fill: palette.muted }),
      );
    },
  };
}

function block(chart: Chart, left: number, from: number, to: number, pitch: number): Drawing {
  return {
    title: chart.sequence.id,
    width: left + (to - from) * pitch + MARGIN,
    height: chartHeight(chart),
    paint(surface, palette) {
      paintLabels(surface, palette, chart, left);
      paintChart(surface, palette, chart, { from, to, x: left, pitch });
    },
  };
}

/** Each sequence whole, and then in blocks that show every residue. */
export function featuresDrawing(data: Listed, settings: Settings<'features'>): Drawing {
  const chosen = getSequences(data)[settings.sequence ?? -1];
  const shown = chosen ? sequencesData([chosen]) : data;
  const sequences = getSequences(shown);
  const room = settings.width * UNITS_PER_MM - 2 * MARGIN;
  const left = labelWidth(annotationNames(sequences, 'tracks'));
  const span = Math.max(room - left - MARGIN, 10 * PRINT_CELL.width);
  const fitting = 5 * Math.floor(span / PRINT_CELL.width / 5);
  const colouring = makeColouring(settings.scheme);
  const charts = sequences.map((sequence) => ({
    sequence,
    lanes: buildLanes(sequence),
    colouring,
  }));
  const parts = charts.flatMap((chart) => {
    const { length } = chart.sequence.residues;
    const columns = (settings.columns ?? fitting) || length;
    const details = Array.from(
      { length: settings.overview || !length ? 0 : Math.ceil(length / columns) },
      (_, k) =>
        block(chart, left, k * columns, Math.min(length, (k + 1) * columns), PRINT_CELL.width),
    );
    const overview =
      length && details.length !== 1 ? [block(chart, left, 0, length, span / length)] : [];
    return [heading(chart.sequence, room), ...overview, ...details];
  });
  const swatches = settings.overview ? [] : schemeSwatches(settings.scheme, false);
  const lanes = charts.flatMap((chart) => chart.lanes);
  parts.push(featureLegend(lanes, room), swatchLegend('', swatches, room));
  const caption =
    'Each lane is a track, named after the method that made it. A paler colour means a less certain prediction.';
  return padded(stack(`Features of ${describeData(shown)}`, parts, caption), MARGIN, 6);
}
