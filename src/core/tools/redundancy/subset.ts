import { residueCounts, selectColumns } from '../../methods/columns/select';
import type { Alignment } from '../../model/alignment';
import { sequencesData, type Sequences } from '../../model/data';

/** Some records of the input. An alignment stays one, less the columns that are left empty. */
export function takeSubset(
  input: Sequences | Alignment,
  records: readonly number[],
): Sequences | Alignment {
  const sequences = records.map((record) => input.sequences[record]);
  if (input.kind === 'sequences') return sequencesData(sequences);
  const rows = records.map((record) => input.rows[record]);
  const counts = residueCounts(rows);
  // Column tracks described the rows that are gone too, so they stay behind.
  return selectColumns(
    { kind: 'alignment', sequences, rows },
    [...counts.keys()].filter((column) => counts[column]),
  ).alignment;
}
