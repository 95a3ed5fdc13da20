import { useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import type { Match } from '../../../core/figures/alignment/find';
import { RULER_HEIGHT } from '../../../core/figures/alignment/paintLines';
import { columnLines, sumHeights } from '../../../core/figures/alignment/sheet';
import { TREE_WIDTH, treeBeside } from '../../../core/figures/alignment/withTree';
import { widest } from '../../../core/figures/text';
import { formatHeader, type Tracks } from '../../../core/model/sequence';
import type { TreeNode } from '../../../core/model/tree';
import { Pane } from '../canvas/Pane';
import { Scroller } from '../canvas/Scroller';
import { reveal, useSteadyCentre, useViewport } from '../canvas/viewport';
import { Readout } from '../parts';
import { describeCell, trackValues } from './describe';
import { getBox, linesIn, linesPainter, marksPainter, placeAt, rulerPainter } from './grid';
import { LEAST_NAMED_HEIGHT, Names, STATISTICS_WIDTH } from './Names';
import { Overview } from './Overview';
import { useSelecting, type BlockProps } from './useSelecting';

const HINT =
  'Drag over residues, names or the ruler to select. Arrow keys move, Shift extends, and Space adds a row.';
/** Column tracks keep their height at any zoom. */
const FOOTER_LINE = 16;
/** More column tracks than this scroll, to leave room for the rows. */
const MOST_FOOTER_LINES = 10;

interface SheetProps extends BlockProps {
  columnTracks: Tracks;
  tree?: readonly TreeNode[];
  reference?: number;
  matches: readonly Match[];
  current?: Match;
}

/** The residues, with the ruler, the names, the tree and the column tracks pinned around them. */
export function Sheet(props: SheetProps): ReactNode {
  const { grid, columnTracks, tree, reference, matches, current, selection } = props;
  const { alignment, cell, lines } = grid;
  const viewport = useViewport();
  const stage = viewport.view;

  const footerGrid = useMemo(
    () => ({ ...grid, lines: columnLines(columnTracks), cell: { ...cell, height: FOOTER_LINE } }),
    [grid, cell, columnTracks],
  );
  const longest = useMemo(() => {
    const labels = [...lines, ...footerGrid.lines].map(({ label }) => label);
    return widest(labels, 12);
  }, [lines, footerGrid]);
  const treeWidth = tree ? TREE_WIDTH : 0;
  const namesWidth =
    Math.min(longest + 32, Math.round(stage.width * 0.3)) +
    (reference === undefined ? 0 : STATISTICS_WIDTH);
  const left = treeWidth + namesWidth;
  const tracksHeight = sumHeights(footerGrid.lines) * FOOTER_LINE;
  const footerHeight = Math.min(tracksHeight, MOST_FOOTER_LINES * FOOTER_LINE) + 4;
  const view = {
    ...stage,
    width: stage.width - left,
    height: stage.height - RULER_HEIGHT - footerHeight,
  };
  const footerTop = stage.height - footerHeight;
  const content = { width: grid.columns * cell.width, height: sumHeights(lines) * cell.height };
  useSteadyCentre({ ...viewport, view }, content, cell);

  const { cursor, pointed, onKeyDown, handlers } = useSelecting(props, viewport, view);
  const [footerColumn, setFooterColumn] = useState<number>();
  const body = useMemo(() => linesPainter(grid, lines), [grid, lines]);
  const ruler = useMemo(() => rulerPainter(grid), [grid]);
  const footer = useMemo(() => linesPainter(footerGrid, footerGrid.lines), [footerGrid]);
  const branches = useMemo(() => tree && treeBeside(tree, lines, cell.height), [tree, lines, cell]);
  const marks = useMemo(
    () => marksPainter(grid, { selection, cursor, matches, current }),
    [grid, selection, cursor, matches, current],
  );
  const found = useMemo(
    () => new Set(matches.filter(({ columns }) => !columns).map(({ row }) => row)),
    [matches],
  );

  const show = useEffectEvent(({ row, columns }: Match) => {
    const box = getBox(grid, row, columns ?? [0, 0]);
    reveal(viewport, view, columns ? box : { ...box, x: view.x }, true);
  });
  useEffect(() => current && show(current), [current]);

  function readout(): string | undefined {
    const column = pointed?.region === 'columns' ? pointed.column : footerColumn;
    if (column !== undefined)
      return [`Column ${column + 1}`, ...trackValues(columnTracks, column)].join(' · ');
    if (pointed?.region === 'rows')
      return formatHeader(alignment.sequences[grid.order[pointed.row]]);
    const place = pointed ?? cursor;
    return place && describeCell(alignment, grid.order[place.row], place.column);
  }

  return (
    <>
      <Overview grid={grid} view={view} width={stage.width} scrollTo={viewport.scrollTo} />
      <Scroller
        viewport={viewport}
        label="Alignment"
        role="application"
        width={left + content.width + 12}
        height={RULER_HEIGHT + content.height + footerHeight}
        onKeyDown={onKeyDown}
      >
        {branches && (
          <Pane painter={branches} view={{ ...view, x: 0, width: treeWidth }} top={RULER_HEIGHT} />
        )}
        {reference !== undefined && cell.height >= LEAST_NAMED_HEIGHT && (
          <div
            className="row-name muted"
            style={{ left: treeWidth, width: namesWidth, height: RULER_HEIGHT }}
          >
            <span />
            <b>cov %</b>
            <b>id %</b>
          </div>
        )}
        <div
          className="row-names"
          style={{ left: treeWidth, top: RULER_HEIGHT, width: namesWidth, height: view.height }}
          {...handlers('rows')}
        >
          <Names
            grid={grid}
            lines={linesIn(lines, cell, view)}
            offset={view.y}
            reference={reference}
            selected={selection.rows}
            found={found}
          />
        </div>
        <Pane
          painter={ruler}
          view={{ ...view, y: 0, height: RULER_HEIGHT }}
          left={left}
          className="pane ruler"
          {...handlers('columns')}
        />
        <Pane painter={body} view={view} left={left} top={RULER_HEIGHT} tiled />
        <Pane
          painter={marks}
          view={view}
          left={left}
          top={RULER_HEIGHT}
          className="pane residues"
          {...handlers('block')}
        />
        <div className="column-tracks" style={{ top: footerTop, height: footerHeight }}>
          <div
            className="row-names"
            style={{ left: treeWidth, width: namesWidth, height: tracksHeight }}
          >
            <Names grid={footerGrid} lines={footerGrid.lines} offset={0} />
          </div>
          <Pane
            painter={footer}
            view={{ ...view, y: 0, height: tracksHeight }}
            left={left}
            onPoint={(at) => setFooterColumn(at && placeAt(grid, at).column)}
          />
        </div>
      </Scroller>
      <Readout hint={HINT}>{readout()}</Readout>
    </>
  );
}
