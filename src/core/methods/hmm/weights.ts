import { ALPHABET } from '../../model/residues';

/** Codes beyond the residues: a gap, and a gap beyond the ends of a fragment, which says nothing. */
export const [GAP_CODE, UNSEEN] = [ALPHABET.length, ALPHABET.length + 1];

/** The columns in which residues have at least this share of the weight, and some weight. */
export function filledColumns(
  rows: readonly Uint8Array[],
  weights: ArrayLike<number>,
  share: number,
): number[] {
  const residues = new Float64Array(rows[0].length);
  const seen = new Float64Array(rows[0].length);
  rows.forEach((row, i) => {
    for (let c = 0; c < row.length; c++) {
      if (row[c] < GAP_CODE) residues[c] += weights[i];
      if (row[c] !== UNSEEN) seen[c] += weights[i];
    }
  });
  return [...residues.keys()].filter(
    (c) => residues[c] > 0 && residues[c] / seen[c] >= share - 1e-9,
  );
}

/**
 * Position-based weights (Henikoff and Henikoff, J Mol Biol 243:574, 1994) over the given columns,
 * per residue so that fragments are not slighted. They average 1.
 */
export function positionWeights(
  rows: readonly Uint8Array[],
  columns: readonly number[],
): Float64Array {
  const weights = new Float64Array(rows.length);
  const residues = new Int32Array(rows.length);
  for (const c of columns) {
    const counts = new Int32Array(UNSEEN + 1);
    for (const row of rows) counts[row[c]]++;
    const kinds = counts.subarray(0, 20).filter(Boolean).length;
    rows.forEach((row, i) => {
      if (row[c] >= 20) return;
      weights[i] += 1 / (kinds * counts[row[c]]);
      residues[i]++;
    });
  }
  const perResidue = weights.map((weight, i) => weight / (residues[i] || 1));
  const total = perResidue.reduce((sum, weight) => sum + weight);
  return perResidue.map((weight) => (total ? (weight * rows.length) / total : 1));
}
