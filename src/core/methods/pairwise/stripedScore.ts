import { ALPHABET, STRIDE } from '../../model/residues';
import type { GapCost } from './gaps';
import { AffineScorer } from './affineScore';

/** The top bit of each of the four 8-bit lanes of an integer. Scores use the seven below it. */
const GUARDS = 0x80808080 | 0;
const ONES = 0x01010101;

/**
 * `max(0, x)` in every lane, given `128 + x`. The guard bit survives where `x` is not negative,
 * and `guard - (guard >>> 7)` spreads it over the seven bits below.
 */
const clip = (biased: number): number => {
  const guards = biased & GUARDS;
  return biased & (guards - (guards >>> 7));
};

/**
 * Exact Smith-Waterman scores, four cells at a time: Farrar's striped layout (Bioinformatics
 * 23:156, 2007) in the lanes of a 32-bit integer. The rare pair that scores too much for seven
 * bits is scored again in whole integers.
 */
export class StripedScorer {
  /** Integers per column. Lane `k` of integer `i` is query position `k * height + i`. */
  private readonly height: number;
  /** The column's best scores, its scores that end in a gap, then a profile row per residue. */
  private readonly memory: Int32Array;
  /** No lane can overflow in a column that follows scores up to this. */
  private readonly limit: number;
  private readonly wide: AffineScorer;

  constructor(
    profile: Int8Array,
    private readonly gaps: GapCost,
  ) {
    const length = profile.length / STRIDE;
    const height = (this.height = Math.ceil(length / 4) | 0);
    this.memory = new Int32Array((2 + ALPHABET.length) * height);
    let highest = 0;
    for (let code = 0; code < ALPHABET.length; code++) {
      for (let position = 0; position < 4 * height; position++) {
        const score = position < length ? profile[position * STRIDE + code] : 0;
        highest = Math.max(highest, Math.abs(score));
        this.memory[(2 + code) * height + (position % height)] |=
          (128 + score) << (8 * Math.floor(position / height));
      }
    }
    this.limit = gaps.first < 128 ? 127 - highest : -1;
    this.wide = new AffineScorer(profile, gaps);
  }

  score(subject: Uint8Array): number {
    const score = this.narrowScore(subject);
    return score > this.limit ? this.wide.score(subject, 'local') : score;
  }

  private narrowScore(subject: Uint8Array): number {
    const { memory, height, limit } = this;
    const lessFirst = Math.imul(128 - this.gaps.first, ONES);
    const lessExtend = Math.imul(128 - this.gaps.extend, ONES);
    memory.fill(0, 0, 2 * height);
    let top = 0;
    for (let j = 0; j < subject.length && top <= limit; j++) {
      const row = Math.imul(2 + subject[j], height);
      // Adding this sets a guard bit only in a lane that beats the best so far.
      const headroom = Math.imul(127 - top, ONES);
      let records = 0;
      let diagonal = memory[height - 1] << 8;
      let down = 0;
      for (let i = 0; i < height; i = (i + 1) | 0) {
        const across = memory[(height + i) | 0];
        const cell = (across + clip((diagonal + memory[(row + i) | 0] - across) | 0)) | 0;
        diagonal = memory[i];
        records |= cell + headroom;
        memory[i] = cell + clip(((down | GUARDS) - cell) | 0);
        // Both gaps open from the cell as it was before `down`: of two gaps that touch, either
        // may come first, so no score is lost, and the next cell need not wait for this one.
        const opened = clip((cell + lessFirst) | 0);
        const versusOpened = (lessExtend - opened) | 0;
        memory[(height + i) | 0] = opened + clip((across + versusOpened) | 0);
        down = (opened + clip((down + versusOpened) | 0)) | 0;
      }
      if (down << 8) this.carryGap(down << 8, lessFirst, lessExtend);
      if (records & GUARDS) top = this.columnTop();
    }
    return top;
  }

  /** Lets gaps run from the end of each lane into the next, for as long as they gain anything. */
  private carryGap(down: number, lessFirst: number, lessExtend: number): void {
    const { memory, height } = this;
    for (let i = 0; ;) {
      const cell = memory[i];
      memory[i] = cell + clip(((down | GUARDS) - cell) | 0);
      down = clip((down + lessExtend) | 0);
      if ((((clip((cell + lessFirst) | 0) | GUARDS) - down) & GUARDS) === GUARDS) return;
      if (++i === height) {
        i = 0;
        down <<= 8;
      }
    }
  }

  private columnTop(): number {
    let tops = 0;
    for (let i = 0; i < this.height; i++) {
      tops = (tops + clip(((this.memory[i] | GUARDS) - tops) | 0)) | 0;
    }
    return Math.max(tops & 127, (tops >> 8) & 127, (tops >> 16) & 127, tops >> 24);
  }
}
