/**
 * The TM-score of Zhang and Skolnick (Proteins 57:702, 2004): over all superpositions, the largest
 * sum of 1 / (1 + d² / d0²) over the aligned pairs, divided by a chain's length.
 */
import { identity, type PointPairs, type Rigid } from './motion';

/** d0 for a chain of some length, in ångströms. */
export function distanceScale(length: number): number {
  return Math.max(0.5, 1.24 * Math.cbrt(length - 15) - 1.8);
}

/** TM-align leaves pairs further apart than this unaligned, so our RMSD compares with its own. */
export function farthestPair(length: number): number {
  return 1.5 * length ** 0.3 + 3.5;
}

/** The sum of the pairs' terms under a motion. It sets each weight to its term's square. */
function weigh(pairs: PointPairs, m: Rigid, scale: number): number {
  const { weights, count } = pairs;
  const squared = scale * scale;
  let sum = 0;
  for (let pair = 0; pair < count; pair++) {
    const term = squared / (squared + pairs.squaredDistance(pair, m));
    weights[pair] = term * term;
    sum += term;
  }
  return sum;
}

/**
 * Moves `m` towards the nearest maximum of the sum of terms, and returns that sum. A term is convex
 * in d², so it lies above its tangent, and the tangents' sum is greatest at a least-squares fit
 * weighted by the terms' squares. So no round can lower the score.
 */
export function climb(pairs: PointPairs, m: Rigid, scale: number, rounds: number): number {
  let sum = weigh(pairs, m, scale);
  for (let round = 0, gain = 1; round < rounds && gain > 1e-6 * sum; round++) {
    gain = weigh(pairs, pairs.fit(m), scale) - sum;
    sum += gain;
  }
  return sum;
}

const SHORTEST_RUN = 4;
const MOST_PIECES = 16;
const FINALISTS = 3;

/** The fits of all pairs, and of overlapping halves, quarters and so on. */
function startingMotions(pairs: PointPairs): Rigid[] {
  const { count } = pairs;
  pairs.weights.fill(1);
  const motions = [pairs.fit(identity())];
  for (let pieces = 2, run = count; pieces <= MOST_PIECES && run > SHORTEST_RUN; pieces *= 2) {
    run = Math.max(SHORTEST_RUN, Math.floor(count / pieces));
    for (let k = 0; k <= 2 * pieces - 2; k++) {
      const from = Math.round((k * (count - run)) / (2 * pieces - 2));
      motions.push(pairs.fit(identity(), from, from + run));
    }
  }
  return motions;
}

/** The TM-score of some aligned pairs by each of some lengths. `hint` is a good superposition. */
export function tmScores(pairs: PointPairs, lengths: readonly number[], hint?: Rigid): number[] {
  const starts = [...startingMotions(pairs), ...(hint ? [hint.slice()] : [])];
  return lengths.map((length) => {
    const scale = distanceScale(length);
    const sums = starts
      .map((start) => start.slice())
      .map((m) => ({ m, sum: climb(pairs, m, scale, 3) }))
      .sort((a, b) => b.sum - a.sum)
      .slice(0, FINALISTS)
      .map(({ m }) => climb(pairs, m, scale, 100));
    return Math.max(...sums) / length;
  });
}
