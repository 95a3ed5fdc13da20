import { STRIDE } from '../../model/residues';
import type { PairSettings } from './alignPair';
import { gapCost, type GapCost } from './gaps';

const NEVER = -(1 << 29);

/** Optimal scores without traceback (Gotoh, J Mol Biol 162:705, 1982), for one query. */
export class AffineScorer {
  private readonly length: number;
  /** By residue code, then query position, so that a subject residue reads one run. */
  private readonly scores: Int8Array;
  private readonly best: Int32Array;
  private readonly across: Int32Array;

  constructor(
    profile: Int8Array,
    private readonly gaps: GapCost,
  ) {
    const length = (this.length = (profile.length / STRIDE) | 0);
    this.scores = new Int8Array(profile.length);
    for (let i = 0; i < profile.length; i++) {
      this.scores[(i % STRIDE) * length + ((i / STRIDE) | 0)] = profile[i];
    }
    this.best = new Int32Array(length);
    this.across = new Int32Array(length);
  }

  score(subject: Uint8Array, mode: PairSettings['mode']): number {
    if (mode === 'local') return this.scoreInBand(subject, 0, this.length + subject.length);
    const { best, length, gaps } = this;
    for (let i = 0; i < length; i++) best[i] = -gapCost(gaps, i + 1);
    this.across.fill(NEVER);
    let top = best[length - 1];
    for (let j = 0; j < subject.length; j++) {
      const corner = mode === 'global' ? -gapCost(gaps, j) : 0;
      const edge = mode === 'global' ? -gapCost(gaps, j + 1) : 0;
      this.column(subject[j], 0, length, corner, edge - gaps.first, NEVER);
      top = Math.max(top, best[length - 1]);
    }
    return mode === 'global' ? best[length - 1] : top;
  }

  /** The best local score within `reach` of a diagonal (query position minus subject position). */
  scoreInBand(subject: Uint8Array, diagonal: number, reach: number): number {
    const { best, length } = this;
    best.fill(0);
    this.across.fill(0);
    let top = 0;
    const end = Math.min(subject.length, length - diagonal + reach);
    for (let j = Math.max(0, -diagonal - reach); j < end; j++) {
      const from = Math.max(0, j + diagonal - reach);
      const to = Math.min(length, j + diagonal + reach + 1);
      top = Math.max(top, this.column(subject[j], from, to, from ? best[from - 1] : 0, 0, 0));
    }
    return top;
  }

  /** Fills a column and returns its best cell. `max(a, b)` is `a - (d & d >> 31)` with `d = a - b`. */
  private column(
    code: number,
    from: number,
    to: number,
    diagonal: number,
    down: number,
    floor: number,
  ): number {
    const { scores, best, across } = this;
    const { first, extend } = this.gaps;
    const row = code * this.length;
    let top = 0;
    for (let i = from; i < to; i = (i + 1) | 0) {
      const before = best[i];
      let gap = (before - first) | 0;
      let d = (gap - across[i] + extend) | 0;
      across[i] = gap = (gap - (d & (d >> 31))) | 0;
      let cell = (diagonal + scores[(row + i) | 0]) | 0;
      d = (cell - floor) | 0;
      cell = (cell - (d & (d >> 31))) | 0;
      d = (cell - gap) | 0;
      cell = (cell - (d & (d >> 31))) | 0;
      if (cell > top) top = cell;
      d = (cell - down) | 0;
      best[i] = cell - (d & (d >> 31));
      // A gap never gains by reopening, so the next one need not wait for this cell's last maximum.
      d = (d - first + extend) | 0;
      down = (cell - first - (d & (d >> 31))) | 0;
      diagonal = before;
    }
    return top;
  }
}
