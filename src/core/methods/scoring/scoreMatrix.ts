import { ALPHABET, STRIDE } from '../../model/residues';

export interface ScoreMatrix {
  name: string;
  /** The score of the residue codes `a` and `b` is at `a * STRIDE + b`. */
  scores: Int8Array;
}

/** The letters of a published matrix, in order. */
const PUBLISHED = 'ARNDCQEGHILKMFPSTWYVBZX*';

/** Reads the lower triangle of a published matrix, up to X. J, U and O score as X. */
export function parseScoreMatrix(name: string, lowerTriangle: string): ScoreMatrix {
  const rows = lowerTriangle.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  // A stop scores 1 with a stop, and otherwise as low as any two amino acids do.
  const lowest = Math.min(...rows.slice(0, 20).flat());
  rows.push([...rows.map(() => lowest), 1]);
  const index = [...ALPHABET].map((letter) =>
    PUBLISHED.indexOf(PUBLISHED.includes(letter) ? letter : 'X'),
  );
  const scores = new Int8Array(STRIDE * STRIDE);
  index.forEach((i, a) =>
    index.forEach((j, b) => (scores[a * STRIDE + b] = rows[Math.max(i, j)][Math.min(i, j)])),
  );
  return { name, scores };
}
