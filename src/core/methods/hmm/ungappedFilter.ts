import { ALPHABET } from '../../model/residues';
import type { SearchProfile } from './searchProfile';

/** Scores are whole thirds of a bit. */
const PER_NAT = 3 / Math.LN2;
/** The flanks' loops are taken as free, and charged at what they cost a long sequence, in nats. */
export const LOOP_COST = 3;
/** The range of a score that fits a byte lane, beside a sum of at most `HIGHEST_SUM`. */
const [LOWEST, HIGHEST, HIGHEST_SUM] = [-128, 27, 100];
const TOP_BITS = 0x80808080 | 0;

const leaveCostFor = (residues: number): number =>
  Math.round(PER_NAT * Math.log((residues + 3) / 3));

/** The best score of one or more ungapped segments: MSV (Eddy, PLoS Comput Biol 7:e1002195, 2011). */
export class UngappedFilter {
  private readonly length: number;
  private readonly scores: Int8Array;
  private readonly row: Int32Array;
  /** The scores plus 128, four to a word. Lane `l` of word `w` is node `l * words + w + 1`. */
  private readonly striped: Int32Array;
  private readonly lanes: Int32Array;
  private readonly entryCost: number;
  private highest = 0;

  constructor({ length, odds }: SearchProfile) {
    const words = Math.ceil(length / 4);
    this.length = length;
    this.scores = new Int8Array(ALPHABET.length * length);
    this.row = new Int32Array(length);
    this.striped = new Int32Array(ALPHABET.length * words);
    this.lanes = new Int32Array(words);
    this.entryCost = Math.round(PER_NAT * Math.log((length * (length + 1)) / 2));
    for (let code = 0; code < ALPHABET.length; code++) {
      for (let k = 0; k < length; k++) {
        const exact = PER_NAT * Math.log(odds[code * (length + 1) + k + 1]);
        const score = Math.max(LOWEST, Math.min(HIGHEST, Math.round(exact)));
        this.scores[code * length + k] = score;
        if (score > this.highest) this.highest = score;
        this.striped[code * words + (k % words)] |= (score + 128) << (8 * Math.floor(k / words));
      }
    }
  }

  /** In nats, before the null model's length term. -Infinity may stand for anything below `least`. */
  score(codes: Uint8Array, least = -Infinity): number {
    const leaveCost = leaveCostFor(codes.length);
    const segmentCost = this.entryCost + leaveCost + 3;
    // Unless one segment pays for its own entry, a second cannot add to the score.
    const needed = Math.min(segmentCost, (least + LOOP_COST) * PER_NAT + segmentCost + leaveCost);
    if (needed > 0 && !this.reaches(codes, Math.min(HIGHEST_SUM, Math.ceil(needed)))) {
      return -Infinity;
    }
    return (this.bestSegments(codes, segmentCost) - leaveCost) / PER_NAT - LOOP_COST;
  }

  /** The score at which HMMER's bytes overflow, and it passes a sequence whatever its composition. */
  sureScore(residues: number): number {
    return (62 - this.highest - leaveCostFor(residues)) / PER_NAT - LOOP_COST;
  }

  /**
   * Whether any one segment scores `needed`, four nodes at a time. A lane holds a running sum below
   * 128; with a score plus 128 added, its top bit says whether the sum is still positive, and is
   * made into a mask that either strips the 128 or clears the lane.
   */
  private reaches(codes: Uint8Array, needed: number): boolean {
    const { striped, lanes } = this;
    const words = lanes.length;
    const lift = Math.imul(128 - needed, 0x01010101);
    lanes.fill(0);
    for (let i = 0; i < codes.length; i++) {
      const start = codes[i] * words;
      let diagonal = lanes[words - 1] << 8;
      let reached = 0;
      for (let w = 0; w < words; w++) {
        const raised = (diagonal + striped[start + w]) | 0;
        const positive = raised & TOP_BITS;
        const sums = raised & (positive - (positive >>> 7));
        reached |= sums + lift;
        diagonal = lanes[w];
        lanes[w] = sums;
      }
      if (reached & TOP_BITS) return true;
    }
    return false;
  }

  /** The greatest sum over one or more segments in turn, each less its cost. */
  private bestSegments(codes: Uint8Array, segmentCost: number): number {
    const { length, scores, row } = this;
    const never = -(2 ** 29);
    let best = never;
    row.fill(never);
    for (let i = 0; i < codes.length; i++) {
      const start = codes[i] * length;
      const begin = Math.max(0, best) - segmentCost;
      let diagonal = never;
      for (let k = 0; k < length; k++) {
        const ahead = (diagonal - begin) | 0;
        const sum = (begin + (ahead & ~(ahead >> 31)) + scores[start + k]) | 0;
        diagonal = row[k];
        row[k] = sum;
        if (sum > best) best = sum;
      }
    }
    return best;
  }
}
