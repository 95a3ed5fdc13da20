import type { Palette } from '../../../core/figures/palette';
import { cellsIn, type Box } from '../../../core/figures/surface';
import {
  paintView,
  withoutText,
  type Context,
  type Painter,
} from '../../../browser/views/canvasSurface';

/** In pixels of the device. Low tiles make a step of vertical scrolling cheap. */
const [WIDTH, HEIGHT] = [512, 128];
const SCREENS_KEPT = 2;
/** When a frame has painted for this long, its other tiles get their text in a later one. */
const BUDGET_MS = 8;

interface Tile {
  canvas: HTMLCanvasElement;
  state: 'blank' | 'draft' | 'finished';
}

/**
 * Shows a view from tiles, and paints only those that it has not seen lately. It says whether the
 * view is finished; if not, showing it again gets further.
 */
export function createTiles(
  painter: Painter,
  palette: Palette,
  scale: number,
): (context: Context, view: Box) => boolean {
  /** The one used longest ago comes first. */
  const tiles = new Map<string, Tile>();
  const painters = { finished: painter, draft: withoutText(painter) };

  function spareCanvas(most: number): HTMLCanvasElement {
    const oldest = tiles.entries().next().value;
    if (oldest && tiles.size >= most && tiles.delete(oldest[0])) return oldest[1].canvas;
    return Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  }

  function tileAt(column: number, row: number, most: number, state: 'draft' | 'finished'): Tile {
    const key = `${column} ${row}`;
    const tile = tiles.get(key) ?? { canvas: spareCanvas(most), state: 'blank' };
    if (tile.state !== 'finished' && tile.state !== state) {
      const context = tile.canvas.getContext('2d') as Context;
      const [width, height] = [WIDTH / scale, HEIGHT / scale];
      const view = { x: column * width, y: row * height, width, height };
      context.clearRect(0, 0, WIDTH, HEIGHT);
      paintView(context, painters[state], palette, view, scale);
      tile.state = state;
    }
    tiles.delete(key);
    tiles.set(key, tile);
    return tile;
  }

  return (context, view) => {
    const [x, y] = [Math.round(view.x * scale), Math.round(view.y * scale)];
    const [left, right] = cellsIn(x, view.width * scale, WIDTH, Infinity);
    const [top, bottom] = cellsIn(y, view.height * scale, HEIGHT, Infinity);
    const most = SCREENS_KEPT * (right - left) * (bottom - top);
    let [spent, finished] = [0, true];
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const start = performance.now();
        const tile = tileAt(column, row, most, spent < BUDGET_MS ? 'finished' : 'draft');
        spent += performance.now() - start;
        finished &&= tile.state === 'finished';
        context.drawImage(tile.canvas, column * WIDTH - x, row * HEIGHT - y);
      }
    }
    return finished;
  };
}
