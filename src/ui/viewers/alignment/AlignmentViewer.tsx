import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { ColumnSummary } from '../../../core/methods/columns/summary';
import { footerTracks, type SheetSettings } from '../../../core/figures/alignment/figure';
import { makeColouring } from '../../../core/figures/alignment/schemes';
import { rowLines, trackExtents, type Cell } from '../../../core/figures/alignment/sheet';
import { rowOrder, rowsAndTree } from '../../../core/figures/alignment/withTree';
import { columnCount } from '../../../core/model/alignment';
import { annotationNames } from '../../../core/model/sequence';
import { Checkbox } from '../../controls/Checkbox';
import { ErrorNotice, Notice, Warnings } from '../../controls/Notice';
import { ExportMenu } from '../export/ExportMenu';
import { wrappedVariants } from '../export/variants';
import { onHeld } from '../onHeld';
import { Find, Pending, Toolbar, Zoom } from '../parts';
import { settingsFor } from '../settings';
import { useSearch } from '../useSearch';
import type { ViewerProps } from '../viewer';
import { MOST_MATCHES } from '../../../browser/views/findInAlignment';
import { indexRows } from './grid';
import { SchemeLegend, SchemeSelect } from './SchemeSelect';
import { NOTHING } from './selection';
import { RegionBar } from './RegionBar';
import { Sheet } from './Sheet';
import { useRowTree } from './useRowTree';
import { useSummary } from './useSummary';

const CELLS: readonly Cell[] = [
  { width: 3, height: 4 },
  { width: 5, height: 7 },
  { width: 9, height: 13 },
  { width: 12, height: 17 },
  { width: 16, height: 22 },
];

type Props = ViewerProps<'alignment' | 'tree'>;

function Summarised(props: Props & { summary: ColumnSummary }): ReactNode {
  const { value, presentation, label, summary, onNewInput } = props;
  const asked = settingsFor<SheetSettings>('alignment', presentation);
  const { alignment, nodes: ownTree } = useMemo(() => rowsAndTree(value), [value]);
  const [scheme, setScheme] = useState(asked.scheme ?? 'clustal');
  const [zoom, setZoom] = useState(3);
  const [reference, setReference] = useState(asked.reference ?? 0);
  const [compare, setCompare] = useState(asked.compare ?? false);
  const [showTracks, setShowTracks] = useState(true);
  const [showTree, setShowTree] = useState(!!ownTree);
  const [selection, select] = useState(NOTHING);
  const tree = useRowTree(alignment, ownTree, showTree);

  const { sequences, rows } = alignment;
  const trackNames = useMemo(() => annotationNames(sequences, 'tracks'), [sequences]);
  const extents = useMemo(() => trackExtents(sequences.map(({ tracks }) => tracks)), [sequences]);
  const columnTracks = useMemo(() => footerTracks(alignment, summary), [alignment, summary]);
  const arranged = useMemo(() => {
    const order = rowOrder(alignment.rows.length, tree.nodes);
    const lines = rowLines(alignment, order, showTracks ? extents : undefined);
    return { alignment, order, lines, columns: columnCount(alignment), ...indexRows(order, lines) };
  }, [alignment, tree.nodes, showTracks, extents]);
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

  const settings = {
    ...asked,
    scheme,
    reference,
    compare,
    hideTracks: !showTracks,
    tree: tree.nodes,
  };
  return (
    <div className="viewer">
      <Toolbar
        end={
          <>
            <Find label="Find a name or motif" most={MOST_MATCHES} {...search.field} />
            <ExportMenu
              name={`${label}-alignment`}
              variants={wrappedVariants({ figure: 'alignment', data: alignment, settings })}
            />
          </>
        }
      >
        <SchemeSelect scheme={scheme} aligned onChange={setScheme} />
        <Zoom level={zoom} levels={CELLS.length} onChange={setZoom} />
        <Checkbox checked={compare} onChange={setCompare}>
          Identity
        </Checkbox>
        {rows.length > 2 && (
          <Checkbox checked={showTree} onChange={setShowTree}>
            Tree
          </Checkbox>
        )}
        {trackNames.length > 0 && (
          <Checkbox checked={showTracks} onChange={setShowTracks}>
            Tracks
          </Checkbox>
        )}
      </Toolbar>
      {showTree &&
        !tree.nodes &&
        (tree.error ? (
          <ErrorNotice error={tree.error} />
        ) : (
          <Notice>Computing a tree… Untick Tree to stop.</Notice>
        ))}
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
        onReference={(row) => {
          setReference(row);
          setCompare(true);
        }}
      />
      <SchemeLegend scheme={scheme} aligned tracks={showTracks ? trackNames : []} />
      {tree.method && <p className="muted small">Tree: {tree.method}.</p>}
      <Warnings warnings={tree.warnings ?? []} />
    </div>
  );
}

export function AlignmentViewer(props: Props): ReactNode {
  const { result, error } = useSummary(props.value.rows);
  if (!result) return <Pending error={error} />;
  if (!result.consensus)
    return <Notice>This alignment has no columns. If trim made it, let it keep more.</Notice>;
  return <Summarised {...props} summary={result} />;
}
