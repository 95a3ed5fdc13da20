/** The ends of a numeric track's axis. */
export type Extent = readonly [low: number, high: number];

/** A line's stretch from column `from` (included) to `to` (excluded). */
export interface Strip {
  from: number;
  to: number;
  /** The left edge of column `from`. */
  x: number;
  y: number;
  pitch: number;
  height: number;
  /** 0 where the cells are too small for letters. */
  font: number;
}

/** Some columns of a strip, and their edges. */
export interface Piece {
  from: number;
  to: number;
  left: number;
  right: number;
}

export function cutStrip(from: number, to: number, { x, pitch, from: first }: Strip): Piece {
  return { from, to, left: x + (from - first) * pitch, right: x + (to - first) * pitch };
}

/** The runs of one letter within a strip. */
export function runsIn(letters: string, strip: Strip): (Piece & { letter: string })[] {
  const runs = [];
  const end = Math.min(strip.to, letters.length);
  for (let from = strip.from, to = from; from < end; from = to) {
    while (to < end && letters[to] === letters[from]) to++;
    runs.push({ ...cutStrip(from, to, strip), letter: letters[from] });
  }
  return runs;
}

export const measureStrip = ({ from, to, pitch }: Strip): number => (to - from) * pitch;
