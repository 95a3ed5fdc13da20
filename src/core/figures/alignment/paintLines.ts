import { GAP } from '../../model/alignment';
import { UNKNOWN } from '../../model/residues';
import { LIGHT, type Palette } from '../palette';
import { segment, type Surface } from '../surface';
import { CELL_CODES, GAP_CODE } from '../../methods/columns/summary';
import { paintNumbers, paintStates, paintTorsions } from '../tracks/paintTracks';
import type { Colouring } from './schemes';
import type { Cell, Line } from './sheet';
import type { Strip } from '../tracks/strip';

/** Lines in the columns `from` (included) to `to` (excluded), with column `from` at `x`. */
export interface Block {
  lines: readonly Line[];
  from: number;
  to: number;
  x: number;
  /** Where a line with `top` 0 would lie. */
  y: number;
  cell: Cell;
  colouring: Colouring;
}

const SMALLEST_FONT = 7;

export function pickFontSize(cell: Cell): number {
  const size = Math.min(cell.width, Math.round(cell.height * 0.72));
  return size < SMALLEST_FONT ? 0 : size;
}

function makeStrip({ from, to, x, y, cell }: Block, line: Line): Strip {
  return {
    from,
    to,
    x,
    y: y + line.top * cell.height,
    pitch: cell.width,
    height: line.height * cell.height,
    font: pickFontSize(cell),
  };
}

/** The colour of a residue or a gap, where `plain` is that of a residue that the scheme leaves. */
export function cellColour(
  colouring: Colouring,
  row: string,
  column: number,
  plain: string,
): string {
  const code = CELL_CODES[row.charCodeAt(column)] ?? UNKNOWN;
  return code === GAP_CODE ? '' : colouring(code, column) || plain;
}

function paintResidues(surface: Surface, palette: Palette, block: Block): void {
  const { from, to, x, cell, colouring } = block;
  const lines = block.lines.filter(({ track }) => track === undefined);
  if (!lines.length || to <= from) return;
  const font = pickFontSize(cell);
  // Without letters, an uncoloured residue must still differ from a gap.
  const plain = font ? '' : palette.grid;
  const [columns, top] = [to - from, lines[0].top];
  const rows = lines[lines.length - 1].top + 1 - top;
  const colours = Array<string>(rows * columns).fill('');
  const offsets = lines.map((line) => (line.top - top) * columns - from);
  lines.forEach((line, i) => {
    const row = line.values() as string;
    for (let column = from; column < to; column++) {
      colours[offsets[i] + column] = cellColour(colouring, row, column, plain);
    }
  });
  const y = block.y + top * cell.height;
  const [width, height] = [columns * cell.width, rows * cell.height];
  surface.cells(colours, columns, { x, y, width, height });
  if (!font) return;

  // A cell's colour is the same in either theme, so the letter on it is always dark.
  const pickTextColour = (letter: string, colour: string): string =>
    colour ? LIGHT.ink : letter === GAP ? palette.faint : palette.ink;
  for (const fill of new Set([LIGHT.ink, palette.ink, palette.faint])) {
    lines.forEach((line, i) => {
      const row = line.values() as string;
      let letters = '';
      for (let column = from; column < to; column++) {
        letters +=
          pickTextColour(row[column], colours[offsets[i] + column]) === fill ? row[column] : ' ';
      }
      const middle = block.y + (line.top + 0.5) * cell.height;
      surface.letters(letters, x, middle, cell.width, { size: font, fill });
    });
  }
}

export function paintBlock(surface: Surface, palette: Palette, block: Block): void {
  paintResidues(surface, palette, block);
  for (const line of block.lines) {
    if (line.track === undefined) continue;
    const [values, strip] = [line.values(), makeStrip(block, line)];
    if (typeof values === 'string') {
      const calls = { letters: values, confidence: line.confidence?.() };
      paintStates(surface, palette, line.track, calls, strip);
    } else if (line.extent) paintNumbers(surface, palette, values, line.extent, strip);
    else paintTorsions(surface, values, strip);
  }
}

export const RULER_HEIGHT = 20;

/** Numbers above a block; `first` is the number of column 0. */
export function paintRuler(
  surface: Surface,
  palette: Palette,
  { from, to, x, y, cell }: Pick<Block, 'from' | 'to' | 'x' | 'y' | 'cell'>,
  first = 1,
): void {
  const rough = 50 / cell.width;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(10, decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10));
  let ticks = '';
  for (let n = Math.ceil((from + first) / step) * step; n < to + first; n += step) {
    const middle = x + (n - first - from + 0.5) * cell.width;
    surface.text(String(n), middle, y - 12, { size: 10, fill: palette.muted, anchor: 'middle' });
    ticks += segment(middle, y - 5, middle, y - 1);
  }
  surface.path(ticks, { stroke: palette.muted, width: 0.8 });
}
