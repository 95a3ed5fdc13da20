import type { ReactNode } from 'react';
import { agreement } from '../../../core/methods/columns/identity';
import { formatPercent } from '../../../core/figures/alignment/reference';
import { describeExtent, type Line } from '../../../core/figures/alignment/sheet';
import type { Grid } from './grid';

export const STATISTICS_WIDTH = 76;
export const LEAST_NAMED_HEIGHT = 9;

interface NamesProps {
  grid: Grid;
  lines: readonly Line[];
  /** How far the lines are scrolled. */
  offset: number;
  /** Shows each row's coverage of this row and identity to it. */
  reference?: number;
  selected?: ReadonlySet<number>;
  found?: ReadonlySet<number>;
}

export function Names({ grid, lines, offset, reference, selected, found }: NamesProps): ReactNode {
  const { cell, alignment } = grid;
  if (cell.height < LEAST_NAMED_HEIGHT) return null;
  return lines.map((line, key) => {
    const { row, track, label, extent } = line;
    const compared =
      track === undefined &&
      reference !== undefined &&
      agreement(alignment.rows[row], alignment.rows[reference]);
    const classes = [
      'row-name',
      track !== undefined && (row < 0 ? 'muted' : 'muted track'),
      track === undefined && row === reference && 'reference',
      track === undefined && found?.has(row) && 'found',
      selected?.has(row) && 'selected',
    ];
    const style = {
      top: line.top * cell.height - offset,
      height: line.height * cell.height,
      fontSize: Math.min(12, cell.height - 2),
    };
    return (
      <div key={key} className={classes.filter(Boolean).join(' ')} style={style}>
        <span>
          {label}
          {extent && <small>{describeExtent(extent)}</small>}
        </span>
        {compared && <b>{formatPercent(compared.coverage)}</b>}
        {compared && <b>{formatPercent(compared.identity)}</b>}
      </div>
    );
  });
}
