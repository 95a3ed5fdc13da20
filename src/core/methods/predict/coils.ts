/** Coiled coils by the method of Lupas, Van Dyke and Stock, Science 252:1162 (1991). */
import { ALPHABET } from '../../model/residues';

const HEPTAD = 'abcdefg';

/** MTIDK: relative frequencies at each heptad position. Lupas, Methods Enzymol 266:513 (1996). */
const PROPENSITIES: Record<string, number[]> = {
  L: [2.998, 0.269, 0.367, 3.852, 0.51, 0.514, 0.562],
  I: [2.408, 0.261, 0.345, 0.931, 0.402, 0.44, 0.289],
  V: [1.525, 0.479, 0.35, 0.887, 0.286, 0.35, 0.362],
  M: [2.161, 0.605, 0.442, 1.441, 0.607, 0.457, 0.57],
  F: [0.49, 0.075, 0.391, 0.639, 0.125, 0.081, 0.038],
  Y: [1.319, 0.064, 0.081, 1.526, 0.204, 0.118, 0.096],
  G: [0.084, 0.215, 0.432, 0.111, 0.153, 0.367, 0.125],
  A: [1.283, 1.364, 1.077, 2.219, 0.49, 1.265, 0.903],
  K: [1.233, 2.194, 1.817, 0.611, 2.095, 1.686, 2.027],
  R: [1.014, 1.476, 1.771, 0.114, 1.667, 2.006, 1.844],
  H: [0.59, 0.646, 0.584, 0.842, 0.307, 0.611, 0.396],
  E: [0.281, 3.351, 2.998, 0.789, 4.868, 2.735, 3.812],
  D: [0.068, 2.103, 1.646, 0.182, 0.664, 1.581, 1.401],
  Q: [0.311, 2.29, 2.33, 0.811, 2.596, 2.155, 2.585],
  N: [1.231, 1.683, 2.157, 0.197, 1.653, 2.43, 2.065],
  S: [0.332, 0.753, 0.93, 0.424, 0.734, 0.801, 0.518],
  T: [0.197, 0.543, 0.647, 0.68, 0.905, 0.643, 0.808],
  C: [0.918, 0.002, 0.385, 0.44, 0.138, 0.432, 0.079],
  W: [0.066, 0.064, 0.065, 0.747, 0.006, 0.115, 0.014],
  P: [0.004, 0.108, 0.018, 0.006, 0.01, 0.004, 0.007],
};
const LOG_PROPENSITIES = Array.from(ALPHABET, (letter) => PROPENSITIES[letter]?.map(Math.log));

/**
 * By window: the mean and deviation of the scores in coiled coils, the same in globular proteins,
 * and the ratio of globular to coiled residues.
 */
const FITS = {
  plain: {
    14: [1.82, 0.28, 0.95, 0.26, 20],
    21: [1.74, 0.23, 0.86, 0.21, 25],
    28: [1.69, 0.18, 0.8, 0.18, 30],
  },
  weighted: {
    14: [1.89, 0.3, 1.04, 0.27, 20],
    21: [1.79, 0.24, 0.92, 0.22, 25],
    28: [1.74, 0.2, 0.86, 0.18, 30],
  },
};
/** Makes the two core positions, a and d, count as much as the other five. */
const CORE_WEIGHT = 2.5;

export interface CoilSettings {
  window: 14 | 21 | 28;
  weighted: boolean;
}

export interface Coils {
  probabilities: number[];
  /** Each residue's place in the heptad of its best window; `-` where it has no score. */
  heptad: string;
}

function density(score: number, mean: number, deviation: number): number {
  return Math.exp(-0.5 * ((score - mean) / deviation) ** 2) / deviation;
}

export function findCoils(codes: Uint8Array, { window, weighted }: CoilSettings): Coils {
  const weights = Array.from(HEPTAD, (place) =>
    weighted && 'ad'.includes(place) ? CORE_WEIGHT : 1,
  );
  const best = new Float64Array(codes.length);
  const places = Array.from(codes, () => '-');
  // As in the program ncoils, every window starts at position a, and skips unknown residues.
  for (let start = 0; start + window <= codes.length; start++) {
    let [total, weight] = [0, 0];
    for (let k = 0; k < window; k++) {
      const own = LOG_PROPENSITIES[codes[start + k]];
      if (!own) continue;
      total += weights[k % 7] * own[k % 7];
      weight += weights[k % 7];
    }
    const score = Math.exp(total / weight);
    for (let k = 0; k < window; k++) {
      if (!LOG_PROPENSITIES[codes[start + k]] || score <= best[start + k]) continue;
      best[start + k] = score;
      places[start + k] = HEPTAD[k % 7];
    }
  }
  const [coilMean, coilDeviation, mean, deviation, ratio] =
    FITS[weighted ? 'weighted' : 'plain'][window];
  const probabilities = Array.from(best, (score) => {
    const coiled = density(score, coilMean, coilDeviation);
    return coiled / (coiled + ratio * density(score, mean, deviation));
  });
  return { probabilities, heptad: places.join('') };
}
