import type { Karlin } from '../../scoring/karlin';

/** Scores, each with the length of its subject. */
export interface Sample {
  scores: ArrayLike<number>;
  lengths: ArrayLike<number>;
}

/** The logarithm of the number of times that an unrelated subject of this length scores so much. */
export type NullModel = (score: number, length: number) => number;

export type Fit = (sample: Sample) => NullModel;

const EULER = 0.5772156649;
/** A Gumbel distribution's λ times its standard deviation. */
const GUMBEL = Math.PI / Math.sqrt(6);
/** Chance scores spread more for longer subjects, as this power of length (measured on SCOP). */
const SPREAD_POWER = 0.1;
/** The weight of a prior slope, which decides where all subjects have about the same length. */
const PRIOR_WEIGHT = 1;
/** Scores are whole numbers: no spread below this means anything. */
const LEAST_SPREAD = 1;

interface Line {
  /** The mean of the covariate, and the mean score there. */
  x: number;
  y: number;
  slope: number;
  spread: number;
}

/** Weighted least squares. The slope leans towards `prior` standard deviations. */
function fitLine(
  scores: ArrayLike<number>,
  xs: Float64Array,
  weights: Float64Array,
  prior: number,
): Line {
  let [total, sx, sy, sxx, sxy, syy] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < xs.length; i++) {
    const w = weights[i];
    total += w;
    sx += w * xs[i];
    sy += w * scores[i];
    sxx += w * xs[i] * xs[i];
    sxy += w * xs[i] * scores[i];
    syy += w * scores[i] * scores[i];
  }
  const [x, y] = [sx / total, sy / total];
  const [xx, xy, yy] = [sxx - sx * x, sxy - sx * y, Math.max(0, syy - sy * y)];
  const slope = (xy + PRIOR_WEIGHT * prior * Math.sqrt(yy / total)) / (xx + PRIOR_WEIGHT);
  const variance = Math.max(0, yy - 2 * slope * xy + slope * slope * xx) / xs.length;
  return { x, y, slope, spread: Math.max(LEAST_SPREAD, Math.sqrt(variance)) };
}

/** Regression of score on log length, with a Gumbel tail: Pearson, J Mol Biol 276:71 (1998). */
export const fitRegression: Fit = ({ scores, lengths }) => {
  const logs = Float64Array.from(lengths, Math.log);
  const centre = logs.reduce((sum, x) => sum + x, 0) / logs.length;
  const widening = (x: number): number =>
    Math.exp(SPREAD_POWER * Math.max(-2, Math.min(2, x - centre)));
  const weights = logs.map((x) => widening(x) ** -2);
  const line = fitLine(scores, logs, weights, 1 / GUMBEL);
  return (score, length) => {
    const x = Math.log(length);
    const z = (score - line.y - line.slope * (x - line.x)) / (line.spread * widening(x));
    return -GUMBEL * z - EULER;
  };
};

/** λ and K by maximum likelihood (Mott, Bull Math Biol 54:59, 1992). */
export const fitLikelihood: Fit = ({ scores, lengths }) => {
  const size = scores.length;
  const mean = Array.from(scores).reduce((sum, score) => sum + score, 0) / size;
  const moments = (lambda: number): [sum: number, shift: number] => {
    let [sum, weighted] = [0, 0];
    for (let i = 0; i < size; i++) {
      const term = lengths[i] * Math.exp(-lambda * (scores[i] - mean));
      sum += term;
      weighted += term * (scores[i] - mean);
    }
    return [sum, weighted / sum];
  };
  // The slope of the likelihood falls as λ grows, so its root is found by halving.
  let [low, high] = [0.001, GUMBEL / LEAST_SPREAD];
  for (let round = 0; round < 20; round++) {
    const middle = (low + high) / 2;
    if (1 / middle + moments(middle)[1] > 0) low = middle;
    else high = middle;
  }
  const logK = Math.log(size / moments(low)[0]);
  return (score, length) => logK + Math.log(length) - low * (score - mean);
};

/** Published λ and K. */
export function fixedModel({ lambda, k }: Karlin, queryLength: number): NullModel {
  return (score, length) => Math.log(k * queryLength * length) - lambda * score;
}

/**
 * For global scores, which fall as the lengths differ: regression on `covariate` of the subject's
 * length. The tail is Gumbel's, as real proteins overrun a normal one many times over.
 */
export function fitGlobal(covariate: (length: number) => number): Fit {
  return ({ scores, lengths }) => {
    const xs = Float64Array.from(lengths, covariate);
    const line = fitLine(scores, xs, new Float64Array(xs.length).fill(1), 0);
    return (score, length) =>
      (-GUMBEL * (score - line.y - line.slope * (covariate(length) - line.x))) / line.spread -
      EULER;
  };
}

/** A library speaks for chance only if it has this many scores, few of which stand out. */
const LEAST_SCORES = 1000;
const MOST_RELATED = 0.2;
/** Chance reaches this once in a thousand subjects: what lies beyond is left out of a fit. */
const OUTLIER = Math.log(0.001);

/**
 * Fits the library's own scores, without those that the shuffles show to be homologues. Returns
 * nothing for a library that is too small, or too much of one family, to show what chance does.
 */
export function fitLibrary(fit: Fit, library: Sample, shuffled: NullModel): NullModel | undefined {
  const size = library.scores.length;
  if (size < LEAST_SCORES) return undefined;
  let model = shuffled;
  for (let round = 0; round < 2; round++) {
    const scores: number[] = [];
    const lengths: number[] = [];
    for (let i = 0; i < size; i++) {
      if (model(library.scores[i], library.lengths[i]) < OUTLIER) continue;
      scores.push(library.scores[i]);
      lengths.push(library.lengths[i]);
    }
    if (scores.length < (1 - MOST_RELATED) * size) return undefined;
    model = fit({ scores, lengths });
  }
  return model;
}

/** The E-value among `trials` subjects. */
export function evalueAmong(trials: number, logExpected: number): number {
  return -trials * Math.expm1(-Math.exp(logExpected));
}
