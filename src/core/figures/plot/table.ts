import type { Cell, Table } from '../../model/data';
import type { Settings } from '../settings';
import type { Drawing } from '../surface';
import { toQuantity } from '../table';
import { plotDrawing } from './figure';
import type { Series } from './plot';

const isNumber = (cell: Cell): boolean => typeof toQuantity(cell) === 'number';
const toNumber = (cell: Cell): number => (isNumber(cell) ? Number(cell) : NaN);

export function listNumericColumns({ columns, rows }: Table): number[] {
  return [...columns.keys()].filter((column) => rows.some((row) => isNumber(row[column])));
}

/** Fills in what is not set: bars for distinct names, a line for numbers that rise, or else points. */
export function completePlot(
  table: Table,
  settings: Settings<'plot'>,
): { type: Series['type']; x: number; y: number } {
  const { columns, rows } = table;
  const numeric = listNumericColumns(table);
  const known = (column = -1): number | undefined => (column in columns ? column : undefined);
  const repeats = new Set(rows.map(([first]) => first)).size < rows.length;
  const x = known(settings.x) ?? (repeats && numeric.length > 1 ? numeric[0] : 0);
  const y = known(settings.y) ?? numeric.find((column) => column !== x) ?? x;
  const rises = rows.every((row, i) => !i || toNumber(row[x]) > toNumber(rows[i - 1][x]));
  const type = rises ? 'line' : repeats || numeric.includes(x) ? 'scatter' : 'bar';
  return { type: settings.type ?? type, x, y };
}

/** One column of a table against another. `width` is in units. */
export function tablePlotDrawing(
  table: Table,
  settings: Settings<'plot'>,
  width?: number,
): Drawing {
  const { columns, rows } = table;
  const { type, x, y } = completePlot(table, settings);
  const categories = rows.some((row) => row[x] && !isNumber(row[x]))
    ? [...new Set(rows.map((row) => String(row[x])))]
    : undefined;
  const places = new Map(categories?.map((name, place) => [name, place]));
  const across = rows.map((row) => places.get(String(row[x])) ?? toNumber(row[x]));
  return plotDrawing({
    title: `${columns[y]} by ${columns[x]}`,
    x: { label: columns[x], categories },
    y: { label: columns[y] },
    series: [{ name: columns[y], type, x: across, y: rows.map((row) => toNumber(row[y])) }],
    width,
  });
}
