import { extendUngapped, type Segment } from '../pairwise/ungappedExtension';
import { popcount } from '../popcount';
import { UNGAPPED_DROP } from './seedJoin';
import { CLASS_COUNT, copyWindow, lengthAt, type SeedSpace } from './seedSpace';

/** Words are three classes of four bits. */
const WORDS = 1 << 12;

const isSeeded = (word: number): boolean =>
  word >> 8 < CLASS_COUNT && ((word >> 4) & 15) < CLASS_COUNT && (word & 15) < CLASS_COUNT;

/**
 * The ungapped segments between one query and each of its subjects. With one pair in view it can
 * afford a much shorter seed than the join that chose the pair.
 */
export class SegmentFinder {
  /** Chains of the query's positions by word, counted from 1; 0 ends a chain. */
  private readonly heads = new Int32Array(WORDS);
  private links = new Int32Array(0);
  private windows = new Int32Array(0);
  private readonly own = new Int32Array(4);
  /** By diagonal: the subject position up to which it has been extended. */
  private extended = new Int32Array(0);
  private queryLength = 0;
  private readonly segment: Segment = { score: 0, queryFrom: 0, subjectFrom: 0, length: 0 };

  constructor(private readonly space: SeedSpace) {}

  setQuery(query: number): void {
    const { classes, planes, starts, sequences } = this.space;
    const length = (this.queryLength = lengthAt(sequences, query));
    if (length >= this.links.length) {
      this.links = new Int32Array(2 * length + 1);
      this.windows = new Int32Array(8 * length);
      this.extended = new Int32Array(4 * length);
    }
    const { heads, links, windows } = this;
    heads.fill(0);
    for (let i = 0, at = starts[query]; i < length; i++, at++) {
      const word = (classes[at] << 8) | (classes[at + 1] << 4) | classes[at + 2];
      if (!isSeeded(word)) continue;
      links[i] = heads[word];
      heads[word] = i + 1;
      copyWindow(planes, at, windows, 4 * i);
      windows[4 * i] &= ~(windows[4 * i + 1] & windows[4 * i + 2] & windows[4 * i + 3]);
    }
  }

  /** The subject is no longer than the query. Segments come best first. */
  find(
    profile: Int8Array,
    subject: number,
    codes: Uint8Array,
    mismatches: number,
    leastScore: number,
  ): Segment[] {
    const { heads, links, windows, own, extended, segment, queryLength } = this;
    const { classes, planes, starts } = this.space;
    const segments: Segment[] = [];
    extended.fill(0, 0, queryLength + codes.length);
    for (let j = 0, at = starts[subject]; j < codes.length; j++, at++) {
      let i = heads[(classes[at] << 8) | (classes[at + 1] << 4) | classes[at + 2]] - 1;
      if (i >= 0) copyWindow(planes, at, own, 0);
      for (; i >= 0; i = links[i] - 1) {
        const differ =
          (own[0] ^ windows[4 * i]) |
          (own[1] ^ windows[4 * i + 1]) |
          (own[2] ^ windows[4 * i + 2]) |
          (own[3] ^ windows[4 * i + 3]);
        if (popcount(differ) > mismatches || extended[j - i + queryLength] > j) continue;
        extendUngapped(profile, codes, i, j, UNGAPPED_DROP, segment);
        extended[j - i + queryLength] = segment.subjectFrom + segment.length;
        if (segment.score >= leastScore) segments.push({ ...segment });
      }
    }
    return segments.sort((a, b) => b.score - a.score);
  }
}
