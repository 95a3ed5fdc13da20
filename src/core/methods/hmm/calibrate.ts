import { sum } from '../../model/collections';
import type { Progress } from '../../model/context';
import type { Calibration, Hmm } from '../../model/profile';
import { seededRandom, type Random } from '../random';
import { NULL_FREQUENCIES } from '../scoring/background';
import { forward, viterbiScore } from './lattice';
import { flanksFor, nullScore, searchProfile } from './searchProfile';
import { LOOP_COST, UngappedFilter } from './ungappedFilter';

/** Forward scores place the E-values, so they get the most samples. */
const [FILTER_SAMPLES, FORWARD_SAMPLES] = [200, 1000];
/** The share of random Forward scores that is taken to lie in the exponential tail. */
const TAIL = 0.04;

/** The mean relative entropy of match states against the null model, in bits. */
export function meanInformation(match: Float32Array): number {
  let bits = 0;
  for (let i = 20; i < match.length; i++) {
    if (match[i] > 0) bits += match[i] * Math.log2(match[i] / NULL_FREQUENCIES[i % 20]);
  }
  return bits / (match.length / 20 - 1);
}

export function randomResidues(length: number, random: Random): Uint8Array {
  const frequencies = NULL_FREQUENCIES;
  return new Uint8Array(length).map(() => {
    let code = 0;
    for (let left = random(); code < 19 && left >= frequencies[code]; code++) {
      left -= frequencies[code];
    }
    return code;
  });
}

const mean = (values: readonly number[]): number => sum(values) / values.length;

/** The maximum-likelihood location of a Gumbel distribution with a known slope. */
function gumbelLocation(scores: readonly number[], lambda: number): number {
  return -Math.log(mean(scores.map((score) => Math.exp(-lambda * score)))) / lambda;
}

/** Its maximum-likelihood slope, by bisection of Lawless's equation. */
function gumbelSlope(scores: readonly number[]): number {
  const centre = mean(scores);
  const offsets = scores.map((score) => score - centre);
  let [low, high] = [0.01, 20];
  while (high - low > 1e-6) {
    const lambda = (low + high) / 2;
    const balance = mean(offsets.map((x) => (1 / lambda + x) * Math.exp(-lambda * x)));
    if (balance > 0) low = lambda;
    else high = lambda;
  }
  return low;
}

/** Places the tails of the three scores by random sequences (Eddy, PLoS Comput Biol 4:e1000069). */
export function calibrate(hmm: Hmm, seed: number, progress: Progress): Calibration {
  const profile = searchProfile(hmm);
  const filter = new UngappedFilter(profile);
  const random = seededRandom(seed);
  let done = 0;
  const sample = (
    samples: number,
    length: number,
    score: (codes: Uint8Array) => number,
  ): number[] =>
    Array.from({ length: samples }, () => {
      progress(done++ / (2 * FILTER_SAMPLES + FORWARD_SAMPLES));
      return (score(randomResidues(length, random)) - nullScore(length)) / Math.LN2;
    });
  // In bits the slope is ln 2, but for an edge effect that grows as the model weakens.
  const lambda = Math.LN2 + 1.44 / (hmm.length * meanInformation(hmm.match));
  const ungapped = sample(FILTER_SAMPLES, 200, (codes) => filter.score(codes));
  const gapped = sample(FILTER_SAMPLES, 200, (codes) => viterbiScore(profile, codes) - LOOP_COST);
  const summed = sample(
    FORWARD_SAMPLES,
    100,
    (codes) => forward(profile, codes, flanksFor(100, 'many')).score,
  );
  const slope = gumbelSlope(summed);
  const tailStart = gumbelLocation(summed, slope) - Math.log(-Math.log1p(-TAIL)) / slope;
  return {
    msv: { location: gumbelLocation(ungapped, lambda), lambda },
    viterbi: { location: gumbelLocation(gapped, lambda), lambda },
    forward: { location: tailStart + Math.log(TAIL) / lambda, lambda },
  };
}
