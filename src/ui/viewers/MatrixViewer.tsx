import { useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Painter } from '../../browser/views/canvasSurface';
import {
  cellsDrawing,
  heatLegend,
  NAME_FONT,
  NAMED_CELL,
  namesDrawing,
  toHeatMap,
  VALUE_CELL,
} from '../../core/figures/heatMap';
import { outline, type Box } from '../../core/figures/surface';
import { formatNumber, shorten, widest } from '../../core/figures/text';
import { Key } from './canvas/DrawingView';
import { moveInGrid, type GridPlace } from './canvas/gridKeys';
import { Pane } from './canvas/Pane';
import { Scroller } from './canvas/Scroller';
import { reveal, useSteadyCentre, useViewport, type Position } from './canvas/viewport';
import { FigureToolbar } from './export/ExportMenu';
import { makeVariant, pageVariants } from './export/variants';
import { Readout, Zoom } from './parts';
import type { ViewerProps } from './viewer';

const CELLS = [3, 6, 12, 20, VALUE_CELL + 2];
const LONGEST_NAME = 130;
/** A larger matrix opens as colours alone, and is not offered as a figure with every value. */
const MOST_WITH_VALUES = 100;

export function MatrixViewer(props: ViewerProps<'matrix', 'matrix'>): ReactNode {
  const { value, settings, onChange, label } = props;
  const n = value.labels.length;
  const { zoom = n <= MOST_WITH_VALUES ? 4 : 2 } = settings;
  const [cursor, setCursor] = useState<GridPlace>();
  const viewport = useViewport();
  const cell = CELLS[zoom];
  const map = useMemo(() => toHeatMap(value), [value]);
  const names = useMemo(
    () => value.labels.map((name) => shorten(name, NAME_FONT, LONGEST_NAME)),
    [value],
  );
  const room = useMemo(
    () => (cell < NAMED_CELL ? 0 : widest(names, NAME_FONT) + 14),
    [names, cell],
  );
  const cells = useMemo(() => cellsDrawing(map, cell), [map, cell]);
  const [rowNames, columnNames] = useMemo(
    () => [false, true].map((upright) => namesDrawing(names, cell, room, upright)),
    [names, cell, room],
  );
  const legend = useMemo(() => heatLegend(map), [map]);
  const view = {
    ...viewport.view,
    width: viewport.view.width - room,
    height: viewport.view.height - room,
  };
  useSteadyCentre({ ...viewport, view }, cells, cell);

  const getBox = ({ row, column }: GridPlace): Box => ({
    x: column * cell,
    y: row * cell,
    width: cell,
    height: cell,
  });
  const marks: Painter = {
    paint: (surface, { ink }) =>
      cursor && surface.path(outline(getBox(cursor)), { stroke: ink, width: 2 }),
  };

  function onKeyDown(event: KeyboardEvent): void {
    const size = { rows: n, columns: n, pageRows: Math.floor(view.height / cell) };
    const next = moveInGrid(event, cursor ?? { row: 0, column: 0 }, size);
    if (!next) return;
    event.preventDefault();
    setCursor(next);
    reveal(viewport, view, getBox(next));
  }

  function point(at?: Position): void {
    const [row, column] = at ? [Math.floor(at.y / cell), Math.floor(at.x / cell)] : [-1, -1];
    setCursor(row in names && column in names ? { row, column } : undefined);
  }

  function describe({ row, column }: GridPlace): string {
    const found = value.values[row * n + column];
    const unit = value.measure === 'distance' ? '' : '%';
    const text = Number.isNaN(found)
      ? 'no value'
      : `${value.measure} ${formatNumber(found, 5)}${unit}`;
    return `${value.labels[row]} and ${value.labels[column]} · ${text}`;
  }

  const request = { figure: 'matrix', data: value, settings };
  const variants = pageVariants(request);
  if (n <= MOST_WITH_VALUES) variants.push(makeVariant(request, 'with values', { values: true }));
  return (
    <div className="viewer">
      <FigureToolbar name={`${label}-matrix`} variants={variants}>
        <Zoom level={zoom} levels={CELLS.length} onChange={(zoom) => onChange({ zoom })} />
        <Key drawing={legend} />
      </FigureToolbar>
      <Scroller
        viewport={viewport}
        label="Matrix"
        role="application"
        width={room + cells.width + 6}
        height={room + cells.height + 6}
        onKeyDown={onKeyDown}
      >
        <Pane painter={columnNames} view={{ ...view, y: 0, height: room }} left={room} />
        <Pane painter={rowNames} view={{ ...view, x: 0, width: room }} top={room} />
        <Pane painter={cells} view={view} left={room} top={room} tiled />
        <Pane painter={marks} view={view} left={room} top={room} onPoint={point} />
      </Scroller>
      <Readout
        hint={value.definition.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, '.')}
      >
        {cursor && describe(cursor)}
      </Readout>
    </div>
  );
}
