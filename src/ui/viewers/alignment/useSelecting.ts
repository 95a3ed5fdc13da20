import { useState, type DOMAttributes, type KeyboardEvent } from 'react';
import type { Box } from '../../../core/figures/surface';
import { moveInGrid, type GridPlace } from '../canvas/gridKeys';
import { pointIn, reveal, type Viewport } from '../canvas/viewport';
import { columnsBetween, isEmpty, NOTHING, rowsBetween, toggleRow, type Block } from './block';
import { getBox, placeAt, type Grid } from './grid';

/** What a drag selects: it depends on whether it starts on the names, the ruler or the residues. */
export type Region = 'rows' | 'columns' | 'block';

export interface Pointed extends GridPlace {
  region: Region;
}

type PointerHandlers = DOMAttributes<Element>;

export interface BlockProps {
  grid: Grid;
  selection: Block;
  onSelect: (selection: Block, passing?: boolean) => void;
}

export interface Selecting {
  cursor?: GridPlace;
  pointed?: Pointed;
  onKeyDown: (event: KeyboardEvent) => void;
  handlers: (region: Region) => PointerHandlers;
}

/** Turns the pointer and the keyboard into a selection. `view` is that of the residues. */
export function useSelecting(props: BlockProps, viewport: Viewport, view: Box): Selecting {
  const { grid, selection, onSelect: select } = props;
  const [cursor, setCursor] = useState<GridPlace>();
  const [pointed, setPointed] = useState<Pointed>();
  const [anchor, setAnchor] = useState<GridPlace>({ row: 0, column: 0 });
  const { order } = grid;

  function show({ row, column }: GridPlace, region: Region): void {
    const box = getBox(grid, order[row], [column, column + 1]);
    if (region === 'rows') box.x = view.x;
    if (region === 'columns') box.y = view.y;
    reveal(viewport, view, box);
  }

  function extend(from: GridPlace, to: GridPlace, region: Region, dragging = false): void {
    const rows = region === 'columns' ? selection.rows : rowsBetween(order, from.row, to.row);
    const columns = region === 'rows' ? selection.columns : columnsBetween(from.column, to.column);
    select({ rows, columns }, dragging);
  }

  const handlers = (region: Region): PointerHandlers => ({
    onPointerDown(event) {
      if (event.button) return;
      const place = placeAt(grid, pointIn(event, view));
      const touch = event.pointerType === 'touch';
      setPointed({ ...place, region });
      setCursor(region === 'block' ? place : undefined);
      if (event.shiftKey) return extend(anchor, place, region);
      setAnchor(place);
      // A finger scrolls the residues, and has no modifier keys to add a row with.
      if (touch && region === 'block') return;
      if (region === 'rows' && (touch || event.ctrlKey || event.metaKey)) {
        return select(toggleRow(selection, order[place.row]));
      }
      event.currentTarget.setPointerCapture(event.pointerId);
      if (region === 'block') select(NOTHING);
      else extend(place, place, region);
    },
    onPointerMove(event) {
      const place = placeAt(grid, pointIn(event, view));
      const moved = place.row !== pointed?.row || place.column !== pointed.column;
      if (!moved && region === pointed.region) return;
      setPointed({ ...place, region });
      const dragging = event.buttons && event.currentTarget.hasPointerCapture(event.pointerId);
      if (!dragging || (event.pointerType === 'touch' && region !== 'columns')) return;
      if (region === 'block') setCursor(place);
      extend(anchor, place, region, true);
      show(place, region);
    },
    onPointerLeave: () => setPointed(undefined),
    onLostPointerCapture: () => select(selection),
  });

  function onKeyDown(event: KeyboardEvent): void {
    const from = cursor ?? placeAt(grid, view);
    const pageRows = Math.max(1, Math.floor(view.height / grid.cell.height) - 1);
    const to = moveInGrid(event, from, { rows: order.length, columns: grid.columns, pageRows });
    if (to) {
      if (event.shiftKey) extend(cursor ? anchor : from, to, 'block');
      if (!event.shiftKey || !cursor) setAnchor(event.shiftKey ? from : to);
      setCursor(to);
      setPointed(undefined);
      show(to, 'block');
    } else if (event.key === ' ') select(toggleRow(selection, order[from.row]));
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) {
      select({ columns: selection.columns, rows: new Set(order) });
    } else if (event.key === 'Escape' && !isEmpty(selection)) select(NOTHING);
    else return;
    event.preventDefault();
  }

  return { cursor, pointed, onKeyDown, handlers };
}
