import { symmetricEigensystem } from '../eigen';
import { REPLACEMENT_MODELS, type ReplacementModel } from './replacementModels';

/** Unordered pairs of amino acids. Pair `a >= b` has the number `a * (a + 1) / 2 + b`. */
export const PAIRS = 210;

/** The grid of log distances: its step, and how far it reaches below the greatest distance. */
const STEP = 0.125;
const POINTS = 144;

/** For each pair, the weight of each eigenvalue in its probability; the rates average 1. */
function spectrum(model: ReplacementModel): { rates: Float64Array; weights: Float64Array } {
  const figures = REPLACEMENT_MODELS[model];
  const total = figures.slice(190).reduce((sum, value) => sum + value);
  const frequencies = figures.slice(190).map((value) => value / total);
  // Scaled by the square roots of the frequencies, the rate matrix is symmetric.
  const symmetric = new Float64Array(400);
  let meanRate = 0;
  for (let a = 1, next = 0; a < 20; a++) {
    for (let b = 0; b < a; b++) {
      const exchange = figures[next++];
      symmetric[a * 20 + b] = exchange * Math.sqrt(frequencies[a] * frequencies[b]);
      symmetric[b * 20 + a] = symmetric[a * 20 + b];
      symmetric[a * 21] -= exchange * frequencies[b];
      symmetric[b * 21] -= exchange * frequencies[a];
      meanRate += 2 * exchange * frequencies[a] * frequencies[b];
    }
  }
  const { values, vectors } = symmetricEigensystem(symmetric, 20);
  const weights = new Float64Array(PAIRS * 20);
  for (let a = 0, next = 0; a < 20; a++) {
    for (let b = 0; b <= a; b++) {
      for (let k = 0; k < 20; k++) weights[next++] = vectors[a * 20 + k] * vectors[b * 20 + k];
    }
  }
  return { rates: values.map((value) => value / meanRate), weights };
}

/**
 * The first and second derivatives, by log distance, of each pair's log probability at each grid
 * point. Averaged over gamma-distributed rates, exp(x) becomes (1 - x / shape) ** -shape.
 */
function derivativeTable(model: ReplacementModel, limit: number, shape?: number): Float64Array {
  const { rates, weights } = spectrum(model);
  const table = new Float64Array(POINTS * PAIRS * 2);
  const spread = shape ? 1 / shape : 0;
  for (let point = 0, next = 0; point < POINTS; point++) {
    const x = rates.map((rate) => rate * limit * Math.exp((point - POINTS + 1) * STEP));
    const decay = x.map((value) => Math.exp(shape ? -shape * Math.log1p(-value / shape) : value));
    const pace = x.map((value) => value / (1 - value * spread));
    for (let pair = 0; pair < PAIRS; pair++) {
      let [probability, first, second] = [0, 0, 0];
      for (let k = 0; k < 20; k++) {
        const term = weights[pair * 20 + k] * decay[k];
        probability += term;
        first += term * pace[k];
        second += term * pace[k] * (1 + pace[k] * (1 + spread));
      }
      table[next++] = first / probability;
      table[next++] = second / probability - (first / probability) ** 2;
    }
  }
  return table;
}

/** Where in [0, 1] the cubic with these end values and slopes is 0. `y0 > 0 >= y1`. */
function cubicRoot(y0: number, slope0: number, y1: number, slope1: number): number {
  const square = 3 * (y1 - y0) - 2 * slope0 - slope1;
  const cube = 2 * (y0 - y1) + slope0 + slope1;
  const linear = y0 / (y0 - y1);
  let x = linear;
  for (let round = 0; round < 2; round++) {
    x -= (y0 + x * (slope0 + x * (square + x * cube))) / (slope0 + x * (2 * square + 3 * x * cube));
  }
  return x >= 0 && x <= 1 ? x : linear;
}

/**
 * Maximum-likelihood distances. The slope of the log likelihood is a sum of table entries at any
 * grid point, so a pair needs no logarithm or exponential per site: Newton's steps find the two
 * points around the maximum, and a cubic through them places it to about six digits.
 */
export class LikelihoodDistance {
  /** The caller counts the columns of each pair here. `estimate` clears it. */
  readonly counts = new Int32Array(PAIRS + 1);

  private readonly table: Float64Array;
  private readonly seen = new Int32Array(PAIRS + 1);
  private readonly times = new Float64Array(PAIRS + 1);

  constructor(
    model: ReplacementModel,
    private readonly limit: number,
    shape?: number,
  ) {
    this.table = derivativeTable(model, limit, shape);
  }

  /** Starts from a guess above 0. Infinity if the likelihood still rises at the limit. */
  estimate(guess: number): number {
    const { counts, table, seen, times, limit } = this;
    let kinds = 0;
    for (let pair = 0; pair < PAIRS; pair++) {
      const count = counts[pair];
      counts[pair] = 0;
      seen[kinds] = 2 * pair;
      times[kinds] = count;
      // Adds 1 if the count is above 0, without a branch that could not be predicted.
      kinds += -count >>> 31;
    }
    counts[PAIRS] = 0;

    let below = -1;
    let above = POINTS;
    let slopeBelow = 0;
    let bendBelow = 0;
    let slopeAbove = 0;
    let bendAbove = 0;
    let target = POINTS - 1 + Math.log(guess / limit) / STEP;
    while (above - below > 1) {
      const point = Math.min(above - 1, Math.max(below + 1, Math.round(target))) | 0;
      const start = point * PAIRS * 2;
      let slope = 0;
      let bend = 0;
      for (let k = 0; k < kinds; k++) {
        slope += times[k] * table[start + seen[k]];
        bend += times[k] * table[start + seen[k] + 1];
      }
      if (slope > 0) {
        below = point;
        slopeBelow = slope;
        bendBelow = bend;
      } else {
        above = point;
        slopeAbove = slope;
        bendAbove = bend;
      }
      const move = bend < 0 ? -slope / bend / STEP : slope * Infinity || 0;
      target = point + Math.max(-8, Math.min(8, move));
    }
    if (above === POINTS) return Infinity;
    if (below < 0) return 0;
    const between = cubicRoot(slopeBelow, bendBelow * STEP, slopeAbove, bendAbove * STEP);
    return limit * Math.exp((below + between - POINTS + 1) * STEP);
  }
}
