import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { tablePlotDrawing, type TablePlot } from '../../core/figures/plot/table';
import type { Table } from '../../core/model/data';
import { Notice } from '../controls/Notice';
import { Select } from '../controls/Select';
import { FittedView } from './canvas/FittedView';
import type { ViewerProps } from './viewer';

/** More would hold up the page whenever it is painted. */
const MOST_POINTS = 50_000;

function numericColumns({ columns, rows }: Table): number[] {
  return [...columns.keys()].filter((column) =>
    rows.some((row) => typeof row[column] === 'number'),
  );
}

/** Bars for distinct names, a line for numbers that rise, and otherwise points. */
function firstPlot({ rows }: Table, numeric: readonly number[]): TablePlot {
  const repeats = new Set(rows.map(([first]) => first)).size < rows.length;
  const x = repeats && numeric.length > 1 ? numeric[0] : 0;
  const y = numeric.find((column) => column !== x) ?? x;
  if (!numeric.includes(x)) return { type: repeats ? 'scatter' : 'bar', x, y };
  return { type: rows.every((row, i) => !i || row[x] > rows[i - 1][x]) ? 'line' : 'scatter', x, y };
}

function Plot({ value, label }: ViewerProps<'table'>): ReactNode {
  const numeric = useMemo(() => numericColumns(value), [value]);
  const [settings, setSettings] = useState(() => firstPlot(value, numeric));
  const fit = useCallback(
    (width: number) => tablePlotDrawing(value, { ...settings, width }),
    [value, settings],
  );
  const select = (label: string, axis: 'x' | 'y', columns: readonly number[]): ReactNode => (
    <Select
      label={label}
      value={String(settings[axis])}
      options={columns.map((column) => ({ value: String(column), title: value.columns[column] }))}
      onChange={(column) => setSettings({ ...settings, [axis]: Number(column) })}
    />
  );
  const variants = [{ source: () => ({ figure: 'plot', data: value, settings }) }];
  return (
    <FittedView fit={fit} name={`${label}-plot`} variants={variants}>
      {select('Show', 'y', numeric)}
      {select('by', 'x', [...value.columns.keys()])}
      <Select
        label="as"
        value={settings.type}
        options={['line', 'bar', 'scatter']}
        onChange={(type) => setSettings({ ...settings, type })}
      />
    </FittedView>
  );
}

/** Any one column of a table against another. */
export function PlotViewer(props: ViewerProps<'table'>): ReactNode {
  if (props.value.rows.length <= MOST_POINTS) return <Plot {...props} />;
  return (
    <Notice>This table has too many rows to plot here. Download it to plot it elsewhere.</Notice>
  );
}
