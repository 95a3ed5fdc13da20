import { STRIDE } from '../../../model/residues';
import { extendUngapped, type Segment } from '../../pairwise/ungappedExtension';
import { indexWords, WORD, WORDS, type WordIndex } from './wordIndex';

/** In the profile's units. */
export interface SeedLimits {
  /** What a word must score, for each position at which it may end. */
  words: Int16Array;
  /** What the best stretch through a seed, within `REACH` of it, must score. */
  surroundings: number;
  /** The fall that ends an ungapped extension. */
  drop: number;
  /** What a segment must score to be reported. */
  segment: number;
}

/** The most residues between two words of one diagonal that start an extension. */
const WINDOW = 40;
/** A seed's surroundings reach this far to either side of a point just before its second word. */
const REACH = 16;
const LAG = 3;
/** Around profile and subject, so that reading the surroundings needs no test for their ends. */
const PADDING = REACH + LAG;
/** No residue has this code. */
const BLANK = STRIDE - 1;

/** Finds ungapped segments by the two-hit method (Altschul et al., Nucleic Acids Res 25:3389, 1997). */
export class TwoHitScanner {
  private readonly index: WordIndex;
  /**
   * For each diagonal, the time of its latest word or segment end. Time counts subject residues and
   * jumps between subjects, so nothing needs clearing. Diagonals that share a slot lie too far
   * apart in time to pair.
   */
  private readonly latest: Int32Array;
  private time = 0;
  private readonly paddedProfile: Int8Array;
  private paddedSubject = new Uint8Array(0);
  private readonly seeds: Int32Array;
  private readonly segment: Segment = { score: 0, queryFrom: 0, subjectFrom: 0, length: 0 };

  constructor(
    private readonly profile: Int8Array,
    private readonly limits: SeedLimits,
  ) {
    const length = profile.length / STRIDE;
    this.paddedProfile = new Int8Array((length + 2 * PADDING) * STRIDE);
    this.paddedProfile.set(profile, PADDING * STRIDE);
    this.index = indexWords(profile, limits.words);
    this.latest = new Int32Array(2 ** Math.ceil(Math.log2(length + 2 * WINDOW)));
    this.seeds = new Int32Array(length + 1);
  }

  scan(subject: Uint8Array): Segment[] {
    if (this.time > 2 ** 30 - subject.length) {
      this.latest.fill(0);
      this.time = 0;
    }
    const end = PADDING + subject.length;
    if (end + PADDING > this.paddedSubject.length) {
      this.paddedSubject = new Uint8Array(2 * end).fill(BLANK);
    }
    this.paddedSubject.fill(BLANK, end, end + PADDING).set(subject, PADDING);
    const start = this.time + 2 * WINDOW;
    this.time = start + subject.length;
    const { latest, seeds } = this;
    const { starts, positions } = this.index;
    const mask = latest.length - 1;
    const found: Segment[] = [];
    let word = (subject[0] << 5) | subject[1];
    for (let j = WORD - 1; j < subject.length; j++) {
      word = ((word << 5) | subject[j]) & (WORDS - 1);
      const now = (start + j) | 0;
      let count = 0;
      // Without branches, which no processor could predict here: every word is written down as a
      // seed, but counts as one only if the word before lies in the window and does not overlap it.
      for (let k = starts[word], last = starts[word + 1]; k < last; k = (k + 1) | 0) {
        const position = positions[k];
        const slot = (now - position) & mask;
        const distance = (now - latest[slot]) | 0;
        const overlaps = (distance - WORD) >> 31;
        latest[slot] = now - (distance & overlaps);
        seeds[count] = position;
        count = (count + (((distance - WINDOW - 1) & ~overlaps) >>> 31)) | 0;
      }
      if (count) this.extendSeeds(count, subject, j, start, found);
    }
    return found;
  }

  /**
   * A quick look that spares most seeds their extension. Summing from the far ends inwards, and
   * starting afresh below zero, gives each side's best stretch with no branch.
   */
  private surroundings(position: number, j: number): number {
    const { paddedProfile: profile, paddedSubject: subject } = this;
    const centre = (j + PADDING - LAG) | 0;
    const row = (position + PADDING - LAG) << 5;
    let left = 0;
    let right = 0;
    for (let k = REACH; k > 0; k = (k - 1) | 0) {
      left = (left + profile[(row - (k << 5) + subject[(centre - k) | 0]) | 0]) | 0;
      left &= ~(left >> 31);
      right = (right + profile[(row + ((k - 1) << 5) + subject[(centre + k - 1) | 0]) | 0]) | 0;
      right &= ~(right >> 31);
    }
    return left + right;
  }

  private extendSeeds(
    count: number,
    subject: Uint8Array,
    j: number,
    start: number,
    found: Segment[],
  ): void {
    const { profile, seeds, segment, latest, limits } = this;
    for (let k = 0; k < count; k++) {
      if (this.surroundings(seeds[k], j) < limits.surroundings) continue;
      extendUngapped(profile, subject, seeds[k] - 1, j - 1, limits.drop, segment);
      if (segment.score < limits.segment) continue;
      found.push({ ...segment });
      const end = Math.max(j, segment.subjectFrom + segment.length - 1);
      latest[(start + j - seeds[k]) & (latest.length - 1)] = start + end;
    }
  }
}
