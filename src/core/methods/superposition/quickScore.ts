import type { ResidueMap } from '../pairwise/path';
import { PointPairs, type Points, type Rigid } from './motion';
import { findCell, findDirections, nearestGrid } from './shape';

/** Å². Wide, since a first superposition is rough. */
const SQUARED_SCALE = 20;

/**
 * Judges and improves a superposition in time linear in the length. Each residue is paired with the
 * nearest one of the other chain, if the chains run the same way there, and the heaviest set of
 * such pairs that keeps the order of both chains stands for the alignment.
 */
export class QuickScorer {
  private readonly nearest: Uint16Array;
  private readonly mobileDirections: Points;
  private readonly fixedDirections: Points;
  private readonly pairs: PointPairs;
  /** By mobile residue: its partner, that pair's weight, and the residue before it in its set. */
  private readonly partners: Int32Array;
  private readonly weights: Float64Array;
  private readonly previous: Int32Array;
  /** The sets worth extending: both their last partners and their sums rise along this list. */
  private readonly frontier: Int32Array;
  private readonly sums: Float64Array;
  private last = -1;

  constructor(
    private readonly mobile: Points,
    private readonly fixed: Points,
  ) {
    const length = mobile.length / 3;
    this.nearest = nearestGrid(fixed);
    this.mobileDirections = findDirections(mobile);
    this.fixedDirections = findDirections(fixed);
    this.pairs = new PointPairs(length);
    this.partners = new Int32Array(length);
    this.weights = new Float64Array(length);
    this.previous = new Int32Array(length);
    this.frontier = new Int32Array(length);
    this.sums = new Float64Array(length);
  }

  /** The weight of the best set among every `stride`th residue, `from` to `to`. */
  score(m: Rigid, from: number, to: number, stride: number): number {
    const { mobile, fixed, nearest, mobileDirections, fixedDirections } = this;
    const { partners, weights, previous, frontier, sums } = this;
    let steps = 0;
    for (let i = from; i < to; i += stride) {
      const a = mobile[3 * i];
      const b = mobile[3 * i + 1];
      const c = mobile[3 * i + 2];
      const x = m[0] * a + m[1] * b + m[2] * c + m[3];
      const y = m[4] * a + m[5] * b + m[6] * c + m[7];
      const z = m[8] * a + m[9] * b + m[10] * c + m[11];
      const j = nearest[findCell(x, y, z)] - 1;
      if (j < 0) continue;
      const u = mobileDirections[3 * i];
      const v = mobileDirections[3 * i + 1];
      const w = mobileDirections[3 * i + 2];
      const cosine =
        (m[0] * u + m[1] * v + m[2] * w) * fixedDirections[3 * j] +
        (m[4] * u + m[5] * v + m[6] * w) * fixedDirections[3 * j + 1] +
        (m[8] * u + m[9] * v + m[10] * w) * fixedDirections[3 * j + 2];
      if (cosine <= 0) continue;
      const dx = x - fixed[3 * j];
      const dy = y - fixed[3 * j + 1];
      const dz = z - fixed[3 * j + 2];
      const weight = (cosine * SQUARED_SCALE) / (SQUARED_SCALE + dx * dx + dy * dy + dz * dz);

      let step = steps;
      while (step > 0 && partners[frontier[step - 1]] >= j) step--;
      const before = step ? frontier[step - 1] : -1;
      const sum = weight + (step ? sums[before] : 0);
      let beaten = step;
      while (beaten < steps && sums[frontier[beaten]] <= sum) beaten++;
      if (beaten === step) {
        if (step < steps && partners[frontier[step]] === j) continue;
        for (let k = steps++; k > step; k--) frontier[k] = frontier[k - 1];
      } else if (beaten > step + 1) {
        for (let k = beaten; k < steps; k++) frontier[k - beaten + step + 1] = frontier[k];
        steps -= beaten - step - 1;
      }
      frontier[step] = i;
      partners[i] = j;
      weights[i] = weight;
      previous[i] = before;
      sums[i] = sum;
    }
    this.last = steps ? frontier[steps - 1] : -1;
    return steps ? sums[this.last] : 0;
  }

  /** Fits `m` to the set that was last scored. */
  refit(m: Rigid): void {
    const { pairs, partners, weights, previous } = this;
    pairs.count = 0;
    for (let i = this.last; i >= 0; i = previous[i]) {
      pairs.add(this.mobile, i, this.fixed, partners[i], weights[i]);
    }
    if (pairs.count > 3) pairs.fit(m);
  }

  /** The set that was last scored. */
  alignment(): ResidueMap {
    const result = new Int32Array(this.partners.length).fill(-1);
    for (let i = this.last; i >= 0; i = this.previous[i]) result[i] = this.partners[i];
    return result;
  }
}
