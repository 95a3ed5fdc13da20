import type { Table } from '../model/data';
import { plotDrawing } from './plot/figure';
import type { Settings } from './settings';
import type { Drawing } from './surface';

const SIZE = 600;
/** What the axes and their labels take, across and down. */
const MARGINS = [84, 62];
/** No side shrinks below this share of the other, however unlike the lengths are. */
const LEAST_SIDE = 0.25;

/** The table's first four columns are the first and last position of a line, across and down. */
export function dotplotDrawing({ rows }: Table, settings: Settings<'dotplot'>): Drawing {
  const { xName, yName, xFirst, xLast, yFirst, yLast, caption } = settings;
  const spans = [xLast - xFirst + 1, yLast - yFirst + 1];
  const [width, height] = spans.map(
    (span, k) => MARGINS[k] + (SIZE - MARGINS[0]) * Math.max(LEAST_SIDE, span / Math.max(...spans)),
  );
  const ends = (column: number): number[] =>
    rows.flatMap((row) => [Number(row[column]), Number(row[column + 1]), NaN]);
  return plotDrawing({
    title: `Dot plot of ${xName} and ${yName}`,
    caption,
    x: { label: xName, range: [xFirst, xLast] },
    y: { label: yName, range: [yFirst, yLast], reversed: true },
    series: [{ name: 'Similar stretch', type: 'line', x: ends(0), y: ends(2) }],
    width,
    height,
  });
}
