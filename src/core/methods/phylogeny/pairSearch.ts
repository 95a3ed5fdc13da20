import { triangleIndex, rowStart, type Triangle } from './triangle';

/**
 * Finds the pair with the least `d(i, j) - offset(i) - offset(j)`, join after join, and reads only a
 * few rows each time. The answer is exact. Each row keeps the least `d(i, j) - offset(j)` that it had
 * when it was last read; no offset has since risen by more than the sum of each join's greatest
 * rise, the drift; so a row whose old minimum, less that drift, cannot win is passed over.
 */
export class PairSearch {
  /** The rows in use, ascending. The first `count` are valid. */
  readonly active: Int32Array;
  count: number;
  /** The pair found by `find`. */
  high = 0;
  low = 0;

  private readonly distances: Triangle['values'];
  /** -Infinity for a row out of use, so that a scan needs no test to skip it. */
  private readonly offsets: Float64Array;
  /** A row's minimum plus the drift at the time when it was found. */
  private readonly floors: Float64Array;
  private drift = 0;
  private best = Infinity;

  constructor({ size, values }: Triangle) {
    this.distances = values;
    this.count = size;
    this.active = Int32Array.from({ length: size }, (_, i) => i);
    this.offsets = new Float64Array(size);
    this.floors = new Float64Array(size).fill(-Infinity);
  }

  /** Sets each offset to `sums[i] * scale`. Called before `find`, by methods that have offsets. */
  setOffsets(sums: Float64Array, scale: number): void {
    const { active, count, offsets, low } = this;
    let rise = -Infinity;
    for (let a = 0; a < count; a++) {
      const i = active[a];
      const offset = sums[i] * scale;
      // The row of the last join is exempt: `find` enters its pairs afresh.
      if (i !== low && offset - offsets[i] > rise) rise = offset - offsets[i];
      offsets[i] = offset;
    }
    this.drift += rise;
  }

  find(): void {
    const { active, count, offsets, floors, distances, drift, low } = this;
    floors[low] = -Infinity;
    let likeliest = 1;
    let lowest = Infinity;
    for (let a = 1; a < count; a++) {
      const i = active[a];
      if (i > low) {
        floors[i] = Math.min(floors[i], distances[triangleIndex(i, low)] - offsets[low] + drift);
      }
      if (i !== low && floors[i] - offsets[i] < lowest) {
        lowest = floors[i] - offsets[i];
        likeliest = a;
      }
    }
    this.best = Infinity;
    this.scan(active[likeliest]);
    for (let a = 1; a < count; a++) {
      const i = active[a];
      if (floors[i] - drift - offsets[i] < this.best) this.scan(i);
    }
  }

  /**
   * Among four rows, a pair ties exactly with the other two, but BIONJ's branch lengths depend on
   * which is joined. Rounding differs between browsers, so the pair without the last row is taken.
   */
  breakLastTie(): void {
    const { active, count, low, high } = this;
    if (count === 4 && high === active[3])
      [this.low, this.high] = active.subarray(0, 3).filter((row) => row !== low);
  }

  /** Takes row `high` out of use. The joined cluster's distances are to be put in row `low`. */
  retire(): void {
    const place = this.active.indexOf(this.high);
    this.active.copyWithin(place, place + 1, this.count--);
    this.offsets[this.high] = -Infinity;
  }

  private scan(i: number): void {
    const { distances, offsets } = this;
    const start = rowStart(i);
    let least = Infinity;
    let partner = 0;
    for (let j = 0; j < i; j++) {
      const value = distances[start + j] - offsets[j];
      if (value < least) {
        least = value;
        partner = j;
      }
    }
    this.floors[i] = least + this.drift;
    if (least - offsets[i] < this.best) {
      this.best = least - offsets[i];
      this.high = i;
      this.low = partner;
    }
  }
}
