import { useCallback, useState, type ReactNode } from 'react';
import { plotDrawing } from '../../figures/plot/figure';
import { plotOfTable, type TablePlot } from '../../figures/plot/table';
import type { Table } from '../../model/data';
import { Notice } from '../controls/Notice';
import { Select } from '../controls/Select';
import { FittedView } from './canvas/FittedView';
import { settingsFor } from './settings';
import type { ViewerProps } from './viewer';

/** More would hold up the page whenever it is painted. */
const MOST_POINTS = 50_000;

function numericColumns({ columns, rows }: Table): string[] {
  return columns.filter((_, column) => typeof rows[0]?.[column] === 'number');
}

function firstPlot(table: Table): TablePlot {
  const numeric = numericColumns(table);
  const x = table.columns[0];
  const y = numeric.find((name) => name !== x) ?? x;
  return { type: numeric.includes(x) ? 'line' : 'bar', title: `${y} by ${x}`, x, y };
}

function Plot({ value, presentation, label }: ViewerProps<'table'>): ReactNode {
  const asked = settingsFor<TablePlot>('plot', presentation);
  const [settings, setSettings] = useState(() => ({ ...firstPlot(value), ...asked }));
  const fit = useCallback(
    (width: number) => plotDrawing({ ...plotOfTable(value, settings), width }),
    [value, settings],
  );
  const { type, x, y } = settings;
  const choose = (x: string, y: string): void => setSettings({ type, title: `${y} by ${x}`, x, y });
  const variants = [{ source: () => ({ figure: 'plot', data: value, settings }) }];
  return (
    <FittedView fit={fit} name={`${label}-plot`} variants={variants}>
      {asked.title ? undefined : (
        <>
          <Select
            label="Show"
            value={y}
            options={numericColumns(value)}
            onChange={(y) => choose(x, y)}
          />
          <Select label="by" value={x} options={value.columns} onChange={(x) => choose(x, y)} />
          <Select
            label="as"
            value={type}
            options={['line', 'bar', 'scatter']}
            onChange={(type) => setSettings({ ...settings, type })}
          />
        </>
      )}
    </FittedView>
  );
}

/** The plot that a tool asked for, or any one column of a table against another. */
export function PlotViewer(props: ViewerProps<'table'>): ReactNode {
  if (props.value.rows.length <= MOST_POINTS) return <Plot {...props} />;
  return (
    <Notice>This table has too many rows to plot here. Download it to plot it elsewhere.</Notice>
  );
}
