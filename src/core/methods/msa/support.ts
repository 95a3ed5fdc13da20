import type { ScoredJoin } from './bestJoin';

/** Per column: the weight of the residue pairs that were judged, and of those expected right. */
export interface Support {
  judged: Float32Array;
  expected: Float32Array;
}

export function emptySupport(width: number): Support {
  return { judged: new Float32Array(width), expected: new Float32Array(width) };
}

export function addSupport(total: Support, part: Support, columns: Int32Array): void {
  for (let i = 0; i < columns.length; i++) {
    total.judged[columns[i]] += part.judged[i];
    total.expected[columns[i]] += part.expected[i];
  }
}

/** The join's gains are probabilities; the weights are those of the residues in each column. */
export function joinSupport(
  left: Support,
  right: Support,
  weights: { left: Float32Array; right: Float32Array },
  join: ScoredJoin,
): Support {
  const support = emptySupport(join.width);
  const facing = new Float32Array(join.width);
  join.left.forEach((column, i) => (facing[column] = weights.left[i]));
  join.right.forEach((column, j) => {
    support.judged[column] = facing[column] * weights.right[j];
    support.expected[column] = support.judged[column] * join.gains[column];
  });
  addSupport(support, left, join.left);
  addSupport(support, right, join.right);
  return support;
}

/** From 0 to 1, to three decimals; NaN where no pair was judged. */
export function toConfidence({ judged, expected }: Support): number[] {
  return Array.from(
    judged,
    (pairs, i) => Math.round(1000 * Math.min(1, expected[i] / pairs)) / 1000,
  );
}

export const CONFIDENCE_TRACK = 'align.confidence';
