import { STRIDE } from '../../model/residues';
import { popcount } from '../popcount';
import { BLOSUM62 } from '../scoring/blosum62';
import { mostMismatches, triggerScore, triggerShare, type SeedPlan } from './seedPlan';
import {
  BOUNDARY,
  CLASS_COUNT,
  copyWindow,
  GRAIN_BITS,
  lengthAt,
  NO_CLASS,
  type SeedSpace,
} from './seedSpace';
import { getTileWidth, type Tile } from './tile';

export const UNGAPPED_DROP = 20;

const SCORES = BLOSUM62.scores.map((score, at) =>
  at % STRIDE === BOUNDARY || at >= BOUNDARY * STRIDE ? -128 : score,
);

/** Whether the ungapped extension of a seed reaches a score. It stops as soon as it does. */
function reaches(masked: Uint8Array, a: number, b: number, wanted: number): boolean {
  let best = 0;
  for (let k = 0, sum = 0; sum >= best - UNGAPPED_DROP && best < wanted; k++) {
    sum += SCORES[masked[a + k] * STRIDE + masked[b + k]];
    best -= (best - sum) & ((best - sum) >> 31);
  }
  for (let k = 1, sum = best; sum >= best - UNGAPPED_DROP && best < wanted; k++) {
    sum += SCORES[masked[a - k] * STRIDE + masked[b - k]];
    best -= (best - sum) & ((best - sum) >> 31);
  }
  return best >= wanted;
}

/** The first entry from `from` on whose window is near enough to that of `entry`, or else `to`. */
function nextNear(
  windows: Int32Array,
  entry: number,
  from: number,
  to: number,
  mismatches: number,
): number {
  const w1 = windows[4 * entry + 1];
  const w2 = windows[4 * entry + 2];
  const w3 = windows[4 * entry + 3];
  // Turns this side's NO_CLASS into 14, which no other window holds.
  const w0 = windows[4 * entry] & ~(w1 & w2 & w3);
  for (let at = from << 2, end = to << 2; at < end; at = (at + 4) | 0) {
    const differ =
      (w0 ^ windows[at]) | (w1 ^ windows[at | 1]) | (w2 ^ windows[at | 2]) | (w3 ^ windows[at | 3]);
    if (popcount(differ) <= mismatches) return at >> 2;
  }
  return to;
}

/**
 * Finds the pairs of a tile that are worth aligning. Positions are sorted by seed; within a seed's
 * bucket every two are compared by their windows, 32 residues in a few instructions; the rare two
 * that pass are extended without gaps. Each pair is reported once, however many seeds it has.
 */
export class SeedJoin {
  /** By first class: positions in ascending order, doubled, plus 1 on the tile's second side. */
  private readonly byClass: Int32Array[];
  /** Each sequence's index among the tile's rows or columns. */
  private readonly places: Int32Array;
  private readonly mismatches: Uint8Array;
  private readonly shares: Float64Array;
  private readonly reported: Uint8Array;
  private readonly keys: Int32Array;
  private readonly sorted: Int32Array;
  private windows = new Int32Array(1024);
  private owners = new Int32Array(256);
  private found: number[] = [];

  constructor(
    private readonly space: SeedSpace,
    plan: SeedPlan,
    private readonly tile: Tile,
  ) {
    const { rows, columns } = tile;
    const sides = new Int8Array(space.starts.length).fill(-1);
    this.places = new Int32Array(sides.length);
    this.mismatches = new Uint8Array(sides.length);
    [rows, columns].forEach((members, side) =>
      members?.forEach((sequence, place) => {
        sides[sequence] = side;
        this.places[sequence] = place;
        this.mismatches[sequence] = mostMismatches(plan, lengthAt(space.sequences, sequence));
      }),
    );
    this.shares = Float64Array.from(sides, (_, i) => triggerShare(lengthAt(space.sequences, i)));
    this.byClass = positionsByClass(space, sides);
    this.reported = new Uint8Array(((rows.length * getTileWidth(tile)) >> 3) + 1);
    this.keys = new Int32Array(Math.max(...this.byClass.map(({ length }) => length)));
    this.sorted = new Int32Array(this.keys.length);
  }

  /** The pairs not yet reported that share a seed of this shape which starts with this class. */
  join(shape: readonly number[], firstClass: number): number[] {
    this.found = [];
    const ends = this.sort(shape, this.byClass[firstClass]);
    for (let bucket = 0, from = 0; bucket < ends.length - 2; bucket += 2) {
      const middle = ends[bucket];
      const to = ends[bucket + 1];
      if (this.tile.columns ? from < middle && middle < to : to - from > 1)
        this.compare(from, middle, to);
      from = to;
    }
    return this.found;
  }

  /** A counting sort by seed, then side. Seeds with a gap or a masked residue go last. */
  private sort(shape: readonly number[], positions: Int32Array): Int32Array {
    const { keys, sorted } = this;
    const { classes } = this.space;
    const [, o1, o2, o3, o4] = shape;
    const unseeded = 2 * CLASS_COUNT ** 4;
    const next = new Int32Array(unseeded + 2);
    for (let i = 0; i < positions.length; i++) {
      const at = positions[i] >> 1;
      const c1 = classes[at + o1];
      const c2 = classes[at + o2];
      const c3 = classes[at + o3];
      const c4 = classes[at + o4];
      const seed = ((c1 * CLASS_COUNT + c2) * CLASS_COUNT + c3) * CLASS_COUNT + c4;
      // NO_CLASS alone carries into the fifth bit.
      const broken = ((c1 + 1) | (c2 + 1) | (c3 + 1) | (c4 + 1)) > NO_CLASS;
      next[(keys[i] = broken ? unseeded : 2 * seed + (positions[i] & 1))]++;
    }
    for (let key = 0, sum = 0; key < next.length; key++) {
      const size = next[key];
      next[key] = sum;
      sum += size;
    }
    for (let i = 0; i < positions.length; i++) sorted[next[keys[i]]++] = positions[i] >> 1;
    return next;
  }

  private compare(from: number, middle: number, to: number): void {
    const size = to - from;
    if (size > this.owners.length) {
      this.owners = new Int32Array(2 * size);
      this.windows = new Int32Array(8 * size);
    }
    const { sorted, owners, windows, space } = this;
    for (let entry = 0; entry < size; entry++) {
      copyWindow(space.planes, sorted[from + entry], windows, 4 * entry);
      owners[entry] = space.owners[sorted[from + entry] >> GRAIN_BITS];
    }
    const split = middle - from;
    if (split === size) {
      this.scan(from, 0, size, 0, size);
    } else {
      this.scan(from, 0, split, split, size);
      this.scan(from, split, size, 0, split);
    }
  }

  /** Compares each entry of one run with those of another that lie in later, so longer, sequences. */
  private scan(base: number, from: number, to: number, otherFrom: number, otherTo: number): void {
    const { owners, windows } = this;
    for (let entry = from, later = otherFrom; entry < to; entry++) {
      while (later < otherTo && owners[later] <= owners[entry]) later++;
      const mismatches = this.mismatches[owners[entry]];
      for (
        let other = later;
        (other = nextNear(windows, entry, other, otherTo, mismatches)) < otherTo;
        other++
      ) {
        this.extend(base, entry, other);
      }
    }
  }

  private extend(base: number, entry: number, other: number): void {
    const { owners, places, reported, sorted, space, tile } = this;
    const shorter = owners[entry];
    const longer = owners[other];
    // Within one set the longer sequence is the row; across two, the one that comes first here.
    const shorterIsRow = tile.columns !== undefined && entry < other;
    const row = places[shorterIsRow ? shorter : longer];
    const cell = row * getTileWidth(tile) + places[shorterIsRow ? longer : shorter];
    if (reported[cell >> 3] & (1 << (cell & 7))) return;
    const wanted = triggerScore(
      this.shares[shorter] + this.shares[longer],
      lengthAt(space.sequences, shorter),
    );
    if (!reaches(space.masked, sorted[base + entry], sorted[base + other], wanted)) return;
    reported[cell >> 3] |= 1 << (cell & 7);
    this.found.push(cell);
  }
}

function positionsByClass(
  { classes, starts, sequences }: SeedSpace,
  sides: Int8Array,
): Int32Array[] {
  const next = new Int32Array(NO_CLASS + 2);
  for (let sequence = 0; sequence < sides.length; sequence++) {
    const end = sides[sequence] < 0 ? 0 : starts[sequence] + lengthAt(sequences, sequence);
    for (let at = starts[sequence]; at < end; at++) next[classes[at] + 1]++;
  }
  for (let c = 1; c < next.length; c++) next[c] += next[c - 1];
  const all = new Int32Array(next[NO_CLASS + 1]);
  const byClass = Array.from({ length: CLASS_COUNT }, (_, c) => all.subarray(next[c], next[c + 1]));
  for (let sequence = 0; sequence < sides.length; sequence++) {
    const side = sides[sequence];
    const end = side < 0 ? 0 : starts[sequence] + lengthAt(sequences, sequence);
    for (let at = starts[sequence]; at < end; at++) all[next[classes[at]]++] = 2 * at + side;
  }
  return byClass;
}
