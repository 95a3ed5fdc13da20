import { CONTEXT, FEATURES, GAP_SITE, GAP_SKIP, MATCH } from '../../src/core/methods/msa/pairModel';

/** One sequence of a pair, with the gradient that is gathered for its features. */
export interface Side {
  codes: Uint8Array;
  features: Float64Array;
  gradient: Float64Array;
}

export const MOST_CELLS = 300_000;

/** The lattice is not rescaled, so it starts low to have the whole range of a double above it. */
const ORIGIN = 1e-250;

const lattice = (): Float64Array => new Float64Array(MOST_CELLS);
const [M, X, Y, LONG_X, LONG_Y, ODDS, ROOT] = Array.from({ length: 7 }, lattice);

/** Per cell: the posterior of a match, summed with the signs of the calls since `setOdds`. */
const NET = lattice();

function getWeights({ codes, features }: Side, feature: number): Float64Array {
  const weights = new Float64Array(codes.length + 2);
  codes.forEach((_, i) => (weights[i + 1] = Math.exp(features[i * FEATURES + feature])));
  return weights;
}

/** Fills in the odds of every match, as the aligner's own lattice has them. */
export function setOdds(a: Side, b: Side, logOdds: Float64Array): void {
  const width = b.codes.length + 1;
  const odds = logOdds.map(Math.exp);
  const [matchA, matchB] = [getWeights(a, MATCH), getWeights(b, MATCH)];
  for (let i = 0; i < a.codes.length; i++) {
    for (let j = 0; j < b.codes.length; j++) {
      let dot = 0;
      for (let f = 0; f < CONTEXT; f++)
        dot += a.features[i * FEATURES + f] * b.features[j * FEATURES + f];
      const cell = (i + 1) * width + j + 1;
      let factor = (ROOT[cell] = 1 + dot / 16);
      for (let squarings = 0; squarings < 4; squarings++) factor *= factor;
      ODDS[cell] = factor * odds[a.codes[i] * 20 + b.codes[j]] * matchA[i + 1] * matchB[j + 1];
      NET[cell] = 0;
    }
  }
}

export function reward(b: Side, i: number, j: number, factor: number): void {
  ODDS[(i + 1) * (b.codes.length + 1) + j + 1] *= factor;
}

/**
 * Adds `sign` times the expected use of each gap weight to the gradients, and of each match to
 * `NET`. Gives the logarithm of the total weight, less a constant.
 */
export function addExpectations(
  a: Side,
  b: Side,
  logScalars: Float64Array,
  scalarGradient: Float64Array,
  sign: number,
): number {
  const [n, m] = [a.codes.length, b.codes.length];
  const width = m + 1;
  const [longOpen, longExtend, longSwitch, flank] = logScalars.map(Math.exp);
  const [siteA, siteB] = [getWeights(a, GAP_SITE), getWeights(b, GAP_SITE)];
  const [skipA, skipB] = [getWeights(a, GAP_SKIP), getWeights(b, GAP_SKIP)];
  for (const state of [M, X, Y, LONG_X, LONG_Y]) state.fill(0, 0, (n + 1) * width);
  let total = 0;
  for (let i = 1; i <= n; i++) {
    for (let j = 1, c = i * width + 1; j <= m; j++, c++) {
      const d = c - width - 1;
      const begin = ORIGIN * (i > 1 ? flank : 1) * (j > 1 ? flank : 1);
      M[c] = ODDS[c] * (M[d] + X[d] + Y[d] + LONG_X[d] + LONG_Y[d] + begin);
      X[c] = skipA[i] * (M[c - width] * siteB[j] + X[c - width]);
      Y[c] = skipB[j] * (M[c - 1] * siteA[i] + Y[c - 1]);
      LONG_X[c] = longExtend * (M[c - width] * siteB[j] * longOpen + LONG_X[c - width]);
      LONG_Y[c] =
        longExtend * (M[c - 1] * siteA[i] * longOpen + LONG_X[c - 1] * longSwitch + LONG_Y[c - 1]);
      total += M[c] * (i < n ? flank : 1) * (j < m ? flank : 1);
    }
  }
  const [entering, down, longDown] = Array.from({ length: 3 }, () => new Float64Array(m + 2));
  let [opens, extensions, switches, flanks] = [0, 0, 0, 0];
  for (let i = n; i >= 1; i--) {
    let diagonal = 0;
    let across = 0;
    let longAcross = 0;
    for (let j = m, c = i * width + m; j >= 1; j--, c--) {
      across *= skipB[j + 1];
      longAcross *= longExtend;
      const short = skipA[i + 1] * down[j];
      const long = longExtend * longDown[j];
      const end = (sign * (i < n ? flank : 1) * (j < m ? flank : 1)) / total;
      const openB = siteB[j] * (short + long * longOpen);
      const openA = siteA[i] * (across + longAcross * longOpen);
      const here = diagonal + end + openA + openB;
      a.gradient[(i - 1) * FEATURES + GAP_SITE] += M[c] * openA;
      b.gradient[(j - 1) * FEATURES + GAP_SITE] += M[c] * openB;
      opens += M[c] * longOpen * (siteB[j] * long + siteA[i] * longAcross);
      switches += LONG_X[c] * longSwitch * longAcross;
      down[j] = diagonal + short;
      longDown[j] = diagonal + long + longSwitch * longAcross;
      across += diagonal;
      longAcross += diagonal;
      a.gradient[(i - 1) * FEATURES + GAP_SKIP] += X[c] * down[j];
      b.gradient[(j - 1) * FEATURES + GAP_SKIP] += Y[c] * across;
      extensions += LONG_X[c] * longDown[j] + LONG_Y[c] * longAcross;
      diagonal = entering[j];
      entering[j] = here * ODDS[c];
      const begin = ORIGIN * (i > 1 ? flank : 1) * (j > 1 ? flank : 1);
      flanks += M[c] * end * ((i < n ? 1 : 0) + (j < m ? 1 : 0));
      flanks += entering[j] * begin * ((i > 1 ? 1 : 0) + (j > 1 ? 1 : 0));
      NET[c] += M[c] * here;
    }
  }
  [opens, extensions, switches, flanks].forEach((used, k) => (scalarGradient[k] += used));
  return Math.log(total);
}

/** Passes the net use of each match on to the weights behind its odds. */
export function addMatchGradients(a: Side, b: Side, oddsGradient: Float64Array): void {
  const width = b.codes.length + 1;
  for (let i = 0; i < a.codes.length; i++) {
    for (let j = 0, cell = (i + 1) * width + 1; j < b.codes.length; j++, cell++) {
      const net = NET[cell];
      if (Math.abs(net) < 1e-4) continue;
      oddsGradient[a.codes[i] * 20 + b.codes[j]] += net;
      oddsGradient[b.codes[j] * 20 + a.codes[i]] += net;
      a.gradient[i * FEATURES + MATCH] += net;
      b.gradient[j * FEATURES + MATCH] += net;
      for (let f = 0; f < CONTEXT; f++) {
        a.gradient[i * FEATURES + f] += (net * b.features[j * FEATURES + f]) / ROOT[cell];
        b.gradient[j * FEATURES + f] += (net * a.features[i * FEATURES + f]) / ROOT[cell];
      }
    }
  }
}
