/** A symmetric matrix without its diagonal: the value of `i > j` is at `rowStart(i) + j`. */
export interface Triangle {
  size: number;
  values: Float32Array | Float64Array;
}

/** Above this size values have single precision, which halves the memory. */
const MOST_IN_DOUBLE_PRECISION = 2000;

export function rowStart(i: number): number {
  return (i * (i - 1)) >>> 1;
}

export function triangleIndex(i: number, j: number): number {
  return i > j ? rowStart(i) + j : rowStart(j) + i;
}

/** Room for `cells` values of a triangle of this size. */
export function triangleValues(size: number, cells: number): Triangle['values'] {
  return size > MOST_IN_DOUBLE_PRECISION ? new Float32Array(cells) : new Float64Array(cells);
}

export function emptyTriangle(size: number): Triangle {
  return { size, values: triangleValues(size, rowStart(size)) };
}

export function copyTriangle({ size, values }: Triangle): Triangle {
  return { size, values: values.slice() };
}

export function toSquare({ size, values }: Triangle): Float64Array {
  const square = new Float64Array(size * size);
  for (let i = 1, cell = 0; i < size; i++) {
    for (let j = 0; j < i; j++) square[i * size + j] = square[j * size + i] = values[cell++];
  }
  return square;
}
