/**
 * Secondary structure from the most similar windows of proteins with known structure, in the manner
 * of Levin, Robson and Garnier, FEBS Lett 205:303 (1986).
 */
import type { PerResidue } from './probability';
import { LETTERS, padded, STATES } from './states';

/** Proteins end to end, with unknown residues between them. */
export interface Examples {
  letters: Uint8Array;
  /** Indices in `STATES`; `STATES.length` where the state is not known. */
  states: Uint8Array;
  /** `LETTERS` squared, from 0 to `MOST_SIMILAR`. */
  similarity: Uint8Array;
}

export const MOST_SIMILAR = 26;
const HALF_WINDOW = 9;
export const WINDOW = 2 * HALF_WINDOW + 1;
/** A neighbour scores this many standard deviations above a random window. */
const THRESHOLD = 3;
/** A neighbour's weight grows e-fold per this many standard deviations. */
const SOFTNESS = 0.6;
/** The share of its weight that a neighbour gives to positions ever further from its centre. */
const SPREAD = [1, 0.9, 0.7, 0.45, 0.2];

/**
 * Three thirds of the examples are scored at once, in ten bits each of one integer. No window
 * scores 512, so adding `512 - threshold` sets a lane's top bit just where it reaches the threshold.
 */
const [LANES, LANE_BITS, TOP_BIT] = [3, 10, 512];
const EVERY_LANE = 1 | (1 << LANE_BITS) | (1 << (2 * LANE_BITS));

interface Profile {
  /** The similarity of one letter to each example residue, lane by lane. */
  lanes: Int32Array;
  mean: number;
  variance: number;
}

function buildProfile(
  { letters, similarity }: Examples,
  letter: number,
  laneLength: number,
): Profile {
  const lanes = new Int32Array(laneLength + 2 * WINDOW);
  let [total, squares] = [0, 0];
  for (let lane = 0; lane < LANES; lane++) {
    const own = letters.subarray(lane * laneLength, lane * laneLength + lanes.length);
    for (let j = 0; j < own.length; j++) {
      const score = similarity[letter * LETTERS + own[j]];
      lanes[j] |= score << (lane * LANE_BITS);
      total += score;
      squares += score * score;
    }
  }
  const mean = total / (LANES * lanes.length);
  return { lanes, mean, variance: squares / (LANES * lanes.length) - mean * mean };
}

/**
 * Moves every window one step along its diagonal: `sums[j]` becomes the score of the window that
 * ends at `j`. Lists those that reach the threshold in any lane, and gives their number.
 */
function advance(
  sums: Int32Array,
  entering: Int32Array,
  leaving: Int32Array,
  offset: number,
  found: Int32Array,
): number {
  let count = 0;
  for (let j = sums.length - 1; j >= WINDOW; j--) {
    const score = (sums[j - 1] + entering[j] - leaving[j - WINDOW]) | 0;
    sums[j] = score;
    if ((score + offset) & (TOP_BIT * EVERY_LANE)) found[count++] = j;
  }
  return count;
}

/** Gives the function that scores a sequence: the logarithm of each state's share of the votes. */
export function neighbourScorer(examples: Examples): (codes: Uint8Array) => PerResidue {
  const laneLength = Math.ceil(examples.letters.length / LANES);
  const profiles = Array.from({ length: LETTERS }, (_, a) => buildProfile(examples, a, laneLength));
  const nothing = new Int32Array(laneLength + 2 * WINDOW);
  const [sums, found] = [0, 1].map(() => new Int32Array(laneLength + WINDOW));
  const width = STATES.length + 1;
  const reach = SPREAD.length - 1;
  /** The weight of one position's neighbours, by offset and state. */
  const ballot = new Float64Array((2 * reach + 1) * width);

  function collect(count: number, threshold: number, deviation: number): void {
    ballot.fill(0);
    for (let k = 0; k < count; k++) {
      for (let lane = 0; lane < LANES; lane++) {
        const excess = ((sums[found[k]] >> (lane * LANE_BITS)) & (2 * TOP_BIT - 1)) - threshold;
        const first = lane * laneLength + found[k] - HALF_WINDOW - reach;
        if (excess < 0 || first + 2 * reach >= examples.states.length) continue;
        const weight = Math.exp(excess / (SOFTNESS * deviation));
        for (let d = 0; d <= 2 * reach; d++)
          ballot[d * width + examples.states[first + d]] += weight;
      }
    }
  }

  return (codes) => {
    const query = Array.from(padded(codes, HALF_WINDOW), (letter) => profiles[letter]);
    // A slight vote for every state keeps the logarithm finite.
    const votes = new Float32Array(codes.length * STATES.length).fill(0.02);
    sums.fill(0);
    for (let end = 0; end < query.length; end++) {
      const window = query.slice(Math.max(0, end - WINDOW + 1), end + 1);
      const deviation = Math.sqrt(window.reduce((sum, { variance }) => sum + variance, 1));
      const mean = window.reduce((sum, profile) => sum + profile.mean, 0);
      const threshold = Math.min(TOP_BIT, Math.ceil(mean + THRESHOLD * deviation));
      const leaving = query[end - WINDOW]?.lanes ?? nothing;
      const offset = (TOP_BIT - threshold) * EVERY_LANE;
      const count = advance(sums, query[end].lanes, leaving, offset, found);
      // The first diagonal has no step before it, so its window is summed afresh.
      sums[WINDOW - 1] = window.reduce(
        (sum, { lanes }, k) => sum + lanes[WINDOW - window.length + k],
        0,
      );
      if (window.length < WINDOW) continue;
      collect(count, threshold, deviation);
      const total = ballot.reduce((sum, weight) => sum + weight, 1) / (2 * reach + 1);
      for (let d = -reach; d <= reach; d++) {
        const residue = end - 2 * HALF_WINDOW + d;
        if (residue < 0 || residue >= codes.length) continue;
        for (let state = 0; state < STATES.length; state++) {
          votes[residue * STATES.length + state] +=
            (SPREAD[Math.abs(d)] * ballot[(d + reach) * width + state]) / total;
        }
      }
    }
    return votes.map(Math.log);
  };
}
