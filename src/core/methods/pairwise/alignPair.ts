import type { Progress } from '../../model/context';
import { STRIDE } from '../../model/residues';
import { FREE_GAPS, gapCost, type GapCost } from './gaps';
import { BOTH, QUERY_ONLY, SUBJECT_ONLY, type PairAlignment } from './path';
import type { QueryProfile } from './queryProfile';

export interface PairSettings {
  /** `glocal` is global in the query and local in the subject. */
  mode: 'local' | 'global' | 'glocal';
  gaps: GapCost;
  /** In global mode, the cost of gaps at the ends (`FREE_GAPS` for none). By default, `gaps`. */
  endGaps?: GapCost;
  /** The most traceback cells, a byte each, to hold at once. It does not change the result. */
  traceCells?: number;
  progress?: Progress;
}

const TRACE_CELLS = 2 ** 24;
const CHECKPOINTS = 16;

// A traceback byte: the step that ends the best path to the cell (or START), and two flags.
const START = 3;
const STEP_MASK = 3;
const QUERY_GAP_GOES_ON = 4;
const SUBJECT_GAP_GOES_ON = 8;

/** The best scores along a row: of any path, and of those that end in a `QUERY_ONLY` step. */
interface Row {
  best: Float64Array;
  down: Float64Array;
}

const copyRow = ({ best, down }: Row): Row => ({ best: best.slice(), down: down.slice() });

/** Gotoh's recurrence (J Mol Biol 162:705, 1982). Rows are query positions, from 1. */
class Aligner {
  private readonly rows: number;
  private readonly local: boolean;
  /** The costs of residues of the query, and of the subject, beyond the other's ends. */
  private readonly queryOverhang: GapCost;
  private readonly subjectOverhang: GapCost;
  private readonly scores = new Float64Array(STRIDE);
  private readonly steps: number[] = [];
  private rowsFilled = 0;

  // Where the alignment ends, known once every row has been filled; then the traceback's place.
  private score = 0;
  private queryTo = 0;
  private subjectTo = 0;
  private i = -1;
  private j = 0;
  private openGap = BOTH;
  private finished = false;

  constructor(
    private readonly profile: QueryProfile,
    private readonly subject: Uint8Array,
    private readonly settings: PairSettings,
  ) {
    const { mode, gaps, endGaps = gaps } = settings;
    this.rows = profile.length / STRIDE;
    this.local = mode === 'local';
    this.queryOverhang = mode === 'global' ? endGaps : gaps;
    this.subjectOverhang = mode === 'global' ? endGaps : mode === 'glocal' ? FREE_GAPS : gaps;
  }

  align(): PairAlignment {
    const top: Row = {
      best: new Float64Array(this.subject.length + 1),
      down: new Float64Array(this.subject.length + 1).fill(-Infinity),
    };
    if (!this.local) top.best.forEach((_, j) => (top.best[j] -= gapCost(this.subjectOverhang, j)));
    this.solve(top, 0, this.rows);
    const { score, queryTo, subjectTo, i, j, steps } = this;
    if (this.settings.mode === 'global') {
      for (let rest = j; rest > 0; rest--) steps.push(SUBJECT_ONLY);
    }
    const clipped =
      this.settings.mode === 'glocal' ? steps.findIndex((s) => s !== SUBJECT_ONLY) : 0;
    return {
      score,
      queryFrom: i,
      queryTo,
      subjectFrom: this.settings.mode === 'global' ? 0 : j,
      subjectTo: clipped < 0 ? j : subjectTo - clipped,
      path: Uint8Array.from(steps.slice(Math.max(clipped, 0))).reverse(),
    };
  }

  /**
   * Traces back through the rows after `from` up to `to`, given row `from`. Where their traceback
   * would not fit, it keeps a few checkpoint rows and solves the stretches between them, last first.
   */
  private solve(row: Row, from: number, to: number): void {
    const tracing = this.i >= 0;
    const width = (tracing ? this.j : this.subject.length) + 1;
    const blocks = Math.ceil(((to - from) * width) / (this.settings.traceCells ?? TRACE_CELLS));
    if (blocks <= 1 || to - from === 1) {
      const trace = new Uint8Array((to - from) * width);
      for (let i = from + 1; i <= to; i++) this.fill(row, i, width, trace, (i - from - 1) * width);
      if (!tracing) this.beginTraceback(row);
      this.traceBack(trace, from, width);
      return;
    }
    const height = Math.ceil((to - from) / Math.min(blocks, CHECKPOINTS));
    const checkpoints: Row[] = [];
    const scratch = new Uint8Array(width);
    for (let i = from; i < to; i++) {
      if ((i - from) % height === 0) checkpoints.push(copyRow(row));
      this.fill(row, i + 1, width, scratch, 0);
    }
    if (!tracing) this.beginTraceback(row);
    while (checkpoints.length && !this.finished) {
      const checkpoint = checkpoints.pop() as Row;
      const start = from + checkpoints.length * height;
      if (start < this.i) this.solve(checkpoint, start, this.i);
    }
  }

  private beginTraceback(last: Row): void {
    if (!this.local) {
      this.queryTo = this.rows;
      this.subjectTo = this.subject.length;
      this.score = last.best[this.subjectTo];
    }
    this.i = this.queryTo;
    this.j = this.subjectTo;
  }

  /** Turns row `i − 1` into row `i`. */
  private fill({ best, down }: Row, i: number, width: number, trace: Uint8Array, at: number): void {
    const { subject, scores, local, queryOverhang, profile } = this;
    const { gaps, progress } = this.settings;
    if (progress && i % 64 === 0) this.report(progress);
    for (let code = 0; code < STRIDE; code++) scores[code] = profile[(i - 1) * STRIDE + code];
    const across = i === this.rows ? this.subjectOverhang : gaps;
    const { first: acrossFirst, extend: acrossExtend } = across;
    let { first, extend } = gaps;
    let diagonal = best[0];
    let left = (best[0] = local ? 0 : -gapCost(queryOverhang, i));
    let right = -Infinity;
    let top = local ? this.score : Infinity;
    trace[at] = local ? START : QUERY_ONLY;
    for (let j = 1; j < width; j++) {
      if (j === subject.length) ({ first, extend } = queryOverhang);
      const above = best[j];
      let flags = SUBJECT_GAP_GOES_ON | QUERY_GAP_GOES_ON;
      let vertical = down[j] - extend;
      if (above - first > vertical) {
        vertical = above - first;
        flags = QUERY_GAP_GOES_ON;
      }
      right -= acrossExtend;
      if (left - acrossFirst > right) {
        right = left - acrossFirst;
        flags &= SUBJECT_GAP_GOES_ON;
      }
      let step = BOTH;
      left = diagonal + scores[subject[j - 1]];
      if (vertical > left) {
        left = vertical;
        step = QUERY_ONLY;
      }
      if (right > left) {
        left = right;
        step = SUBJECT_ONLY;
      }
      if (local && left <= 0) {
        left = 0;
        step = START;
      } else if (left > top) {
        top = this.score = left;
        this.queryTo = i;
        this.subjectTo = j;
      }
      trace[at + j] = flags | step;
      down[j] = vertical;
      best[j] = left;
      diagonal = above;
    }
  }

  private report(progress: Progress): void {
    // A long pair is filled up to three times over, the later times in part.
    this.rowsFilled += 64;
    progress(Math.min(1, this.rowsFilled / (2 * this.rows)));
  }

  private traceBack(trace: Uint8Array, from: number, width: number): void {
    while (this.i > from) {
      const cell = trace[(this.i - from - 1) * width + this.j];
      const step = this.openGap === BOTH ? cell & STEP_MASK : this.openGap;
      if (step === START) {
        this.finished = true;
        return;
      }
      this.steps.push(step);
      const goesOn = step === QUERY_ONLY ? SUBJECT_GAP_GOES_ON : QUERY_GAP_GOES_ON;
      this.openGap = cell & goesOn ? step : BOTH;
      if (step !== SUBJECT_ONLY) this.i--;
      if (step !== QUERY_ONLY) this.j--;
    }
  }
}

/**
 * An optimal alignment under affine gap costs. Long pairs need memory for a few dozen rows only.
 * A local alignment with no positive score is empty. Of equal local scores, the first to end wins.
 */
export function alignPair(
  profile: QueryProfile,
  subject: Uint8Array,
  settings: PairSettings,
): PairAlignment {
  return new Aligner(profile, subject, settings).align();
}
