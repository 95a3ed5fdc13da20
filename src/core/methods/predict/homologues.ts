import { GAP, residueIndices } from '../../model/alignment';
import type { PerResidue } from './probability';

/** Position-based weights: Henikoff and Henikoff, J Mol Biol 243:574 (1994), per column that counts. */
function rowWeights(rows: readonly string[]): number[] {
  const totals = rows.map(() => ({ weight: 1e-3, columns: 1e-3 }));
  for (let column = 0; column < (rows[0]?.length ?? 0); column++) {
    const counts = new Map<string, number>();
    for (const row of rows)
      if (row[column] !== GAP) counts.set(row[column], (counts.get(row[column]) ?? 0) + 1);
    // A column with one kind of residue does not tell which rows are redundant.
    if (counts.size < 2) continue;
    rows.forEach((row, i) => {
      const alike = counts.get(row[column]);
      if (!alike) return;
      totals[i].weight += 1 / (counts.size * alike);
      totals[i].columns++;
    });
  }
  return totals.map(({ weight, columns }) => weight / columns);
}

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
  const weights = rowWeights(rows);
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
