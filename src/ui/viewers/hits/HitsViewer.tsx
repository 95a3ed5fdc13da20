import { useDeferredValue, useMemo, type ReactNode } from 'react';
import type { FigureRequest } from '../../../browser/views/picture';
import { arrangeHits, chooseQuery, pickHits } from '../../../core/figures/hits/list';
import { getQueryLength, measureQuery } from '../../../core/methods/search/queryCoverage';
import { groupBy } from '../../../core/model/collections';
import type { Hit, Hits } from '../../../core/model/hits';
import { segmentKey } from '../../../core/model/identity';
import { findSelected, selectHits } from '../../../core/model/selection';
import { count } from '../../../core/model/words';
import { Menu } from '../../controls/Menu';
import { Select } from '../../controls/Select';
import { FigureToolbar, type Variant } from '../export/ExportMenu';
import { makeVariant } from '../export/variants';
import { SearchField, SelectionBar } from '../parts';
import type { ViewerProps } from '../viewer';
import { COLUMNS } from './columns';
import { Coverage } from './Coverage';
import './hits.css';
import { HitsTable } from './HitsTable';

/** As many lines as fit a printed page. */
const PAGE_LINES = 50;

const NEXT_STEPS = [
  { macro: 'sim2ali', title: 'Stack on the query' },
  { macro: 'align', title: 'Align' },
  { macro: 'align | bionj', title: 'Build a tree' },
  { macro: 'seqname', title: 'Whole sequences' },
  { macro: 'fasta', title: 'Segments as FASTA' },
];

function roundOptions(hits: readonly Hit[]): { value: string; title: string }[] {
  const found = groupBy(hits, ({ round = 0 }) => round);
  const rounds = [...found].sort(([a], [b]) => (a || Infinity) - (b || Infinity));
  return [
    { value: '', title: 'any round' },
    ...rounds.map(([round, { length }]) => ({
      value: String(round),
      title: `${round ? `round ${round}` : 'no round'} (${count(length, 'hit')})`,
    })),
  ];
}

function listVariants(request: FigureRequest, hits: number): Variant[] {
  if (!hits) return [];
  const all = makeVariant(request, count(hits, 'hit'));
  return hits > PAGE_LINES
    ? [makeVariant(request, `the first ${PAGE_LINES}`, { lines: PAGE_LINES }), all]
    : [all];
}

export function HitsViewer(props: ViewerProps<'hits', 'hits'>): ReactNode {
  const { value, settings, onChange, selection, onSelect, label, onNewInput, onRun } = props;
  const { round, sort, descending } = settings;
  const filter = useDeferredValue(settings.filter);
  const groups = useMemo(() => {
    const byQuery = groupBy(value.hits, (hit) => hit.query);
    return value.queries.map((_, query) => byQuery.get(query) ?? []);
  }, [value]);
  const query = chooseQuery(value, settings);
  const own = groups[query];
  const length = useMemo(() => measureQuery(value, query), [value, query]);
  const iterated = own.some((hit) => hit.round);
  const columns = COLUMNS.filter(
    ({ name }) =>
      (name !== 'round' || iterated) && (name !== 'cover' || getQueryLength(value, query)),
  );
  const listed = useMemo(
    () => arrangeHits(value, own, { round, filter, sort, descending }),
    [value, own, round, filter, sort, descending],
  );
  const ticked = useMemo(
    () => new Set(settings.ticked.match(/\d+/g)?.flatMap((index) => value.hits[+index] ?? [])),
    [value, settings.ticked],
  );
  const keys = useMemo(() => value.subjects.map(segmentKey), [value]);
  const selected = useMemo(() => new Set(findSelected(selection, keys)), [selection, keys]);

  /** One subject can have several hits, so the ticks are a setting, and the selection follows them. */
  function tick(hits: Iterable<Hit>, on: boolean): void {
    const next = new Set(ticked);
    for (const hit of hits) next[on ? 'add' : 'delete'](hit);
    onChange({ ticked: [...value.hits.keys()].filter((i) => next.has(value.hits[i])).join() });
    onSelect(selectHits(value, next));
  }

  const picked = (): Hits => pickHits(value, [...ticked]);
  const queries = useMemo(
    () =>
      value.queries.map(({ id }, i) => ({
        value: i,
        title: `${id} (${count(groups[i].length, 'hit')})`,
      })),
    [value, groups],
  );
  return (
    <div className="viewer">
      <FigureToolbar
        name={`${label}-hits`}
        variants={listVariants({ figure: 'hits', data: value, settings }, listed.length)}
      >
        {queries.length > 1 ? (
          <Select
            label="Query"
            value={query}
            options={queries}
            onChange={(query) => onChange({ query, round: undefined })}
          />
        ) : (
          <h3>{value.queries[0].id}</h3>
        )}
        {iterated && (
          <Select
            label="First found in"
            value={String(round ?? '')}
            options={roundOptions(own)}
            onChange={(text) => onChange({ round: text ? +text : undefined })}
          />
        )}
        <SearchField
          label="Filter subjects"
          query={settings.filter}
          onChange={(filter) => onChange({ filter })}
        />
        <span className="muted small" role="status">
          {listed.length < own.length && `${listed.length} of ${count(own.length, 'hit')}`}
        </span>
      </FigureToolbar>
      {own.length ? (
        <>
          <Coverage hits={listed} length={length} />
          <HitsTable
            key={query}
            data={value}
            hits={listed}
            queryLength={length}
            columns={columns}
            settings={settings}
            onChange={onChange}
            selected={selected}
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
          onClear={() => tick(ticked, false)}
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
