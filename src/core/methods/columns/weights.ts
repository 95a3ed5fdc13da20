export interface WeightSettings {
  /** Codes from this one on do not count. By default, all but the twenty amino acids. */
  letters?: number;
  /** How much a column counts, given its numbers of different residues and of all residues. */
  scale: (column: number, kinds: number, depth: number) => number;
  /** Added to a row's sum and to its number of columns, so that a row without any has weight 1. */
  prior?: number;
}

/**
 * Position-based sequence weights (Henikoff and Henikoff, J Mol Biol 243:574, 1994). A row gets the
 * mean over the columns in which it has a residue, so that a fragment is not given less weight.
 */
export function computeHenikoffWeights(
  rows: readonly Uint8Array[],
  { letters = 20, scale, prior = 0 }: WeightSettings,
): { weights: Float64Array; kinds: Uint8Array } {
  const length = rows[0]?.length ?? 0;
  const counts = new Int32Array(length * letters);
  const [kinds, depths] = [new Uint8Array(length), new Int32Array(length)];
  for (const row of rows) {
    for (let c = 0; c < length; c++) {
      if (row[c] >= letters) continue;
      if (!counts[c * letters + row[c]]++) kinds[c]++;
      depths[c]++;
    }
  }
  const scales = Float64Array.from(depths, (depth, c) => scale(c, kinds[c], depth));
  const weights = Float64Array.from(rows, (row) => {
    let [weight, columns] = [prior, prior];
    for (let c = 0; c < length; c++) {
      if (row[c] >= letters || !scales[c]) continue;
      weight += scales[c] / (kinds[c] * counts[c * letters + row[c]]);
      columns++;
    }
    return columns && weight / columns;
  });
  return { weights, kinds };
}
