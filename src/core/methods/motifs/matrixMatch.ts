import type { Span } from '../../model/sequence';
import { FORBIDDEN, POSITION_SCORES, type GeneralisedProfile } from './matrixSyntax';

const STRIDE = POSITION_SCORES.length;
/** Offsets in a position's scores. A step's is that of its origin plus that of its target. */
const [FROM_B, FROM_M, FROM_I, FROM_D] = [0, 4, 8, 12];
const [M, I, D, E] = [0, 1, 2, 3];
const [B0, B1, E0, E1, DELETION] = [16, 17, 18, 19, 20];
const NEVER = FORBIDDEN;

export interface MatrixMatch extends Span {
  raw: number;
}

const max = (a: number, b: number): number => (a > b ? a : b);

/** The best alignments of one sequence. A cell holds the best scores of going on by M, I and D. */
class Aligner {
  /** Residues that an earlier match has in its protected positions. */
  private readonly taken: Uint8Array;
  private readonly width: number;
  private readonly firstProtected: number;
  private readonly lastProtected: number;
  /** The end of the best alignment so far. */
  private best = NEVER;
  private endRow = 0;
  private endPosition = 0;

  constructor(
    private readonly profile: GeneralisedProfile,
    private readonly codes: Uint8Array,
  ) {
    this.taken = new Uint8Array(codes.length);
    this.width = 3 * (profile.length + 1);
    [this.firstProtected, this.lastProtected] = profile.protect ?? [1, profile.length];
  }

  /** The best alignment that shares no protected residue with an earlier one, if it is good enough. */
  next(least: number): MatrixMatch | undefined {
    const { width, codes } = this;
    const row = new Int32Array(width).fill(NEVER);
    this.best = NEVER;
    for (let i = 0; i <= codes.length; i++) this.fillRow(i, row, 0, 0);
    const { best: raw, endRow: to, endPosition } = this;
    if (raw < least || raw < NEVER / 2) return undefined;
    // Only the rows of the alignment are kept for the traceback: look back until its score is met.
    for (let reach = 2 * this.profile.length; ; reach *= 2) {
      const top = Math.max(0, to - reach);
      const cells = new Int32Array((to - top + 2) * width).fill(NEVER, 0, width);
      for (let i = top; i <= to; i++) {
        if (i === to) this.best = NEVER;
        this.fillRow(i, cells, (i - top) * width, (i - top + 1) * width);
      }
      if (top > 0 && (this.best < raw || this.endPosition !== endPosition)) continue;
      return { from: this.traceBack(cells, top), to, raw };
    }
  }

  /** Row `i` has consumed `i` residues. `from` and `to` may be the same place. */
  private fillRow(i: number, cells: Int32Array, from: number, to: number): void {
    const { length, steps, match, insert } = this.profile;
    const { firstProtected, lastProtected } = this;
    const scores = i ? this.codes[i - 1] * (length + 1) : 0;
    const isTaken = i > 0 && this.taken[i - 1] === 1;
    const opening = i ? B1 : B0;
    const closing = i < this.codes.length ? E1 : E0;
    let diagonal = NEVER;
    let deleting = NEVER;
    for (let k = 0, at = 0; k <= length; k++, at += STRIDE, from += 3, to += 3) {
      let m = (diagonal + match[scores + k]) | 0;
      let n = (cells[from + I] + insert[scores + k]) | 0;
      if (isTaken && k >= firstProtected && k <= lastProtected) {
        m = NEVER;
        if (k < lastProtected) n = NEVER;
      }
      const d = (deleting + steps[at + DELETION]) | 0;
      const b = k < lastProtected ? steps[at + opening] : NEVER;
      diagonal = cells[from + M];
      cells[to + M] = bestStep(steps, at + M, b, m, n, d);
      cells[to + I] = bestStep(steps, at + I, b, m, n, d);
      cells[to + D] = deleting = bestStep(steps, at + D, b, m, n, d);
      if (k < firstProtected) continue;
      const score = bestStep(steps, at + E, b, m, n, d) + steps[at + closing];
      if (score > this.best) {
        this.best = score;
        this.endRow = i;
        this.endPosition = k;
      }
    }
  }

  /** Marks the best alignment's protected residues as taken, and gives its start. */
  private traceBack(cells: Int32Array, top: number): number {
    const { length, steps, match, insert } = this.profile;
    const { width, codes, taken, firstProtected, lastProtected } = this;
    for (let i = this.endRow, k = this.endPosition, target = E; ;) {
      const here = (i - top + 1) * width + 3 * k;
      const at = k * STRIDE;
      const scores = (i ? codes[i - 1] : 0) * (length + 1) + k;
      const guards = [k <= lastProtected, k < lastProtected].map((is) => is && k >= firstProtected);
      const arrivals = [
        k ? cells[here - width - 3 + M] + match[scores] : NEVER,
        cells[here - width + I] + insert[scores],
        k ? cells[here - 3 + D] + steps[at + DELETION] : NEVER,
        k < lastProtected ? steps[at + (i ? B1 : B0)] : NEVER,
      ];
      const totals = [FROM_M, FROM_I, FROM_D, FROM_B].map((origin, state) =>
        guards[state] && taken[i - 1] ? -Infinity : arrivals[state] + steps[at + origin + target],
      );
      // Of equally good alignments, the one that begins here is the shortest.
      if (totals[3] === Math.max(...totals)) return i;
      target = totals.indexOf(Math.max(...totals));
      if (guards[target]) taken[i - 1] = 1;
      if (target !== D) i--;
      if (target !== I) k--;
    }
  }
}

function bestStep(
  steps: Int32Array,
  at: number,
  b: number,
  m: number,
  n: number,
  d: number,
): number {
  const opened = max(NEVER, (b + steps[at + FROM_B]) | 0);
  const gapped = max((n + steps[at + FROM_I]) | 0, (d + steps[at + FROM_D]) | 0);
  return max(max(opened, gapped), (m + steps[at + FROM_M]) | 0);
}

/** The disjoint matches with a raw score of at least `least`, in the order of the sequence. */
export function matrixMatches(
  profile: GeneralisedProfile,
  codes: Uint8Array,
  least: number,
): MatrixMatch[] {
  const aligner = new Aligner(profile, codes);
  const matches: MatrixMatch[] = [];
  for (let found = aligner.next(least); found; found = aligner.next(least)) {
    // An alignment that deletes every protected position takes no residue, and would come again.
    if (matches.some(({ from, to }) => from === found.from && to === found.to)) break;
    matches.push(found);
    if (!profile.protect) break;
  }
  return matches.filter(({ from, to }) => to > from).sort((a, b) => a.from - b.from);
}
