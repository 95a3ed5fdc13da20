import { residuesIn, type Rows } from '../../../core/figures/alignment/sheet';
import { residueIndices } from '../../../core/model/alignment';
import { findSpans, selectSpans, type Selection } from '../../../core/model/selection';
import { toggled } from '../../controls/toggled';

type Columns = readonly [from: number, to: number];

/** A selection in rows and columns. No rows stands for all of them, and no columns likewise. */
export interface Block {
  rows: ReadonlySet<number>;
  columns?: Columns;
  /** What is selected of each row, if the selection came as residues. `columns` holds it all. */
  pieces?: ReadonlyMap<number, Columns[]>;
}

export const NOTHING: Block = { rows: new Set() };

export function isEmpty({ rows, columns }: Block): boolean {
  return !rows.size && !columns;
}

/** The rows between two places in the order on screen, both included. */
export function rowsBetween(order: readonly number[], a: number, b: number): Set<number> {
  return new Set(order.slice(Math.min(a, b), Math.max(a, b) + 1));
}

export function columnsBetween(a: number, b: number): Columns {
  return [Math.min(a, b), Math.max(a, b) + 1];
}

export function toggleRow(selection: Block, row: number): Block {
  return { columns: selection.columns, rows: toggled(selection.rows, row) };
}

export function blockToSelection({ sequences, rows }: Rows, block: Block): Selection {
  if (isEmpty(block)) return [];
  return [...(block.rows.size ? block.rows : rows.keys())].map((row) => {
    if (!block.columns) return selectSpans(sequences[row]);
    const from = residuesIn(rows[row], 0, block.columns[0]);
    const to = from + residuesIn(rows[row], ...block.columns);
    return selectSpans(sequences[row], from < to ? [{ from, to }] : []);
  });
}

export function selectionToBlock({ sequences, rows }: Rows, selection: Selection): Block {
  const spans = findSpans(selection, sequences);
  if (!selection.some(({ ranges }) => ranges)) return { rows: new Set(spans.keys()) };
  const pieces = new Map<number, Columns[]>();
  let [first, end] = [Infinity, 0];
  for (const [row, own] of spans) {
    const indices = residueIndices(rows[row]);
    const columns = own.map(({ from, to }): Columns => [
      indices.indexOf(from),
      indices.indexOf(to - 1) + 1,
    ]);
    for (const [from, to] of columns) [first, end] = [Math.min(first, from), Math.max(end, to)];
    pieces.set(row, columns);
  }
  return end ? { rows: new Set(spans.keys()), columns: [first, end], pieces } : NOTHING;
}
