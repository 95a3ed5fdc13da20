import type { ResidueMap } from './path';

/** For each row, the columns `from` (included) to `to` (excluded). Neither ever falls. */
export interface Band {
  from: Int32Array;
  to: Int32Array;
}

/** Puts a row's scores in `scores`, by column. A pair that scores 0 or less is never made. */
export type RowScorer = (row: number, from: number, to: number, scores: Float64Array) => void;

export function wholeBand(rows: number, columns: number): Band {
  return { from: new Int32Array(rows), to: new Int32Array(rows).fill(columns) };
}

/** The cells within `margin` of the pairs, and of the rectangles between successive pairs. */
export function bandAround(partners: ResidueMap, columns: number, margin: number): Band {
  const rows = partners.length;
  const { from, to } = wholeBand(rows, columns);
  for (let i = 0, last = 0; i + margin < rows; i++) {
    if (partners[i] >= 0) last = partners[i];
    from[i + margin] = Math.max(0, last - margin);
  }
  for (let i = rows - 1, next = columns; i >= margin; i--) {
    if (partners[i] >= 0) next = partners[i];
    to[i - margin] = Math.min(columns, next + margin + 1);
  }
  return { from, to };
}

const ABOVE = 1;
const LEFT = 2;
const CONTINUES = 4;

/**
 * Finds the pairs, in the order of both chains, with the greatest sum of scores. Structures need it
 * because their scores depend on two positions, and a query profile cannot hold those.
 */
export class PathFinder {
  private readonly scores: Float64Array;
  /** By column plus one: the best sum that ends with this pair, and the best up to this cell. */
  private readonly ending: Float64Array;
  private readonly best: Float64Array;
  private moves = new Uint8Array(0);

  constructor(columns: number) {
    this.scores = new Float64Array(columns);
    this.ending = new Float64Array(columns + 1);
    this.best = new Float64Array(columns + 1);
  }

  /** Each unbroken run of pairs costs `gap`, however far it lies from the last. */
  find({ from, to }: Band, gap: number, scoreRow: RowScorer): ResidueMap {
    const rows = from.length;
    const offsets = new Int32Array(rows);
    let cells = 0;
    for (let i = 0; i < rows; i++) {
      offsets[i] = cells - from[i];
      cells += to[i] - from[i];
    }
    if (cells > this.moves.length) this.moves = new Uint8Array(cells);
    const { best, moves } = this;
    this.ending.fill(-Infinity);
    best.fill(0);
    for (let i = 0; i < rows; i++) {
      if (i) for (let j = to[i - 1]; j < to[i]; j++) best[j + 1] = best[j];
      scoreRow(i, from[i], to[i], this.scores);
      this.fillRow(from[i], to[i], offsets[i], gap);
    }

    const partners = new Int32Array(rows).fill(-1);
    for (let i = rows - 1, j = Infinity, inRun = false; i >= 0 && j >= 0;) {
      j = Math.min(j, to[i] - 1);
      const move = j < from[i] ? ABOVE : moves[offsets[i] + j];
      if (!inRun && move & LEFT) j--;
      else if (!inRun && move & ABOVE) i--;
      else {
        partners[i--] = j--;
        inRun = (move & CONTINUES) > 0;
      }
    }
    return partners;
  }

  private fillRow(from: number, to: number, offset: number, gap: number): void {
    const { scores, ending, best, moves } = this;
    let diagonalEnding = ending[from];
    let diagonalBest = best[from];
    let left = diagonalBest;
    ending[from] = -Infinity;
    for (let j = from; j < to; j++) {
      const above = best[j + 1];
      const score = scores[j];
      let move = 0;
      let sum = -Infinity;
      if (score > 0) {
        sum = diagonalBest - gap;
        if (diagonalEnding >= sum) {
          sum = diagonalEnding;
          move = CONTINUES;
        }
        sum += score;
      }
      diagonalEnding = ending[j + 1];
      diagonalBest = above;
      ending[j + 1] = sum;
      if (above >= sum) {
        sum = above;
        move |= ABOVE;
      }
      if (left > sum) move |= LEFT;
      else left = sum;
      best[j + 1] = left;
      moves[offset + j] = move;
    }
  }
}
