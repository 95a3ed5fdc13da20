import { residueIndices } from '../../model/alignment';
import { encodeRow, GAP_CODE } from '../columns/summary';
import { computeHenikoffWeights } from '../columns/weights';
import type { PerResidue } from './probability';

/**
 * Replaces each residue's values by a weighted mean over its column. Errors of homologues are
 * partly independent, so they cancel. `ownShare` of the result is the residue's own value.
 */
export function shareInColumns(
  rows: readonly string[],
  values: readonly PerResidue[],
  width: number,
  ownShare: number,
): PerResidue[] {
  const { weights } = computeHenikoffWeights(rows.map(encodeRow), {
    letters: GAP_CODE,
    // A column with one kind of residue does not tell which rows are redundant.
    scale: (_, kinds) => Number(kinds > 1),
    prior: 1e-3,
  });
  const columns = rows[0]?.length ?? 0;
  const [sums, totals] = [new Float64Array(columns * width), new Float64Array(columns)];
  const forEachResidue = (row: number, visit: (residue: number, column: number) => void): void =>
    residueIndices(rows[row]).forEach((residue, column) => residue >= 0 && visit(residue, column));
  values.forEach((own, row) =>
    forEachResidue(row, (residue, column) => {
      totals[column] += weights[row];
      for (let k = 0; k < width; k++)
        sums[column * width + k] += weights[row] * own[residue * width + k];
    }),
  );
  return values.map((own, row) => {
    const shared = own.map((value) => ownShare * value);
    forEachResidue(row, (residue, column) => {
      for (let k = 0; k < width; k++)
        shared[residue * width + k] += ((1 - ownShare) * sums[column * width + k]) / totals[column];
    });
    return shared;
  });
}
