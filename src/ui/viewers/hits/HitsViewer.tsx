import './hits.css';
import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { queryLength, getQuerySpan } from '../../../core/figures/hits/coverage';
import type { Hit, Hits } from '../../../core/model/hits';
import { formatHeader } from '../../../core/model/sequence';
import { count } from '../../../core/model/words';
import { Menu } from '../../controls/Menu';
import { Select } from '../../controls/Select';
import { ExportMenu, type Variant } from '../export/ExportMenu';
import { SearchField, SelectionBar, Toolbar } from '../parts';
import { arrangeRows, type Arrangement } from '../../../browser/views/arrangeTable';
import type { ViewerProps } from '../viewer';
import { figureColumns } from './columns';
import { Coverage } from './Coverage';
import { HitsTable } from './HitsTable';
import { pickHits } from './pick';

/** As many lines as fit a printed page. */
const PAGE_LINES = 50;

const NEXT_STEPS = [
  { macro: 'sim2ali', title: 'Stack on the query' },
  { macro: 'align', title: 'Align' },
  { macro: 'align | bionj', title: 'Build a tree' },
  { macro: 'seqname', title: 'Whole sequences' },
  { macro: 'fasta', title: 'Segments as FASTA' },
];

function byQuery({ queries, hits }: Hits): Hit[][] {
  const groups = queries.map((): Hit[] => []);
  for (const hit of hits) groups[hit.query].push(hit);
  return groups;
}

function roundOptions(hits: readonly Hit[]): { value: string; title: string }[] {
  const found = new Map<number, number>();
  for (const { round = 0 } of hits) found.set(round, (found.get(round) ?? 0) + 1);
  const rounds = [...found].sort(([a], [b]) => (a || Infinity) - (b || Infinity));
  return [
    { value: '', title: 'any round' },
    ...rounds.map(([round, n]) => ({
      value: String(round),
      title: `${round ? `round ${round}` : 'no round'} (${count(n, 'hit')})`,
    })),
  ];
}

function listVariants(data: Hits, hits: readonly Hit[]): Variant[] {
  const variant = (detail: string, lines?: number): Variant => ({
    detail,
    source: () => ({ figure: 'hits', data: pickHits(data, hits), settings: { lines } }),
  });
  const all = variant(count(hits.length, 'hit'));
  return hits.length > PAGE_LINES ? [variant(`the first ${PAGE_LINES}`, PAGE_LINES), all] : [all];
}

export function HitsViewer({ value, label, onNewInput, onRun }: ViewerProps<'hits'>): ReactNode {
  const groups = useMemo(() => byQuery(value), [value]);
  const [query, setQuery] = useState(value.hits[0]?.query ?? 0);
  const [round, setRound] = useState('');
  const [typed, setTyped] = useState('');
  const [sort, setSort] = useState<Arrangement['sort']>();
  const [ticked, setTicked] = useState<ReadonlySet<Hit>>(new Set());
  const filter = useDeferredValue(typed).trim().toLowerCase();

  const own = groups[query];
  const { length, known } = useMemo(() => queryLength(value, query, own), [value, query, own]);
  const iterated = own.some((hit) => hit.round);
  const columns = useMemo(
    () => figureColumns(known ? length : undefined, iterated),
    [known, length, iterated],
  );
  const listed = useMemo(() => {
    const kept = own.filter(
      (hit) =>
        (!round || (hit.round ?? 0) === Number(round)) &&
        formatHeader(value.subjects[hit.subject]).toLowerCase().includes(filter),
    );
    if (!sort) return kept;
    const cells = kept.map((hit) => [
      value.subjects[hit.subject].id,
      getQuerySpan(hit)[0],
      ...columns.map((column) => column.value(hit)),
    ]);
    return arrangeRows(cells, { query: '', sort }).map((row) => kept[row]);
  }, [value, own, round, filter, sort, columns]);

  function tick(hits: readonly Hit[], on: boolean): void {
    const next = new Set(ticked);
    for (const hit of hits) next[on ? 'add' : 'delete'](hit);
    setTicked(next);
  }

  function showQuery(index: string): void {
    setQuery(Number(index));
    setRound('');
    setSort(undefined);
  }

  const picked = (): Hits =>
    pickHits(
      value,
      value.hits.filter((hit) => ticked.has(hit)),
    );
  const queries = useMemo(
    () =>
      value.queries.map(({ id }, i) => ({
        value: String(i),
        title: `${id} (${count(groups[i].length, 'hit')})`,
      })),
    [value, groups],
  );
  return (
    <div className="viewer">
      <Toolbar
        end={
          listed.length > 0 && (
            <ExportMenu name={`${label}-hits`} variants={listVariants(value, listed)} />
          )
        }
      >
        {queries.length > 1 ? (
          <Select label="Query" value={String(query)} options={queries} onChange={showQuery} />
        ) : (
          <h3>{value.queries[0].id}</h3>
        )}
        {iterated && (
          <Select
            label="First found in"
            value={round}
            options={roundOptions(own)}
            onChange={setRound}
          />
        )}
        <SearchField label="Filter subjects" query={typed} onChange={setTyped} />
        <span className="muted small" role="status">
          {listed.length < own.length && `${listed.length} of ${count(own.length, 'hit')}`}
        </span>
      </Toolbar>
      {own.length ? (
        <>
          <Coverage hits={listed} length={length} />
          <HitsTable
            key={query}
            data={value}
            hits={listed}
            queryLength={length}
            columns={columns}
            sort={sort}
            onSort={setSort}
            ticked={ticked}
            onTick={tick}
          />
        </>
      ) : (
        <p className="muted">
          Nothing was found for this query. A higher E-value limit, itersearch or a larger library
          may find more.
        </p>
      )}
      {ticked.size > 0 && (
        <SelectionBar
          summary={`${count(ticked.size, 'hit')} ticked`}
          onNewInput={() => onNewInput(picked())}
          onClear={() => setTicked(new Set())}
        >
          <Menu
            items={NEXT_STEPS.map(({ macro, title }) => ({
              title,
              detail: macro,
              onSelect: () => onRun(picked(), macro),
            }))}
          >
            Run on these
          </Menu>
        </SelectionBar>
      )}
    </div>
  );
}
