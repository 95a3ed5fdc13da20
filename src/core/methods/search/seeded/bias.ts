import { STRIDE } from '../../../model/residues';
import { BACKGROUND } from '../../scoring/background';
import { ungappedLambda } from '../../scoring/karlin';

const RANGE = 256;
const LOWEST = -128;

function convolve(a: Float64Array, b: Float64Array): Float64Array {
  const sums = new Float64Array(a.length + b.length - 1);
  for (let i = 0; i < a.length; i++) {
    if (a[i] > 0) for (let j = 0; j < b.length; j++) sums[i + j] += a[i] * b[j];
  }
  return sums;
}

/** How a profile's scores are spread for each amino acid, which gives its λ for any composition. */
export class ScoreSpectrum {
  private readonly counts = new Float32Array(20 * RANGE);
  private readonly probabilities = new Float64Array(RANGE);
  private positions = 0;

  /** Masked positions, at which nothing scores above zero, are left out. */
  constructor(profile: Int8Array) {
    for (let row = 0; row < profile.length; row += STRIDE) {
      let best = 0;
      for (let code = 0; code < 20; code++) best = Math.max(best, profile[row + code]);
      if (best === 0) continue;
      this.positions++;
      for (let code = 0; code < 20; code++) {
        this.counts[code * RANGE + profile[row + code] - LOWEST]++;
      }
    }
  }

  lambda(composition: ArrayLike<number>): number {
    return ungappedLambda(this.distribution(composition), LOWEST);
  }

  /**
   * The score that about the share `rate` of random three-letter words reach. A fixed score would
   * starve the flat profiles of diverse families, and matrices of low entropy, of seeds.
   */
  wordThreshold(rate: number): number {
    const one = this.distribution(BACKGROUND);
    const three = convolve(one, convolve(one, one));
    let threshold = three.length;
    // The last step is taken if at least half of it fits.
    for (let sum = 0; threshold > 1 - 3 * LOWEST && sum + three[threshold - 1] / 2 < rate;) {
      sum += three[--threshold];
    }
    return threshold + 3 * LOWEST;
  }

  private distribution(composition: ArrayLike<number>): Float64Array {
    const { counts, probabilities, positions } = this;
    probabilities.fill(0);
    for (let code = 0; code < 20; code++) {
      const weight = composition[code] / (positions || 1);
      for (let k = 0; k < RANGE; k++) probabilities[k] += weight * counts[code * RANGE + k];
    }
    return probabilities;
  }
}
