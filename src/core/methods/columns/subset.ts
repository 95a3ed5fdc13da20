import { removeEmptyColumns } from './select';
import type { Alignment } from '../../model/alignment';
import type { Warn } from '../../model/context';
import { sequencesData, type Sequences } from '../../model/data';
import { list } from '../../model/words';

/** Some records of the input. An alignment stays one, without the columns that are left empty. */
export function takeSubset(
  input: Sequences | Alignment,
  records: readonly number[],
  warn: Warn,
): Sequences | Alignment {
  const sequences = records.map((record) => input.sequences[record]);
  if (input.kind === 'sequences') return sequencesData(sequences);
  if (records.length === input.rows.length && records.every((record, i) => record === i))
    return input;
  const stale = Object.keys(input.columnTracks ?? {});
  if (stale.length) warn(`Left out ${list(stale)}, which described the columns of all the rows.`);
  const rows = records.map((record) => input.rows[record]);
  return removeEmptyColumns({ kind: 'alignment', sequences, rows }).alignment;
}
