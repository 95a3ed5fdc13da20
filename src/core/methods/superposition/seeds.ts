import { squaredDistance } from '../structure/vector';
import { identity, PointPairs, type Points, type Rigid } from './motion';

/** A superposition of two similar fragments, and the middle of the mobile one. */
export interface Seed {
  motion: Rigid;
  middle: number;
}

const FRAGMENT = 10;
/** The distances that describe a fragment's shape, as pairs of its residues. */
const SPANS = [
  [0, 3],
  [3, 6],
  [6, 9],
  [0, 5],
  [4, 9],
  [2, 7],
  [0, 9],
  [0, 7],
  [2, 9],
];
/** Fragments are spaced to give about this many, but never further apart than `WIDEST_STRIDE`. */
const FRAGMENTS = 40;
const WIDEST_STRIDE = 15;
/** Each is tried on this share of the other chain's fragments, up to `MOST_TRIALS`. */
const TRIED_SHARE = 0.2;
const MOST_TRIALS = 150;

function describeFragments(points: Points, length: number): Float64Array {
  const count = points.length / 3 - length + 1;
  const shapes = new Float64Array(count * SPANS.length);
  SPANS.forEach(([first, last], k) => {
    const [a, b] = [Math.min(first, length - 1), Math.min(last, length - 1)];
    for (let i = 0; i < count; i++) {
      shapes[i * SPANS.length + k] = Math.sqrt(squaredDistance(points, i + a, points, i + b));
    }
  });
  return shapes;
}

/** Superposes evenly spaced fragments of one chain on those of the other that are most like them. */
export function findFragmentSeeds(mobile: Points, fixed: Points): Seed[] {
  const length = Math.min(FRAGMENT, mobile.length / 3, fixed.length / 3);
  const own = describeFragments(mobile, length);
  const others = describeFragments(fixed, length);
  const width = SPANS.length;
  const pairs = new PointPairs(length);
  const ranked = new Uint32Array(others.length / width);
  const stride = Math.min(WIDEST_STRIDE, Math.ceil(mobile.length / 3 / FRAGMENTS));
  const trials = Math.min(MOST_TRIALS, Math.ceil(TRIED_SHARE * ranked.length) + 2);
  const seeds: Seed[] = [];
  for (let i = 0; i * width < own.length; i += stride) {
    for (let j = 0; j < ranked.length; j++) {
      let difference = 0;
      for (let k = 0; k < width; k++)
        difference += Math.abs(own[i * width + k] - others[j * width + k]);
      // The index rides in the low bits, so that a plain numeric sort ranks the fragments.
      ranked[j] = (Math.min(0x3fff, 64 * difference) << 16) | j;
    }
    for (const entry of ranked.sort().subarray(0, trials)) {
      pairs.count = 0;
      for (let k = 0; k < length; k++) pairs.add(mobile, i + k, fixed, (entry & 0xffff) + k);
      seeds.push({ motion: pairs.fit(identity()), middle: i + (length >> 1) });
    }
  }
  return seeds;
}
