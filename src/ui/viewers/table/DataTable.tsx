import { useCallback, useDeferredValue, useMemo, type ReactNode } from 'react';
import type { Settings } from '../../../core/figures/settings';
import { arrangeRows, isBlank, toQuantity } from '../../../core/figures/table';
import { formatNumber, textWidth, widest } from '../../../core/figures/text';
import { sumBy } from '../../../core/model/collections';
import type { Cell, Table } from '../../../core/model/data';
import { count } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import { ErrorNotice } from '../../controls/Notice';
import { Scroller } from '../canvas/Scroller';
import { useViewport } from '../canvas/viewport';
import { onHeld } from '../onHeld';
import { SearchField, Toolbar } from '../parts';
import { useTask } from '../useTask';
import type { SettingsProps } from '../viewer';
import { SortHeading } from './SortHeading';

const ROW_HEIGHT = 30;
const WIDEST_COLUMN = 420;
/** The rows that decide the widths of the columns. */
const SAMPLE = 300;
/** Up to so many cells are sorted at once; more go to a worker. */
const MOST_CELLS_HERE = 50_000;

function cellText(cell: Cell): string {
  if (isBlank(cell)) return '';
  return typeof cell === 'number' ? formatNumber(cell, 7) : cell;
}

function measureColumns(table: Table): { name: string; width: number; numeric: boolean }[] {
  const { columns, rows } = table;
  const step = Math.ceil(rows.length / SAMPLE);
  const sample = rows.filter((_, i) => i % step === 0 || i === rows.length - 1);
  return columns.map((name, column) => {
    const cells = sample.map((row) => row[column]).filter((cell) => !isBlank(cell));
    // The page's font is up to a fifth wider than the one that is measured.
    const needed = Math.max(textWidth(name, 15.5) + 16, widest(cells.map(cellText), 15.5));
    const numeric = cells.length > 0 && cells.every((cell) => typeof toQuantity(cell) === 'number');
    return { name, width: Math.min(WIDEST_COLUMN, needed + 20), numeric };
  });
}

function useOrder(
  { rows }: Table,
  settings: Settings<'table'>,
): { order: number[]; busy: boolean; error?: unknown } {
  const { sort, descending } = settings;
  const filter = useDeferredValue(settings.filter);
  const wanted = useMemo(() => ({ filter, sort, descending }), [filter, sort, descending]);
  const far =
    rows.length * (rows[0]?.length ?? 0) > MOST_CELLS_HERE && (!!filter || sort !== undefined);
  const { result, error } = useTask(
    useCallback(() => (far ? onHeld('arrangeRows', rows, wanted) : undefined), [far, rows, wanted]),
  );
  const near = useMemo(() => (far ? [] : arrangeRows(rows, wanted)), [far, rows, wanted]);
  return { order: result ?? near, error, busy: far && !result };
}

/** The first cell of each row is a button that picks the row. */
export interface PickedRows {
  picked: ReadonlySet<number>;
  onPick: (row: number) => void;
}

interface DataTableProps extends SettingsProps<'table'>, PickedRows {
  table: Table;
  label: string;
  /** Makes an input of the rows that are shown, once they are filtered or sorted. */
  onUse?: (rows: readonly number[]) => void;
  /** Goes under the table. */
  children?: ReactNode;
}

/** Sorts and filters; only the rows in sight are in the document. */
export function DataTable(props: DataTableProps): ReactNode {
  const { table, label, settings, onChange, onUse, picked, onPick, children } = props;
  const { filter, sort, descending } = settings;
  const { order, error, busy } = useOrder(table, settings);
  const columns = useMemo(() => measureColumns(table), [table]);
  const viewport = useViewport();
  const { y, height } = viewport.view;
  const first = Math.ceil(y / ROW_HEIGHT - 0.1);
  const shown = order.slice(first, first + Math.ceil(height / ROW_HEIGHT));

  function sortBy(column: number): void {
    const again = sort === column;
    onChange({ sort: again && descending ? undefined : column, descending: again && !descending });
  }

  const arranged = order.length > 0 && (order.length < table.rows.length || sort !== undefined);
  const all = count(table.rows.length, 'row');
  return (
    <div className="viewer">
      <Toolbar
        end={onUse && arranged && <Button onClick={() => onUse(order)}>Use these as input</Button>}
      >
        <SearchField
          label="Filter rows"
          query={filter}
          onChange={(filter) => onChange({ filter })}
        />
        <span className="muted small" role="status">
          {busy ? 'Working…' : order.length < table.rows.length && `${order.length} of ${all}`}
        </span>
      </Toolbar>
      <ErrorNotice error={error} />
      <Scroller
        viewport={viewport}
        label={`${label}, scrolling`}
        height={((busy ? table.rows : order).length + 1) * ROW_HEIGHT}
      >
        <table
          className="table data-table"
          aria-label={label}
          aria-rowcount={order.length + 1}
          style={{ width: sumBy(columns, ({ width }) => width) }}
        >
          <thead>
            <tr aria-rowindex={1}>
              {columns.map(({ name, width, numeric }, column) => (
                <SortHeading
                  key={column}
                  style={{ width }}
                  className={numeric ? 'number' : undefined}
                  sorted={sort === column}
                  descending={descending}
                  onSort={() => sortBy(column)}
                >
                  {name}
                </SortHeading>
              ))}
              <td aria-hidden />
            </tr>
          </thead>
          <tbody>
            {shown.map((row, i) => (
              <tr key={row} aria-rowindex={first + i + 2}>
                {columns.map(({ numeric }, column) => (
                  <td
                    key={column}
                    className={numeric ? 'number' : undefined}
                    title={String(table.rows[row][column])}
                  >
                    {!column ? (
                      <button
                        type="button"
                        aria-pressed={picked.has(row)}
                        onClick={() => onPick(row)}
                      >
                        {cellText(table.rows[row][column]) || '–'}
                      </button>
                    ) : (
                      cellText(table.rows[row][column])
                    )}
                  </td>
                ))}
                <td aria-hidden />
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {!busy && !order.length && (
        <p className="muted small">
          {table.rows.length
            ? 'No row contains this text. Clear the filter to see them all.'
            : 'The table has no rows.'}
        </p>
      )}
      {children}
    </div>
  );
}
