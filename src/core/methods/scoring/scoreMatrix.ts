import { ALPHABET, STRIDE } from '../../model/residues';

export interface ScoreMatrix {
  name: string;
  /** The score of the residue codes `a` and `b` is at `a * STRIDE + b`. */
  scores: Int8Array;
}

/** The letters of a published matrix, in order. */
const PUBLISHED = 'ARNDCQEGHILKMFPSTWYVBZX*';

/** Reads the lower triangle of a published matrix. Letters that it lacks (J, U, O) score as X. */
export function parseScoreMatrix(name: string, lowerTriangle: string): ScoreMatrix {
  const rows = lowerTriangle.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const index = [...ALPHABET].map((letter) =>
    PUBLISHED.indexOf(PUBLISHED.includes(letter) ? letter : 'X'),
  );
  const scores = new Int8Array(STRIDE * STRIDE);
  index.forEach((i, a) =>
    index.forEach((j, b) => (scores[a * STRIDE + b] = rows[Math.max(i, j)][Math.min(i, j)])),
  );
  return { name, scores };
}
