import type { Painter } from '../../../browser/views/canvasSurface';
import { sequencePassage } from '../../../core/figures/alignment/figure';
import { RULER_HEIGHT } from '../../../core/figures/alignment/paintLines';
import type { Colouring } from '../../../core/figures/alignment/schemes';
import { heightWithTracks, lineAt, PRINT_CELL } from '../../../core/figures/alignment/sheet';
import {
  blockDrawing,
  blockHeight,
  frameFor,
  type Frame,
} from '../../../core/figures/alignment/wrapped';
import { paintAt } from '../../../core/figures/stack';
import { cellsIn, outline, type Box } from '../../../core/figures/surface';
import type { Extent } from '../../../core/figures/tracks/strip';
import { annotationNames, type Sequence, type Span } from '../../../core/model/sequence';
import type { Position } from '../canvas/viewport';

export const HEADER_HEIGHT = 32;
const SPACE_BELOW = 10;

/** A sequence in the list: its header, then blocks of one height. */
export interface Entry {
  sequence: Sequence;
  row: number;
  top: number;
  blocks: number;
  blockHeight: number;
}

export interface List {
  frame: Frame;
  entries: Entry[];
  height: number;
}

export function layOutList(sequences: readonly Sequence[], room: number, tracks: boolean): List {
  const source = { sequences, rows: sequences.map(({ residues }) => residues) };
  const frame = frameFor(source, tracks ? annotationNames(sequences, 'tracks') : [], [], { room });
  let height = 0;
  const entries = sequences.map((sequence, row) => {
    const entry = {
      sequence,
      row,
      top: height,
      blocks: Math.ceil(sequence.residues.length / frame.columns),
      blockHeight: blockHeight(tracks ? heightWithTracks(sequence) : 1),
    };
    height += HEADER_HEIGHT + entry.blocks * entry.blockHeight + SPACE_BELOW;
    return entry;
  });
  return { frame, entries, height };
}

export function entriesIn({ entries }: List, { y, height }: Box): Entry[] {
  return entries.slice(lineAt(entries, y), lineAt(entries, y + height) + 1);
}

export function listPainter(
  list: List,
  getColouring: (row: number) => Colouring,
  extents?: Map<string, Extent>,
): Painter {
  return {
    paint(surface, palette, view) {
      for (const entry of entriesIn(list, view)) {
        const passage = sequencePassage(entry.sequence, getColouring(entry.row), extents);
        // The header has the name.
        passage.lines[0].label = '';
        const top = entry.top + HEADER_HEIGHT;
        const [from, to] = cellsIn(view.y - top, view.height, entry.blockHeight, entry.blocks);
        for (let block = from; block < to; block++) {
          const drawing = blockDrawing(list.frame, passage, block * list.frame.columns);
          paintAt(surface, palette, drawing, 0, top + block * entry.blockHeight);
        }
      }
    },
  };
}

/** A residue, by its sequence's row in the list and its index there. */
export interface Place {
  row: number;
  index: number;
}

export function placeAt({ entries, frame }: List, { x, y }: Position): Place | undefined {
  if (!entries.length) return undefined;
  const { sequence, row, top, blockHeight } = entries[lineAt(entries, y)];
  const column = Math.floor((x - frame.left) / PRINT_CELL.width);
  const index = Math.floor((y - top - HEADER_HEIGHT) / blockHeight) * frame.columns + column;
  const inside =
    column >= 0 && column < frame.columns && index >= 0 && index < sequence.residues.length;
  return inside ? { row, index } : undefined;
}

export function getBox({ entries, frame }: List, { row, index }: Place): Box {
  const { top, blockHeight } = entries[row];
  // A block with tracks is higher, and has a ruler above its residues.
  const ruler = blockHeight > 2 * PRINT_CELL.height ? RULER_HEIGHT : 0;
  return {
    x: frame.left + (index % frame.columns) * PRINT_CELL.width,
    y: top + HEADER_HEIGHT + Math.floor(index / frame.columns) * blockHeight + ruler,
    ...PRINT_CELL,
  };
}

/** Path data around the stretches of some rows that are in the view, with one box for each line. */
export function outlineSpans(
  list: List,
  view: Box,
  spans: ReadonlyMap<number, readonly Span[]>,
): string {
  const { columns } = list.frame;
  let path = '';
  for (const { row } of entriesIn(list, view)) {
    for (const { from, to } of spans.get(row) ?? []) {
      for (let index = from; index < to; index += columns - (index % columns)) {
        const width = Math.min(to - index, columns - (index % columns)) * PRINT_CELL.width;
        path += outline({ ...getBox(list, { row, index }), width });
      }
    }
  }
  return path;
}
