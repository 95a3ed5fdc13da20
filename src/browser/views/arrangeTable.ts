import type { Cell } from '../../core/model/data';

export interface Arrangement {
  /** Keeps the rows that hold this text. */
  query: string;
  sort?: { column: number; descending: boolean };
}

const collator = new Intl.Collator('en', { numeric: true });

export const isBlank = (cell: Cell | undefined): boolean =>
  cell === undefined || cell === '' || Number.isNaN(cell);

function compare(a: Cell, b: Cell): number {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : Number(a > b);
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return collator.compare(String(a), String(b));
}

/** The indices of the rows to show, in order. Blank cells come last in either direction. */
export function arrangeRows(rows: readonly Cell[][], { query, sort }: Arrangement): number[] {
  const wanted = query.trim().toLowerCase();
  const kept = [...rows.keys()].filter(
    (row) => !wanted || rows[row].some((cell) => String(cell).toLowerCase().includes(wanted)),
  );
  if (!sort) return kept;
  return kept.sort((i, j) => {
    const [a, b] = [rows[i][sort.column], rows[j][sort.column]];
    if (isBlank(a) || isBlank(b)) return Number(isBlank(a)) - Number(isBlank(b));
    return sort.descending ? compare(b, a) : compare(a, b);
  });
}
