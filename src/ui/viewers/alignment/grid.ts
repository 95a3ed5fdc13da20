import type { Painter } from '../../../browser/views/canvasSurface';
import type { Match } from '../../../core/figures/alignment/find';
import {
  cellColour,
  paintBlock,
  paintRuler,
  RULER_HEIGHT,
} from '../../../core/figures/alignment/paintLines';
import type { Colouring } from '../../../core/figures/alignment/schemes';
import { lineAt, type Cell, type Line } from '../../../core/figures/alignment/sheet';
import { clamp } from '../../../core/figures/extent';
import { cellsIn, outline, type Box } from '../../../core/figures/surface';
import type { Alignment } from '../../../core/model/alignment';
import type { GridPlace } from '../canvas/gridKeys';
import type { Position } from '../canvas/viewport';
import { isEmpty, type Block } from './block';

/** An alignment as it lies on screen. A `GridPlace` counts its rows in `order`. */
export interface Grid {
  alignment: Alignment;
  order: readonly number[];
  /** The place of each row in `order`, and its line of residues. */
  ranks: Int32Array;
  lineOfRow: readonly Line[];
  lines: readonly Line[];
  columns: number;
  cell: Cell;
  colouring: Colouring;
}

export function indexRows(
  order: readonly number[],
  lines: readonly Line[],
): Pick<Grid, 'ranks' | 'lineOfRow'> {
  const ranks = new Int32Array(order.length);
  order.forEach((row, rank) => (ranks[row] = rank));
  const lineOfRow = Array<Line>(order.length);
  for (const line of lines) if (line.track === undefined) lineOfRow[line.row] = line;
  return { ranks, lineOfRow };
}

export function linesIn(lines: readonly Line[], cell: Cell, { y, height }: Box): Line[] {
  return lines.slice(lineAt(lines, y / cell.height), lineAt(lines, (y + height) / cell.height) + 1);
}

export function placeAt(grid: Grid, { x, y }: Position): GridPlace {
  const { row } = grid.lines[lineAt(grid.lines, y / grid.cell.height)];
  return {
    row: grid.ranks[row],
    column: clamp(Math.floor(x / grid.cell.width), 0, grid.columns - 1),
  };
}

export function getBox({ cell, lineOfRow }: Grid, row: number, [from, to]: readonly number[]): Box {
  const y = lineOfRow[row].top * cell.height;
  return { x: from * cell.width, y, width: (to - from) * cell.width, height: cell.height };
}

export function linesPainter({ columns, cell, colouring }: Grid, all: readonly Line[]): Painter {
  return {
    paint(surface, palette, view) {
      const [from, to] = cellsIn(view.x, view.width, cell.width, columns);
      const lines = linesIn(all, cell, view);
      const x = from * cell.width;
      paintBlock(surface, palette, { lines, from, to, x, y: 0, cell, colouring });
    },
  };
}

export function rulerPainter({ columns, cell }: Grid): Painter {
  return {
    paint(surface, palette, view) {
      const [from, to] = cellsIn(view.x - 20, view.width + 40, cell.width, columns);
      paintRuler(surface, palette, { from, to, x: from * cell.width, y: RULER_HEIGHT, cell });
    },
  };
}

export interface Marks {
  selection: Block;
  cursor?: GridPlace;
  matches: readonly Match[];
  current?: Match;
}

/** What lies outside a selection is made paler, so that the selection keeps its true colours. */
export function marksPainter(grid: Grid, { selection, cursor, matches, current }: Marks): Painter {
  const { cell } = grid;
  return {
    paint(surface, palette, view) {
      if (!isEmpty(selection)) {
        const boxes: Box[] = [];
        for (const { row, top, height } of linesIn(grid.lines, cell, view)) {
          if (selection.rows.size && !selection.rows.has(row)) continue;
          const pieces = selection.pieces?.get(row) ?? [selection.columns ?? [0, grid.columns]];
          const band = { y: top * cell.height, height: height * cell.height };
          for (const columns of pieces) {
            const box = { ...getBox(grid, row, columns), ...band };
            const last = boxes.at(-1);
            if (last?.x === box.x && last.width === box.width && last.y + last.height === box.y)
              last.height += box.height;
            else boxes.push(box);
          }
        }
        const holes = boxes.map(outline).join('');
        surface.path(outline(view) + holes, { fill: palette.paper, opacity: 0.5 });
        surface.path(holes, { stroke: palette.accent, width: 2 });
      }
      for (const match of matches) {
        const box = match.columns && getBox(grid, match.row, match.columns);
        if (!box || box.y + box.height < view.y || box.y > view.y + view.height) continue;
        surface.path(outline(box), { stroke: palette.ink, width: match === current ? 3 : 1.2 });
      }
      if (cursor) {
        const box = getBox(grid, grid.order[cursor.row], [cursor.column, cursor.column + 1]);
        surface.path(outline(box), { stroke: palette.ink, width: 2 });
      }
    },
  };
}

const THUMBNAIL_DOT = 2;

/** The whole alignment in a strip, from rows and columns at even steps. */
export function thumbnailPainter({ alignment, order, columns, colouring }: Grid): Painter {
  return {
    paint(surface, palette, { width, height }) {
      const across = Math.min(columns, Math.floor(width / THUMBNAIL_DOT));
      const down = Math.min(order.length, Math.floor(height / THUMBNAIL_DOT));
      const colours = Array.from({ length: across * down }, (_, i) => {
        const column = Math.floor((((i % across) + 0.5) * columns) / across);
        const rank = Math.floor(((Math.floor(i / across) + 0.5) * order.length) / down);
        return cellColour(colouring, alignment.rows[order[rank]], column, palette.grid);
      });
      surface.cells(colours, across, { x: 0, y: 0, width, height });
    },
  };
}
