/** Karlin and Altschul, PNAS 87:2264 (1990): E = K · m · n · exp(−λ · score). */
export interface Karlin {
  lambda: number;
  k: number;
}

/** BLOSUM62 without gaps, on Robinson and Robinson's frequencies. */
export const BLOSUM62_UNGAPPED: Karlin = { lambda: 0.3176, k: 0.134 };

/** BLOSUM62 with gaps of 11 + 1 per residue (Altschul et al., Nucleic Acids Res 29:351, 2001). */
export const BLOSUM62_GAPPED: Karlin = { lambda: 0.267, k: 0.041 };

/** `cells` is the size of the search: query length times library length. */
export function toEvalue({ lambda, k }: Karlin, score: number, cells: number): number {
  return k * cells * Math.exp(-lambda * score);
}

/** The score whose E-value is `evalue`. */
export function scoreAt({ lambda, k }: Karlin, evalue: number, cells: number): number {
  return Math.log((k * cells) / evalue) / lambda;
}

export function toBits({ lambda, k }: Karlin, score: number): number {
  return (lambda * score - Math.log(k)) / Math.LN2;
}

/**
 * The positive root of Σ p(s) · exp(λ · s) = 1, where `probabilities[i]` is that of the score
 * `lowest + i`. It is 0 where the expected score is not negative, and infinite where none is positive.
 */
export function ungappedLambda(probabilities: Float64Array, lowest: number): number {
  let expected = 0;
  let highest = lowest;
  for (let i = 0; i < probabilities.length; i++) {
    expected += probabilities[i] * (lowest + i);
    if (probabilities[i] > 0) highest = lowest + i;
  }
  if (expected >= 0) return 0;
  if (highest <= 0) return Infinity;

  // The top score's term alone is 1 here, so the root lies below. The logarithm of the sum is
  // convex, so Newton's steps on it fall to the root without overshooting.
  let lambda = -Math.log(probabilities[highest - lowest]) / highest;
  for (let round = 0; round < 100; round++) {
    const factor = Math.exp(lambda);
    let power = Math.exp(lambda * lowest);
    let sum = 0;
    let slope = 0;
    for (let score = lowest; score <= highest; score++, power *= factor) {
      const term = probabilities[score - lowest] * power;
      sum += term;
      slope += term * score;
    }
    const step = (Math.log(sum) * sum) / slope;
    lambda -= step;
    if (step < 1e-7) break;
  }
  return lambda;
}
