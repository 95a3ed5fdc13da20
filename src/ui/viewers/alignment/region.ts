import { selectColumns } from '../../../core/methods/columns/select';
import type { Alignment } from '../../../core/model/alignment';

/** Some rows in some columns, as segments that keep their residue numbers and tracks. */
export function cutRegion(
  { sequences, rows, columnTracks }: Alignment,
  kept: readonly number[],
  [from, to]: readonly [number, number],
): Alignment {
  const chosen: Alignment = {
    kind: 'alignment',
    sequences: kept.map((row) => sequences[row]),
    rows: kept.map((row) => rows[row]),
    // A consensus or a confidence of all the rows does not describe some of them.
    columnTracks: kept.length === rows.length ? columnTracks : undefined,
  };
  const columns = Array.from({ length: to - from }, (_, i) => from + i);
  return selectColumns(chosen, columns).alignment;
}
