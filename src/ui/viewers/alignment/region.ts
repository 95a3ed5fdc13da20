import { pickRows } from '../../../core/figures/alignment/withTree';
import { selectColumns } from '../../../core/methods/columns/select';
import type { Alignment } from '../../../core/model/alignment';

/** Some rows in some columns, as segments that keep their residue numbers and tracks. */
export function cutRegion(
  alignment: Alignment,
  kept: readonly number[],
  [from, to]: readonly [number, number],
): Alignment {
  const columns = Array.from({ length: to - from }, (_, i) => from + i);
  return selectColumns(pickRows(alignment, kept), columns).alignment;
}
