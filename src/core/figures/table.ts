/** The tables that the viewers show, and the order of their rows. */
import type { Cell, Table } from '../model/data';
import { getField, listFields, QUANTITY } from '../model/fields';
import type { Profiles } from '../model/profile';
import type { Sequence } from '../model/sequence';
import type { Settings } from './settings';

const collator = new Intl.Collator('en', { numeric: true });

export const isBlank = (cell: Cell | undefined): boolean =>
  cell === undefined || cell === '' || Number.isNaN(cell);

/** Metadata such as `3.10` is shown as it was written, but is sorted and plotted as a number. */
export const toQuantity = (cell: Cell): Cell =>
  typeof cell === 'string' && QUANTITY.test(cell) ? Number(cell) : cell;

function compare(a: Cell, b: Cell): number {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : Number(a > b);
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return collator.compare(String(a), String(b));
}

/** The indices of the rows to show, in order. Blank cells come last in either direction. */
export function arrangeRows(
  rows: readonly Cell[][],
  { filter, sort, descending }: Settings<'table'>,
): number[] {
  const wanted = filter.trim().toLowerCase();
  const kept = [...rows.keys()].filter(
    (row) => !wanted || rows[row].some((cell) => String(cell).toLowerCase().includes(wanted)),
  );
  if (sort === undefined) return kept;
  const cells = rows.map((row) => toQuantity(row[sort]));
  return kept.sort((i, j) => {
    const [a, b] = [cells[i], cells[j]];
    if (isBlank(a) || isBlank(b)) return Number(isBlank(a)) - Number(isBlank(b));
    return descending ? compare(b, a) : compare(a, b);
  });
}

export function tabulateFields(sequences: readonly Sequence[]): Table {
  const names = listFields(sequences);
  const described = sequences.some(({ description }) => description);
  return {
    kind: 'table',
    columns: ['id', 'length', ...names, ...(described ? ['description'] : [])],
    rows: sequences.map((sequence) => [
      sequence.id,
      sequence.residues.length,
      ...names.map((name) => getField(sequence, name) ?? ''),
      ...(described ? [sequence.description] : []),
    ]),
  };
}

export function tabulateProfiles({ profiles }: Profiles): Table {
  const rows = profiles.map((each) => [
    each.name,
    each.type === 'pssm' ? '' : (each.accession ?? ''),
    each.type === 'prosite' ? each.form : each.type.toUpperCase(),
    each.type === 'prosite' ? '' : each.length,
    each.type === 'pssm' ? '' : (each.description ?? ''),
  ]);
  return { kind: 'table', columns: ['name', 'accession', 'type', 'length', 'description'], rows };
}
