/**
 * A block of the pairs to compare: every row with every column or, without columns, the rows among
 * themselves. A pair is the cell `row * width + column`; among rows, the row is the later one.
 */
export interface Tile {
  /** Sequence indices, ascending. */
  rows: Uint32Array;
  columns?: Uint32Array;
}

export function getTileWidth({ rows, columns }: Tile): number {
  return (columns ?? rows).length;
}

/** A tile has a bit for each pair: 8 MB at this size. */
const TILE_SIDE = 8192;

function blocks(members: readonly number[]): Uint32Array[] {
  const sorted = Uint32Array.from(members).sort();
  const count = Math.ceil(sorted.length / TILE_SIDE);
  const size = Math.ceil(sorted.length / count);
  return Array.from({ length: count }, (_, i) => sorted.slice(i * size, (i + 1) * size));
}

/** Tiles for all pairs within `members`, or between them and `others`, which share none with them. */
export function cutTiles(members: readonly number[], others?: readonly number[]): Tile[] {
  const own = blocks(members);
  if (others) return blocks(others).flatMap((columns) => own.map((rows) => ({ rows, columns })));
  return own.flatMap((rows, i) => [
    ...own.slice(0, i).map((columns) => ({ rows, columns })),
    { rows },
  ]);
}
