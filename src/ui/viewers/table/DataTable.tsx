import { useCallback, useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { formatNumber, textWidth, widest } from '../../../core/figures/text';
import type { Cell, Table } from '../../../core/model/data';
import { count } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import { ErrorNotice } from '../../controls/Notice';
import { Scroller } from '../canvas/Scroller';
import { useViewport } from '../canvas/viewport';
import { onHeld } from '../onHeld';
import { SearchField, Toolbar } from '../parts';
import { useTask } from '../useTask';
import { arrangeRows, isBlank, type Arrangement } from '../../../browser/views/arrangeTable';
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

function measureColumns({
  columns,
  rows,
}: Table): { name: string; width: number; numeric: boolean }[] {
  const step = Math.ceil(rows.length / SAMPLE);
  const sample = rows.filter((_, i) => i % step === 0 || i === rows.length - 1);
  return columns.map((name, column) => {
    const cells = sample.map((row) => row[column]).filter((cell) => !isBlank(cell));
    // The page's font is up to a fifth wider than the one that is measured.
    const needed = Math.max(textWidth(name, 15.5) + 16, widest(cells.map(cellText), 15.5));
    const numeric = cells.length > 0 && cells.every((cell) => typeof cell === 'number');
    return { name, width: Math.min(WIDEST_COLUMN, needed + 20), numeric };
  });
}

function useOrder(
  { rows }: Table,
  { query, sort }: Arrangement,
): { order: number[]; busy: boolean; error?: unknown } {
  const far = rows.length * (rows[0]?.length ?? 0) > MOST_CELLS_HERE && (!!query || !!sort);
  const { result, error } = useTask(
    useCallback(
      () => (far ? onHeld('arrangeRows', rows, { query, sort }) : undefined),
      [far, rows, query, sort],
    ),
  );
  const near = useMemo(
    () => (far ? [] : arrangeRows(rows, { query, sort })),
    [far, rows, query, sort],
  );
  return { order: result ?? near, error, busy: far && !result };
}

interface DataTableProps {
  table: Table;
  label: string;
  /** Makes an input of the rows that are shown, once they are filtered or sorted. */
  onUse?: (rows: readonly number[]) => void;
  /** Makes the first cell of each row a button. */
  onOpen?: (row: number) => void;
  opened?: number;
}

/** Sorts and filters; only the rows in sight are in the document. */
export function DataTable({ table, label, onUse, onOpen, opened }: DataTableProps): ReactNode {
  const [query, setQuery] = useState('');
  const [sort, setSort] = useState<Arrangement['sort']>();
  const { order, error, busy } = useOrder(table, { query: useDeferredValue(query), sort });
  const columns = useMemo(() => measureColumns(table), [table]);
  const viewport = useViewport();
  const { y, height } = viewport.view;
  const first = Math.ceil(y / ROW_HEIGHT - 0.1);
  const shown = order.slice(first, first + Math.ceil(height / ROW_HEIGHT));

  function sortBy(column: number): void {
    const again = sort?.column === column;
    setSort(again && sort.descending ? undefined : { column, descending: again });
  }

  const arranged = order.length > 0 && (order.length < table.rows.length || !!sort);
  const all = count(table.rows.length, 'row');
  return (
    <div className="viewer">
      <Toolbar
        end={onUse && arranged && <Button onClick={() => onUse(order)}>Use these as input</Button>}
      >
        <SearchField label="Filter rows" query={query} onChange={setQuery} />
        <span className="muted small" role="status">
          {busy ? 'Working…' : order.length < table.rows.length && `${order.length} of ${all}`}
        </span>
      </Toolbar>
      {!!error && <ErrorNotice error={error} />}
      <Scroller
        viewport={viewport}
        label={`${label}, scrolling`}
        height={((busy ? table.rows : order).length + 1) * ROW_HEIGHT}
      >
        <table
          className="table data-table"
          aria-label={label}
          aria-rowcount={order.length + 1}
          style={{ width: columns.reduce((sum, { width }) => sum + width, 0) }}
        >
          <thead>
            <tr aria-rowindex={1}>
              {columns.map(({ name, width, numeric }, column) => (
                <SortHeading
                  key={column}
                  style={{ width }}
                  className={numeric ? 'number' : undefined}
                  column={column}
                  sort={sort}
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
              <tr
                key={row}
                aria-rowindex={first + i + 2}
                aria-current={row === opened || undefined}
              >
                {columns.map(({ numeric }, column) => (
                  <td
                    key={column}
                    className={numeric ? 'number' : undefined}
                    title={String(table.rows[row][column])}
                  >
                    {onOpen && !column ? (
                      <button type="button" onClick={() => onOpen(row)}>
                        {cellText(table.rows[row][column])}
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
            ? 'No row holds this text. Clear the filter to see them all.'
            : 'The table has no rows.'}
        </p>
      )}
    </div>
  );
}
