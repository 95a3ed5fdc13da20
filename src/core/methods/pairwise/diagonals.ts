import { STRIDE } from '../../model/residues';
import type { ScoreMatrix } from '../scoring/scoreMatrix';

/** The regions that are scored again with the matrix. */
const REGIONS = 10;
/** Residues by which a region may grow at each end when it is scored again. */
const MARGIN = 8;

// The fields of a diagonal: its open run of words, then its best run so far.
const [SCORE, FROM, TO, BEST, BEST_FROM, BEST_TO, FIELDS] = [0, 1, 2, 3, 4, 5, 6];

/**
 * FASTA's first two steps (Pearson and Lipman, PNAS 85:2444, 1988): runs of identical words are
 * scored on each diagonal, and the ten best are scored again with the matrix.
 */
export class DiagonalFinder {
  /** The middle of the best region of the latest scan. */
  queryAt = 0;
  subjectAt = 0;

  /** The query positions at which each word ends, as linked lists. */
  private readonly latest: Int32Array;
  private readonly earlier: Int32Array;
  private readonly wordMask: number;
  private readonly scores: Int8Array;
  /** The cost of a residue between two words of a run: the mean mismatch. */
  private readonly mismatch: number;
  private diagonals = new Int32Array(0);
  private touched = new Int32Array(0);
  private readonly leaders = new Int32Array(REGIONS + 1);

  constructor(
    private readonly query: Uint8Array,
    { scores }: ScoreMatrix,
    private readonly ktup: number,
  ) {
    this.scores = scores;
    this.wordMask = STRIDE ** ktup - 1;
    this.latest = new Int32Array(this.wordMask + 1).fill(-1);
    this.earlier = new Int32Array(query.length);
    for (let i = 0, word = 0, plain = 0; i < query.length; i++) {
      word = (word * STRIDE + query[i]) & this.wordMask;
      plain = query[i] < 20 ? plain + 1 : 0;
      if (plain < ktup) continue;
      this.earlier[i] = this.latest[word];
      this.latest[word] = i;
    }
    let sum = 0;
    for (let a = 0; a < 20; a++) for (let b = 0; b < a; b++) sum += scores[a * STRIDE + b];
    this.mismatch = Math.max(1, Math.floor(-sum / 190));
  }

  /** The score of the best region (FASTA's init1), or 0 where no word is shared. */
  scan(subject: Uint8Array): number {
    const used = this.scoreRuns(subject);
    const { diagonals, touched, leaders } = this;
    let kept = 0;
    for (let k = 0; k < used; k++) {
      const score = diagonals[touched[k] + BEST];
      let place = kept;
      for (; place > 0 && diagonals[leaders[place - 1] + BEST] < score; place--) {
        leaders[place] = leaders[place - 1];
      }
      leaders[place] = touched[k];
      if (kept < REGIONS) kept++;
    }
    let top = 0;
    for (let k = 0; k < kept; k++) top = this.rescore(subject, leaders[k], top);
    for (let k = 0; k < used; k++) diagonals[touched[k] + BEST] = 0;
    return top;
  }

  /** Returns the number of diagonals that have a word. */
  private scoreRuns(subject: Uint8Array): number {
    const needed = this.query.length + subject.length;
    if (needed > this.touched.length) {
      this.touched = new Int32Array(2 * needed);
      this.diagonals = new Int32Array(2 * needed * FIELDS);
    }
    const { latest, earlier, diagonals, touched, scores, ktup, wordMask, mismatch } = this;
    let used = 0;
    for (let j = 0, word = 0, before = 0; j < subject.length; j++) {
      word = (word * STRIDE + subject[j]) & wordMask;
      const letter = scores[subject[j] * (STRIDE + 1)];
      const whole = ktup > 1 ? letter + before : letter;
      before = letter;
      if (j + 1 < ktup) continue;
      for (let i = latest[word]; i >= 0; i = earlier[i]) {
        const at = (i - j + subject.length) * FIELDS;
        let score = 0;
        if (diagonals[at + BEST] === 0) touched[used++] = at;
        else {
          const between = j - diagonals[at + TO] - ktup;
          score = diagonals[at + SCORE] + (between < 0 ? letter - whole : -mismatch * between);
        }
        if (score <= 0) diagonals[at + FROM] = j;
        score = Math.max(score, 0) + whole;
        diagonals[at + SCORE] = score;
        diagonals[at + TO] = j;
        if (score <= diagonals[at + BEST]) continue;
        diagonals[at + BEST] = score;
        diagonals[at + BEST_FROM] = diagonals[at + FROM];
        diagonals[at + BEST_TO] = j;
      }
    }
    return used;
  }

  /** Returns the better of `top` and the region's best stretch. */
  private rescore(subject: Uint8Array, at: number, top: number): number {
    const { query, scores, diagonals } = this;
    const shift = ((at / FIELDS) | 0) - subject.length;
    const from = Math.max(0, -shift, diagonals[at + BEST_FROM] - MARGIN);
    const to = Math.min(subject.length, query.length - shift, diagonals[at + BEST_TO] + MARGIN);
    for (let j = from, sum = 0; j < to; j++) {
      sum += scores[query[j + shift] * STRIDE + subject[j]];
      sum &= ~(sum >> 31);
      if (sum <= top) continue;
      top = sum;
      this.subjectAt = (diagonals[at + BEST_FROM] + diagonals[at + BEST_TO]) >> 1;
      this.queryAt = this.subjectAt + shift;
    }
    return top;
  }
}
