import { findLimits } from '../extent';
import type { Palette } from '../palette';
import type { Drawing, Surface } from '../surface';
import { widest } from '../text';
import { paintBlock, paintRuler, RULER_HEIGHT } from './paintLines';
import type { Colouring } from './schemes';
import {
  describeExtent,
  sumHeights,
  PRINT_CELL,
  residueNumber,
  residuesIn,
  type Line,
  type Rows,
} from './sheet';

/** A column of figures between the names and the residues. */
export interface Statistic {
  heading: string;
  /** By row. */
  texts: readonly string[];
}

/** What the blocks of one figure share, so that they line up. */
export interface Frame {
  namesEnd: number;
  statistics: readonly Statistic[];
  /** Where the residues start. */
  left: number;
  columns: number;
  width: number;
}

export interface Wrapping {
  /** The width to fit, in units. */
  room: number;
  /** Columns per block, whatever the room. */
  columns?: number;
}

export const MARGIN = 12;
const FONT = 11;
const SMALL_FONT = 10;
const STATISTIC_WIDTH = 36;
const TRACK_INDENT = 8;
const FEWEST_COLUMNS = 10;

export function frameFor(
  { sequences, rows }: Rows,
  labels: readonly string[],
  statistics: readonly Statistic[],
  { room, columns }: Wrapping,
): Frame {
  const ends = sequences.map((each) => residueNumber(each, each.residues.length - 1));
  const [, last] = findLimits([[0], ends]);
  const longest = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const numbers = widest([String(last)], SMALL_FONT) + 6;
  const namesEnd = MARGIN + widest(labels, FONT) + TRACK_INDENT;
  const left = namesEnd + statistics.length * STATISTIC_WIDTH + 8 + numbers;
  const fitting = Math.floor((room - left - numbers - MARGIN) / PRINT_CELL.width);
  const wanted = columns ?? (longest <= fitting ? longest : fitting - (fitting % 5));
  const shown = Math.min(longest, Math.max(wanted, columns ? 1 : FEWEST_COLUMNS));
  const width = left + shown * PRINT_CELL.width + numbers + MARGIN;
  return { namesEnd, statistics, left, columns: shown, width };
}

/** Lines that wrap together: an alignment, or one unaligned sequence with its tracks. */
export interface Passage {
  source: Rows;
  lines: readonly Line[];
  length: number;
  colouring: Colouring;
  /** The number of the first column. */
  first: number;
}

/** For each row of a passage, the last column asked for, and the residues before it. */
const COUNTED = new WeakMap<Passage, Map<number, { column: number; residues: number }>>();

/** Blocks are mostly painted in order, so counting goes on from the block before. */
function residuesBefore(passage: Passage, row: number, column: number): number {
  const rows = COUNTED.get(passage) ?? new Map<number, { column: number; residues: number }>();
  const last = rows.get(row);
  const known = last && last.column <= column ? last : { column: 0, residues: 0 };
  const residues = known.residues + residuesIn(passage.source.rows[row], known.column, column);
  COUNTED.set(passage, rows.set(row, { column, residues }));
  return residues;
}

function paintMargins(
  surface: Surface,
  palette: Palette,
  frame: Frame,
  passage: Passage,
  [from, to]: readonly number[],
): void {
  const { source, lines } = passage;
  const small = { size: SMALL_FONT, fill: palette.muted, anchor: 'end' } as const;
  const top = rulerRoom(sumHeights(lines));
  const statisticEnd = (i: number): number => frame.namesEnd + (i + 1) * STATISTIC_WIDTH;
  frame.statistics.forEach(({ heading }, i) =>
    surface.text(heading, statisticEnd(i), top - 12, small),
  );
  for (const line of lines) {
    const y = top + (line.top + 0.5) * PRINT_CELL.height;
    if (line.track !== undefined) {
      const x = MARGIN + (line.row < 0 ? 0 : TRACK_INDENT);
      surface.text(line.label, x, y + (line.extent ? 2 : 0), { size: FONT, fill: palette.muted });
      if (line.extent) {
        surface.text(describeExtent(line.extent), x, y + 14, { size: 9, fill: palette.muted });
      }
      continue;
    }
    surface.text(line.label, MARGIN, y, { size: FONT, fill: palette.ink });
    frame.statistics.forEach(({ texts }, i) =>
      surface.text(texts[line.row], statisticEnd(i), y, { ...small, fill: palette.ink }),
    );
    const row = source.rows[line.row];
    const residues = residuesIn(row, from, to);
    if (!residues) continue;
    const before = residuesBefore(passage, line.row, from);
    const [first, last] = [before, before + residues - 1].map((index) =>
      residueNumber(source.sequences[line.row], index),
    );
    const right = frame.left + (to - from) * PRINT_CELL.width + 5;
    surface.text(String(first), frame.left - 5, y, small);
    surface.text(String(last), right, y, { ...small, anchor: 'start' });
  }
}

/** Lines of bare residues read best close together; with anything under them, they get a ruler. */
function rulerRoom(lineHeights: number): number {
  return lineHeights > 1 ? RULER_HEIGHT : 0;
}

export function blockHeight(lineHeights: number): number {
  const ruler = rulerRoom(lineHeights);
  return ruler + Math.ceil(lineHeights * PRINT_CELL.height) + (ruler ? 10 : 2);
}

/** The block of a passage that starts at column `from`, with names and residue numbers. */
export function blockDrawing(frame: Frame, passage: Passage, from: number): Drawing {
  const { lines, colouring, first } = passage;
  const to = Math.min(from + frame.columns, passage.length);
  const y = rulerRoom(sumHeights(lines));
  const block = { lines, from, to, x: frame.left, y, cell: PRINT_CELL, colouring };
  return {
    title: `Positions ${from + first} to ${to + first - 1}`,
    width: frame.width,
    height: blockHeight(sumHeights(lines)),
    paint(surface, palette) {
      if (y) paintRuler(surface, palette, block, first);
      paintBlock(surface, palette, block);
      paintMargins(surface, palette, frame, passage, [from, to]);
    },
  };
}

export function blockDrawings(frame: Frame, passage: Passage): Drawing[] {
  return Array.from({ length: Math.ceil(passage.length / frame.columns) }, (_, block) =>
    blockDrawing(frame, passage, block * frame.columns),
  );
}
