import { STRIDE } from '../../model/residues';
import type { GapCost } from './gaps';
import { BOTH, QUERY_ONLY, SUBJECT_ONLY, type PairAlignment } from './path';

const DEAD = -(1 << 28);

/**
 * Gapped extension from an anchor, in a band that follows the path: a cell lives while it scores
 * within `drop` of the best so far (Altschul et al., Nucleic Acids Res 25:3389, 1997).
 * Gap costs are whole numbers. An instance keeps its buffers from call to call.
 */
export class GappedExtender {
  /** Each column's best score that ends in a gap, then the band's best scores row after row. */
  private memory = new Int32Array(1 << 16);
  /** For each row: where its column 0 would lie in `memory`, and its first and last columns. */
  private rowStarts = new Int32Array(0);
  private lows = new Int32Array(0);
  private highs = new Int32Array(0);
  private steps = new Uint8Array(0);
  private readonly first: number;
  private readonly extend: number;

  // The latest sweep: its sequences, its first two residues, its direction and its best cell.
  private profile: Int8Array = new Int8Array(0);
  private subject: Uint8Array = new Uint8Array(0);
  private queryAt = 0;
  private subjectAt = 0;
  private step = 1;
  private endRow = 0;
  private endColumn = 0;
  /** The score, through a gap, of the cell after the latest that was filled. */
  private across = 0;

  constructor({ first, extend }: GapCost) {
    this.first = first;
    this.extend = extend;
  }

  /** The best score of a path through the anchor: query position `i` and subject position `j`. */
  score(profile: Int8Array, subject: Uint8Array, i: number, j: number, drop: number): number {
    this.setPair(profile, subject);
    return this.sweep(i - 1, j - 1, -1, drop) + this.sweep(i, j, 1, drop);
  }

  align(
    profile: Int8Array,
    subject: Uint8Array,
    i: number,
    j: number,
    drop: number,
  ): PairAlignment {
    this.setPair(profile, subject);
    const before = this.sweep(i - 1, j - 1, -1, drop);
    const queryFrom = i - this.endRow;
    const subjectFrom = j - this.endColumn;
    // Traced back, the leftward half comes out in order and the rightward half reversed.
    const middle = this.traceBack(0);
    const score = before + this.sweep(i, j, 1, drop);
    const end = this.traceBack(middle);
    this.steps.subarray(middle, end).reverse();
    const queryTo = i + this.endRow;
    const subjectTo = j + this.endColumn;
    return { score, queryFrom, queryTo, subjectFrom, subjectTo, path: this.steps.slice(0, end) };
  }

  private setPair(profile: Int8Array, subject: Uint8Array): void {
    this.profile = profile;
    this.subject = subject;
    const residues = profile.length / STRIDE + subject.length;
    if (residues + 2 <= this.steps.length) return;
    const size = 2 * residues + 2;
    this.rowStarts = new Int32Array(size);
    this.lows = new Int32Array(size);
    this.highs = new Int32Array(size);
    this.steps = new Uint8Array(size);
  }

  private grow(needed: number): Int32Array {
    const larger = new Int32Array(2 * needed);
    larger.set(this.memory);
    return (this.memory = larger);
  }

  /** Extends from the residues at `queryAt` and `subjectAt`, rightwards (`step` 1) or leftwards (−1). */
  private sweep(queryAt: number, subjectAt: number, step: number, drop: number): number {
    const { profile, subject, rowStarts, lows, highs, first, extend } = this;
    this.queryAt = queryAt;
    this.subjectAt = subjectAt;
    this.step = step;
    const rows = step > 0 ? ((profile.length / STRIDE) | 0) - queryAt : queryAt + 1;
    const columns = step > 0 ? subject.length - subjectAt : subjectAt + 1;
    let memory: Int32Array = this.memory;
    let top = 0;
    let low = 0;
    let high = 0;
    let used = columns + 1;
    this.endRow = this.endColumn = 0;

    for (let row = 0, above = 0; row <= rows; row++) {
      if (used + columns + 2 > memory.length) memory = this.grow(used + columns + 2);
      const start = used - low;
      if (row === 0) {
        memory[0] = DEAD;
        memory[start] = 0;
        this.across = -first;
      } else {
        if (high < columns) memory[++high] = memory[above + high] = DEAD;
        memory[start + low] = memory[low] = Math.max(
          memory[low] - extend,
          memory[above + low] - first,
        );
        this.across = memory[low] - first;
        const peak = this.fillRow(row, low, high, above, start);
        if (peak > top) {
          top = peak;
          this.endRow = row;
        }
      }

      // Past the row above, only a gap leads on.
      const floor = top - drop;
      for (let across = this.across; high < columns && across >= floor; across -= extend) {
        memory[++high] = DEAD;
        memory[start + high] = across;
      }
      above = rowStarts[row] = start;
      lows[row] = low;
      highs[row] = high;
      used = start + high + 2;
      while (low <= high && memory[start + low] < floor) low++;
      if (low > high) break;
      while (memory[start + high] < floor) high--;
    }
    const last = rowStarts[this.endRow];
    this.endColumn = memory.indexOf(top, last + lows[this.endRow]) - last;
    return top;
  }

  /**
   * Fills the columns after `low` up to `high`, and returns their best score. max(a, b) is written
   * a − (d & d >> 31) with d = a − b, because which one wins is too random to branch on.
   */
  private fillRow(row: number, low: number, high: number, above: number, start: number): number {
    const { memory, profile, subject } = this;
    const step = this.step | 0;
    const scores = ((this.queryAt + (row - 1) * step) * STRIDE) | 0;
    const first = this.first | 0;
    const extend = this.extend | 0;
    let across = this.across | 0;
    let diagonal = memory[above + low];
    let peak = DEAD;
    let at = (this.subjectAt + low * step) | 0;
    for (let column = (low + 1) | 0; column <= high; column = (column + 1) | 0) {
      let score = (diagonal + profile[(scores + subject[at]) | 0]) | 0;
      at = (at + step) | 0;
      diagonal = memory[(above + column) | 0];
      let down = (diagonal - first) | 0;
      let d = (down - memory[column] + extend) | 0;
      memory[column] = down = (down - (d & (d >> 31))) | 0;
      d = (score - down) | 0;
      score = (score - (d & (d >> 31))) | 0;
      d = (peak - score) | 0;
      peak = (peak - (d & (d >> 31))) | 0;
      d = (score - across) | 0;
      memory[(start + column) | 0] = score - (d & (d >> 31));
      d = (d - first + extend) | 0;
      across = (score - first - (d & (d >> 31))) | 0;
    }
    this.across = across;
    return peak;
  }

  private scoreAt(row: number, column: number): number {
    const inBand = row >= 0 && column >= this.lows[row] && column <= this.highs[row];
    return inBand ? this.memory[this.rowStarts[row] + column] : DEAD;
  }

  /**
   * Writes the latest sweep's steps from its far end to the anchor, and returns where they end.
   * Each is found again from the scores, which costs less than noting a choice in every cell.
   */
  private traceBack(from: number): number {
    const { profile, subject, queryAt, subjectAt, step, steps, first, extend } = this;
    let at = from;
    let row = this.endRow;
    let column = this.endColumn;
    while (row > 0 && column > 0) {
      const score = this.scoreAt(row, column);
      const pair =
        profile[(queryAt + (row - 1) * step) * STRIDE + subject[subjectAt + (column - 1) * step]];
      if (this.scoreAt(row - 1, column - 1) + pair === score) {
        steps[at++] = BOTH;
        row--;
        column--;
        continue;
      }
      for (let length = 1, before = score + first; ; length++, before += extend) {
        const down = this.scoreAt(row - length, column) === before;
        if (!down && this.scoreAt(row, column - length) !== before) continue;
        steps.fill(down ? QUERY_ONLY : SUBJECT_ONLY, at, (at += length));
        if (down) row -= length;
        else column -= length;
        break;
      }
    }
    steps.fill(row ? QUERY_ONLY : SUBJECT_ONLY, at, at + row + column);
    return at + row + column;
  }
}
