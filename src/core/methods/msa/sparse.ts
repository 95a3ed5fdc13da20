/** A sparse matrix: row `i` has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface Sparse {
  starts: Int32Array;
  columns: Int32Array;
  values: Float32Array;
}

/** Collects a sparse matrix row by row. */
export class SparseBuilder {
  private readonly starts = [0];
  private columns = new Int32Array(1024);
  private values = new Float32Array(1024);
  private size = 0;

  add(column: number, value: number): void {
    if (this.size === this.columns.length) this.grow();
    this.columns[this.size] = column;
    this.values[this.size++] = value;
  }

  endRow(): void {
    this.starts.push(this.size);
  }

  finish(): Sparse {
    return {
      starts: Int32Array.from(this.starts),
      columns: this.columns.slice(0, this.size),
      values: this.values.slice(0, this.size),
    };
  }

  private grow(): void {
    const { columns, values } = this;
    this.columns = new Int32Array(2 * this.size);
    this.values = new Float32Array(2 * this.size);
    this.columns.set(columns);
    this.values.set(values);
  }
}

/** The matrix with its rows, and the entries within each, in the opposite order. */
export function reversed({ starts, columns, values }: Sparse): Sparse {
  return {
    starts: starts.map((start) => columns.length - start).reverse(),
    columns: columns.reverse(),
    values: values.reverse(),
  };
}

/** Sums values by column, for one row at a time. */
export class RowSums {
  private readonly sums: Float32Array;
  private readonly touched: Int32Array;
  private count = 0;

  constructor(width: number) {
    this.sums = new Float32Array(width);
    this.touched = new Int32Array(width);
  }

  /** The value must be positive. */
  add(column: number, value: number): void {
    if (this.sums[column] === 0) this.touched[this.count++] = column;
    this.sums[column] += value;
  }

  /** Writes the sums as a row, in no order, and clears them. */
  flush(builder: SparseBuilder): void {
    const { sums, touched } = this;
    for (let k = 0; k < this.count; k++) {
      const column = touched[k];
      builder.add(column, sums[column]);
      sums[column] = 0;
    }
    this.count = 0;
    builder.endRow();
  }
}
