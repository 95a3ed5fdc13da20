import { InputError } from '../../model/errors';
import { bandAroundBestPath, fullBand, type Band } from './band';
import type { ColumnModel } from './columnModel';
import { CONTEXT, PAIR_MODEL } from './pairModel';
import { reversed, SparseBuilder, type Sparse } from './sparse';

/** Smaller probabilities are left out. */
export const LEAST_POSTERIOR = 0.01;

/** The cells of one job for the pool: about a twentieth of a second. */
export const JOB_CELLS = 2e6;

/** Larger pairs are confined to a band, at 12 bytes a cell. */
const MOST_CELLS = 4e6;
const LEAST_MARGIN = 64;

/** A row whose sum leaves this range is scaled back to 1. */
const HUGE = 1e60;

/**
 * The forward and backward sums over all alignments of two column models, in scaled linear space.
 * Besides a match there are short and long gaps in either direction: `down` passes over columns of
 * `a`, and `across` over columns of `b`.
 */
class Lattice {
  /** Per cell: the forward weight of ending in a match, and the odds of that match. */
  private forward = new Float64Array(0);
  private emission = new Float32Array(0);
  /** Cell (i, j) is at `offsets[i] + j`. */
  private offsets = new Int32Array(0);
  /** The logarithm of what row `i` of `forward` has been divided by. */
  private logScales = new Float64Array(0);

  // One row of each state, updated in place.
  private match = new Float64Array(0);
  private any = new Float64Array(0);
  private down = new Float64Array(0);
  private longDown = new Float64Array(0);

  /** Undefined if the weights spanned more than a double can hold, as the two sums then differ. */
  posteriors(a: ColumnModel, b: ColumnModel, band: Band): Sparse | undefined {
    this.allocate(a, b, band);
    const logTotal = this.sumForward(a, b, band);
    const { first, last } = band;
    const builder = new SparseBuilder();
    this.clearRows();
    let total = 0;
    for (let i = a.width; i >= 1; i--) {
      const logScale = this.logScales[i];
      if (i < a.width && this.logScales[i + 1] !== logScale) {
        this.scaleRows(Math.exp(logScale - this.logScales[i + 1]), first[i], last[i + 1]);
      }
      const ending = a.end[i] * Math.exp(logScale - logTotal);
      const beginning = this.backwardRow(a, b, i, first[i], last[i], ending, builder);
      total += beginning * a.begin[i] * Math.exp(-logScale);
      builder.endRow();
    }
    return Math.abs(total - 1) < 1e-3 ? reversed(builder.finish()) : undefined;
  }

  private allocate(a: ColumnModel, b: ColumnModel, { first, last }: Band): void {
    this.offsets = new Int32Array(a.width + 1);
    this.logScales = new Float64Array(a.width + 1);
    let cells = 0;
    for (let i = 1; i <= a.width; i++) {
      this.offsets[i] = cells - first[i];
      cells += last[i] - first[i] + 1;
    }
    if (cells > this.forward.length) {
      this.forward = new Float64Array(Math.ceil(cells * 1.25));
      this.emission = new Float32Array(this.forward.length);
    }
    this.match = new Float64Array(b.width + 2);
    this.any = new Float64Array(b.width + 2);
    this.down = new Float64Array(b.width + 2);
    this.longDown = new Float64Array(b.width + 2);
  }

  private clearRows(): void {
    for (const row of [this.match, this.any, this.down, this.longDown]) row.fill(0);
  }

  private scaleRows(factor: number, from: number, to: number): void {
    for (const row of [this.match, this.any, this.down, this.longDown]) {
      for (let j = from; j <= to; j++) row[j] *= factor;
    }
  }

  /** Gives the logarithm of the total weight. */
  private sumForward(a: ColumnModel, b: ColumnModel, { first, last }: Band): number {
    let logScale = 0;
    let logTotal = -Infinity;
    for (let i = 1; i <= a.width; i++) {
      this.logScales[i] = logScale;
      this.emitRow(a, b, i, first[i], last[i]);
      const ending = this.forwardRow(a, b, i, first[i], last[i], a.begin[i] * Math.exp(-logScale));
      if (ending === 0) continue;
      const logEnding = Math.log(ending * a.end[i]) + logScale;
      const larger = Math.max(logTotal, logEnding);
      logTotal = larger + Math.log1p(Math.exp(Math.min(logTotal, logEnding) - larger));
      if (ending > HUGE || ending < 1 / HUGE) {
        this.scaleRows(1 / ending, first[i], last[i]);
        logScale += Math.log(ending);
      }
    }
    return logTotal;
  }

  /** The odds of the amino acids alone; `forwardRow` adds the context. */
  private emitRow(a: ColumnModel, b: ColumnModel, i: number, from: number, to: number): void {
    const { emission } = this;
    const { odds } = b;
    const at = this.offsets[i];
    let empty = true;
    for (let code = 0; code < 20; code++) {
      const frequency = a.frequencies[i * 20 + code];
      if (frequency === 0) continue;
      const row = code * (b.width + 2);
      if (empty) for (let j = from; j <= to; j++) emission[at + j] = frequency * odds[row + j];
      else for (let j = from; j <= to; j++) emission[at + j] += frequency * odds[row + j];
      empty = false;
    }
  }

  /** Gives the weight of the alignments that end in this row. */
  private forwardRow(
    a: ColumnModel,
    b: ColumnModel,
    i: number,
    from: number,
    to: number,
    beginning: number,
  ): number {
    const { forward, emission, match, any, down, longDown } = this;
    const { context, site, opened, skip, longSkip, begin, end } = b;
    const { longOpen, longSwitch } = PAIR_MODEL;
    const at = this.offsets[i];
    const siteA = a.site[i];
    const openedA = a.opened[i];
    const skipA = a.skip[i];
    const longSkipA = a.longSkip[i];
    const longSiteA = siteA * longOpen;
    const c0 = a.context[i * CONTEXT] / 16;
    const c1 = a.context[i * CONTEXT + 1] / 16;
    const c2 = a.context[i * CONTEXT + 2] / 16;
    const c3 = a.context[i * CONTEXT + 3] / 16;
    const c4 = a.context[i * CONTEXT + 4] / 16;
    const c5 = a.context[i * CONTEXT + 5] / 16;
    let diagonal = any[from - 1];
    any[from - 1] = 0;
    let here = 0;
    let across = 0;
    let longAcross = 0;
    let long = 0;
    let ending = 0;
    for (let j = from; j <= to; j++) {
      // (1 + x/16)^16 stands for exp(x), here and in training: four products instead of a call.
      const k = j * CONTEXT;
      let odds =
        1 +
        (c0 * context[k] + c1 * context[k + 1]) +
        (c2 * context[k + 2] + c3 * context[k + 3]) +
        (c4 * context[k + 4] + c5 * context[k + 5]);
      odds *= odds;
      odds *= odds;
      odds *= odds;
      odds = Math.fround(odds * odds * emission[at + j]);
      emission[at + j] = odds;

      across = skip[j] * (here * (siteA + opened[j]) + across);
      longAcross = longSkip[j] * (here * longSiteA + long * longSwitch + longAcross);
      const above = match[j];
      const opening = above * site[j];
      const short = skipA * (opening + above * openedA + down[j]);
      long = longSkipA * (opening * longOpen + longDown[j]);
      here = odds * (diagonal + beginning * begin[j]);
      diagonal = any[j];
      any[j] = here + short + long + across + longAcross;
      down[j] = short;
      longDown[j] = long;
      match[j] = here;
      forward[at + j] = here;
      ending += here * end[j];
    }
    return ending;
  }

  /**
   * Backward weights are scaled so that their product with the forward ones is the posterior.
   * `match` holds them times the odds. Gives the weight of the alignments that begin in this row.
   */
  private backwardRow(
    a: ColumnModel,
    b: ColumnModel,
    i: number,
    from: number,
    to: number,
    ending: number,
    builder: SparseBuilder,
  ): number {
    const { forward, emission, match, down, longDown } = this;
    const { site, opened, skip, longSkip, begin, end } = b;
    const { longOpen, longSwitch } = PAIR_MODEL;
    const at = this.offsets[i];
    const siteA = a.site[i];
    const openedA = a.opened[i + 1];
    const skipA = a.skip[i + 1];
    const longSkipA = a.longSkip[i + 1];
    const longSiteA = siteA * longOpen;
    let diagonal = match[to + 1];
    match[to + 1] = 0;
    let across = 0;
    let longAcross = 0;
    let beginning = 0;
    for (let j = to; j >= from; j--) {
      across *= skip[j + 1];
      longAcross *= longSkip[j + 1];
      const short = skipA * down[j];
      const long = longSkipA * longDown[j];
      const here =
        diagonal +
        ending * end[j] +
        site[j] * (short + long * longOpen) +
        openedA * short +
        (siteA + opened[j + 1]) * across +
        longSiteA * longAcross;
      down[j] = diagonal + short;
      longDown[j] = diagonal + long + longSwitch * longAcross;
      across += diagonal;
      longAcross += diagonal;
      diagonal = match[j];
      const entering = here * emission[at + j];
      match[j] = entering;
      beginning += entering * begin[j];
      const posterior = here * forward[at + j];
      if (posterior >= LEAST_POSTERIOR) builder.add(j - 1, posterior);
    }
    return beginning;
  }
}

export type Posteriors = (a: ColumnModel, b: ColumnModel) => Sparse;

/**
 * Makes a function that gives, for each column of `a` (the rows, from 0), the probability that it
 * belongs with each column of `b`. The function keeps its working memory between calls.
 */
export function createPosteriors(): Posteriors {
  const lattice = new Lattice();
  return (a, b) => {
    const margin = Math.max(LEAST_MARGIN, Math.floor(MOST_CELLS / (2 * a.width)));
    const fits = a.width * b.width <= MOST_CELLS;
    const widest = fits ? fullBand(a.width, b.width) : bandAroundBestPath(a, b, margin);
    const found =
      lattice.posteriors(a, b, widest) ??
      lattice.posteriors(a, b, bandAroundBestPath(a, b, LEAST_MARGIN));
    if (found) return found;
    throw new InputError(
      'These sequences need a gap so long that its probability is too small to compute with.',
      'Align the parts before and after the gap separately, or align a pair with needle.',
    );
  };
}
