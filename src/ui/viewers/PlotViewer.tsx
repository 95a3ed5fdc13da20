import { useCallback, useMemo, type ReactNode } from 'react';
import { completePlot, listNumericColumns, tablePlotDrawing } from '../../core/figures/plot/table';
import { Notice } from '../controls/Notice';
import { Select } from '../controls/Select';
import { FittedView } from './canvas/FittedView';
import type { ViewerProps } from './viewer';

/** More would hold up the page whenever it is painted. */
const MOST_POINTS = 50_000;

function Plot(props: ViewerProps<'table', 'plot'>): ReactNode {
  const { value, settings: given, onChange, label } = props;
  const numeric = useMemo(() => listNumericColumns(value), [value]);
  const settings = useMemo(() => completePlot(value, given), [value, given]);
  const fit = useCallback(
    (width: number) => tablePlotDrawing(value, settings, width),
    [value, settings],
  );
  const select = (label: string, axis: 'x' | 'y', columns: readonly number[]): ReactNode => (
    <Select
      label={label}
      value={settings[axis]}
      options={columns.map((column) => ({ value: column, title: value.columns[column] }))}
      onChange={(column) => onChange({ ...settings, [axis]: column })}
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
        onChange={(type) => onChange({ ...settings, type })}
      />
    </FittedView>
  );
}

/** Any one column of a table against another. */
export function PlotViewer(props: ViewerProps<'table', 'plot'>): ReactNode {
  if (props.value.rows.length <= MOST_POINTS) return <Plot {...props} />;
  return (
    <Notice>This table has too many rows to plot here. Download it to plot it elsewhere.</Notice>
  );
}
