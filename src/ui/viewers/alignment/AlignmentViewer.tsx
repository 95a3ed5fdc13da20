import { useCallback, useMemo, type ReactNode } from 'react';
import { footerTracks } from '../../../core/figures/alignment/figure';
import { MOST_MATCHES } from '../../../core/figures/alignment/find';
import { findReference } from '../../../core/figures/alignment/reference';
import { makeColouring } from '../../../core/figures/alignment/schemes';
import { rowLines, trackExtents, type Cell } from '../../../core/figures/alignment/sheet';
import {
  rowOrder,
  rowsAndTree,
  type AlignmentWithTree,
} from '../../../core/figures/alignment/withTree';
import { resolveSettings } from '../../../core/figures/settings';
import { arrangeTree } from '../../../core/figures/tree/arrange';
import type { ColumnSummary } from '../../../core/methods/columns/summary';
import { columnCount } from '../../../core/model/alignment';
import { referTo } from '../../../core/model/lookup';
import { annotationNames } from '../../../core/model/sequence';
import { Checkbox } from '../../controls/Checkbox';
import { ErrorNotice, Notice, Pending, Warnings } from '../../controls/Notice';
import { FigureToolbar } from '../export/ExportMenu';
import { wrappedVariants } from '../export/variants';
import { onHeld } from '../onHeld';
import { Find, Zoom } from '../parts';
import { useLocalSelection } from '../useLocalSelection';
import { useSearch } from '../useSearch';
import { useBackground } from '../useTask';
import type { ViewerProps } from '../viewer';
import { blockToSelection, selectionToBlock } from './block';
import { indexRows } from './grid';
import { RegionBar } from './RegionBar';
import { SchemeLegend, SchemeSelect } from './SchemeSelect';
import { Sheet } from './Sheet';
import { useRowTree } from './useRowTree';

const CELLS: readonly Cell[] = [
  { width: 3, height: 4 },
  { width: 5, height: 7 },
  { width: 9, height: 13 },
  { width: 12, height: 17 },
  { width: 16, height: 22 },
];

type Props = ViewerProps<'alignment' | 'tree', 'alignment'>;

function Summarised(props: Props & { summary: ColumnSummary }): ReactNode {
  const { value, settings, onChange, label, summary, onNewInput } = props;
  const { scheme, zoom, compare, notracks, ref } = settings;
  const { root, ladderize } = resolveSettings('tree', props, props.view.settings.tree);
  const { alignment, nodes: ownTree } = useMemo(
    () => rowsAndTree(value.kind === 'tree' ? arrangeTree(value, { root, ladderize }).tree : value),
    [value, root, ladderize],
  );
  const reference = useMemo(() => findReference(alignment.sequences, ref), [alignment, ref]);
  const [selection, select] = useLocalSelection(
    props,
    useCallback((shared) => selectionToBlock(alignment, shared), [alignment]),
    (block) => blockToSelection(alignment, block),
  );
  const showTree = settings.tree === 'computed' || (settings.tree === 'given' && !!ownTree);
  const tree = useRowTree(alignment, ownTree, showTree);

  const { sequences, rows } = alignment;
  const names = useMemo(() => sequences.map(({ id }) => id), [sequences]);
  const trackNames = useMemo(() => annotationNames(sequences, 'tracks'), [sequences]);
  const extents = useMemo(() => trackExtents(sequences.map(({ tracks }) => tracks)), [sequences]);
  const columnTracks = useMemo(() => footerTracks(alignment, summary), [alignment, summary]);
  const arranged = useMemo(() => {
    const order = rowOrder(alignment.rows.length, tree.nodes);
    const lines = rowLines(alignment, order, notracks ? undefined : extents);
    return { alignment, order, lines, columns: columnCount(alignment), ...indexRows(order, lines) };
  }, [alignment, tree.nodes, notracks, extents]);
  const grid = useMemo(
    () => ({
      ...arranged,
      cell: CELLS[zoom],
      colouring: makeColouring(scheme, summary, rows[reference]),
    }),
    [arranged, zoom, scheme, summary, rows, reference],
  );
  const { order } = arranged;
  const search = useSearch(
    useCallback((query) => onHeld('findInRows', alignment, order, query), [alignment, order]),
  );

  const data: AlignmentWithTree = { ...alignment, nodes: tree.nodes };
  return (
    <div className="viewer">
      <FigureToolbar
        name={`${label}-alignment`}
        variants={wrappedVariants({ figure: 'alignment', data, settings })}
        end={<Find label="Find a name or motif" most={MOST_MATCHES} {...search.field} />}
      >
        <SchemeSelect {...props} aligned />
        <Zoom level={zoom} levels={CELLS.length} onChange={(zoom) => onChange({ zoom })} />
        <Checkbox
          label="Identity"
          checked={compare}
          onChange={(compare) => onChange({ compare })}
        />
        {rows.length > 2 && (
          <Checkbox
            label="Tree"
            checked={showTree}
            onChange={(on) => onChange({ tree: on ? (ownTree ? 'given' : 'computed') : 'none' })}
          />
        )}
        {trackNames.length > 0 && (
          <Checkbox
            label="Tracks"
            checked={!notracks}
            onChange={(on) => onChange({ notracks: !on })}
          />
        )}
      </FigureToolbar>
      <ErrorNotice error={tree.error} />
      {showTree && !tree.nodes && !tree.error && (
        <Notice>Computing a tree… Untick Tree to stop.</Notice>
      )}
      <Sheet
        grid={grid}
        columnTracks={columnTracks}
        tree={tree.nodes}
        reference={compare ? reference : undefined}
        matches={search.matches}
        current={search.current}
        selection={selection}
        onSelect={select}
      />
      <RegionBar
        grid={grid}
        selection={selection}
        onSelect={select}
        onNewInput={onNewInput}
        onReference={(row) => onChange({ ref: referTo(names, row), compare: true })}
      />
      <SchemeLegend scheme={scheme} aligned tracks={notracks ? [] : trackNames} />
      {tree.method && <p className="muted small">Tree: {tree.method}.</p>}
      <Warnings warnings={tree.warnings ?? []} />
    </div>
  );
}

export function AlignmentViewer(props: Props): ReactNode {
  const { result, error } = useBackground('summariseColumns', props.value.rows as string[]);
  if (!result) return <Pending error={error} />;
  if (!result.consensus)
    return (
      <Notice>
        This alignment has no columns. If it comes from trim, use options that keep more columns.
      </Notice>
    );
  return <Summarised {...props} summary={result} />;
}
