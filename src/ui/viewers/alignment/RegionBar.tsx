import type { ReactNode } from 'react';
import type { Data } from '../../../core/model/data';
import { count } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import { tell } from '../../state/toasts';
import { SelectionBar } from '../parts';
import { isEmpty, NOTHING } from './block';
import { cutRegion } from './region';
import type { BlockProps } from './useSelecting';

interface RegionBarProps extends BlockProps {
  onReference: (row: number) => void;
  onNewInput: (data: Data) => void;
}

/** What can be done with the selected rows and columns. */
export function RegionBar(props: RegionBarProps): ReactNode {
  const { grid, selection, onSelect, onReference, onNewInput } = props;
  if (isEmpty(selection)) return null;
  const [from, to] = selection.columns ?? [0, grid.columns];
  const rowCount = selection.rows.size || grid.order.length;

  function makeInput(): void {
    const rows = grid.order.filter((row) => !selection.rows.size || selection.rows.has(row));
    const region = cutRegion(grid.alignment, rows, [from, to]);
    const empty = rows.length - region.rows.length;
    if (empty) {
      tell(`The new input leaves out ${count(empty, 'row')} with only gaps in these columns.`, {
        tone: 'warning',
      });
    }
    if (region.rows.length) onNewInput(region);
  }

  return (
    <SelectionBar
      summary={`${count(rowCount, 'row')}, ${to - from > 1 ? `columns ${from + 1}–${to}` : `column ${to}`}`}
      onNewInput={makeInput}
      onClear={() => onSelect(NOTHING)}
    >
      {selection.rows.size === 1 && (
        <Button onClick={() => onReference([...selection.rows][0])}>Compare with this row</Button>
      )}
    </SelectionBar>
  );
}
