import type { Cell, Table } from '../../model/data';
import type { Drawing } from '../surface';
import { plotDrawing } from './figure';
import type { Series } from './plot';

/** One column of a table against another. They go by their indices, since names may repeat. */
export interface TablePlot {
  type: Series['type'];
  /** A column of text gives categories. */
  x: number;
  y: number;
  /** In units. */
  width?: number;
}

const numberIn = (cell: Cell): number => (typeof cell === 'number' ? cell : NaN);

export function tablePlotDrawing(
  { columns, rows }: Table,
  { type, x, y, width }: TablePlot,
): Drawing {
  const categories = rows.some((row) => row[x] && typeof row[x] === 'string')
    ? [...new Set(rows.map((row) => String(row[x])))]
    : undefined;
  const places = new Map(categories?.map((name, place) => [name, place]));
  const across = rows.map((row) => places.get(String(row[x])) ?? numberIn(row[x]));
  return plotDrawing({
    title: `${columns[y]} by ${columns[x]}`,
    x: { label: columns[x], categories },
    y: { label: columns[y] },
    series: [{ name: columns[y], type, x: across, y: rows.map((row) => numberIn(row[y])) }],
    width,
  });
}
