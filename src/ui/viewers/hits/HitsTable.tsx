import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, useState, type ReactNode } from 'react';
import type { HitColumn } from '../../../core/figures/hits/list';
import type { Hit, Hits } from '../../../core/model/hits';
import { toggled } from '../../controls/toggled';
import { SortHeading } from '../table/SortHeading';
import type { SettingsProps } from '../viewer';
import type { Column } from './columns';
import { HitRows } from './HitRows';

const ROW_HEIGHT = 30;

interface HitsTableProps extends SettingsProps<'hits'> {
  data: Hits;
  hits: readonly Hit[];
  queryLength: number;
  columns: readonly Column[];
  /** The subjects that are selected, also through the hits of another query. */
  selected: ReadonlySet<number>;
  ticked: ReadonlySet<Hit>;
  onTick: (hits: readonly Hit[], ticked: boolean) => void;
}

/** Only the rows in sight are in the document. */
export function HitsTable(props: HitsTableProps): ReactNode {
  const { hits, settings, onChange, selected, ticked, onTick, ...shared } = props;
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

  function heading(sort: HitColumn, title: string, figure?: Column): ReactNode {
    const sorted = settings.sort === sort;
    const descending = sorted ? !settings.descending : !!figure?.highIsGood;
    return (
      <SortHeading
        key={title}
        className={figure && 'number'}
        style={figure && { width: `${figure.rem}rem` }}
        help={figure?.help}
        sorted={sorted}
        descending={settings.descending}
        onSort={() => onChange({ sort, descending })}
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
            {heading('subject', 'Subject')}
            {heading('start', 'Along the query')}
            {shared.columns.map((column) => heading(column.name, column.title, column))}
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
            className={selected.has(hits[index].subject) ? 'selected' : undefined}
            ticked={ticked.has(hits[index])}
            open={opened.has(hits[index])}
            onTick={(range) => tick(index, range)}
            onOpen={() => setOpened(toggled(opened, hits[index]))}
          />
        ))}
        {gap(virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0))}
      </table>
    </div>
  );
}
