import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, useState, type ReactNode } from 'react';
import type { Hit, Hits } from '../../../core/model/hits';
import type { Arrangement } from '../../../browser/views/arrangeTable';
import { SortHeading } from '../table/SortHeading';
import type { Column } from './columns';
import { HitRows } from './HitRows';

const ROW_HEIGHT = 30;

/** The columns before the figures, by which rows can be sorted too. */
const LEADING_COLUMNS = 2;

interface HitsTableProps {
  data: Hits;
  hits: readonly Hit[];
  queryLength: number;
  columns: readonly Column[];
  sort: Arrangement['sort'];
  onSort: (sort: Arrangement['sort']) => void;
  ticked: ReadonlySet<Hit>;
  onTick: (hits: readonly Hit[], ticked: boolean) => void;
}

/** Only the rows in sight are in the document. */
export function HitsTable({
  hits,
  sort,
  onSort,
  ticked,
  onTick,
  ...shared
}: HitsTableProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [opened, setOpened] = useState<ReadonlySet<Hit>>(new Set());
  const [lastTicked, setLastTicked] = useState<Hit>();
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing memoised gets its functions
  const virtualizer = useVirtualizer({
    count: hits.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    initialRect: { width: 0, height: 20 * ROW_HEIGHT },
    overscan: 10,
  });
  const items = virtualizer.getVirtualItems();

  function tick(index: number, range: boolean): void {
    const other = range && lastTicked ? hits.indexOf(lastTicked) : -1;
    const from = other < 0 ? index : other;
    onTick(hits.slice(Math.min(from, index), Math.max(from, index) + 1), !ticked.has(hits[index]));
    setLastTicked(hits[index]);
  }

  function toggle(hit: Hit): void {
    const next = new Set(opened);
    if (!next.delete(hit)) next.add(hit);
    setOpened(next);
  }

  function heading(column: number, title: string, figure?: Column): ReactNode {
    const descending = sort?.column === column ? !sort.descending : !!figure?.highIsGood;
    return (
      <SortHeading
        key={title}
        className={figure && 'number'}
        style={figure && { width: `${figure.rem}rem` }}
        help={figure?.help}
        column={column}
        sort={sort}
        onSort={() => onSort({ column, descending })}
      >
        {title}
      </SortHeading>
    );
  }

  const all = hits.length > 0 && hits.every((hit) => ticked.has(hit));
  const gap = (height: number): ReactNode =>
    height > 0 && (
      <tbody aria-hidden>
        <tr style={{ height }} />
      </tbody>
    );
  return (
    <div className="scroller" ref={scroller}>
      <table className="table data-table hits-table" aria-label="Hits">
        <thead>
          <tr>
            <td>
              <input
                type="checkbox"
                aria-label="Tick all that are listed"
                checked={all}
                onChange={() => onTick(hits, !all)}
              />
            </td>
            {heading(0, 'Subject')}
            {heading(1, 'Along the query')}
            {shared.columns.map((column, i) => heading(LEADING_COLUMNS + i, column.title, column))}
          </tr>
        </thead>
        {gap(items[0]?.start ?? 0)}
        {items.map(({ index, key }) => (
          <HitRows
            key={key}
            ref={virtualizer.measureElement}
            data-index={index}
            {...shared}
            hit={hits[index]}
            ticked={ticked.has(hits[index])}
            open={opened.has(hits[index])}
            onTick={(range) => tick(index, range)}
            onOpen={() => toggle(hits[index])}
          />
        ))}
        {gap(virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0))}
      </table>
    </div>
  );
}
