import type { Matrix } from './stored';

/** Rows of zeros before and after the values, as many as the widest convolution reaches. */
export const MARGIN = 8;

/** Three positions by four outputs are summed at once, which about fills the registers. */
const [POSITIONS, OUTPUTS] = [3, 4];

/** A vector at each position. Position `i` starts at `(MARGIN + i) * channels`. */
export interface Signal {
  length: number;
  channels: number;
  values: Float64Array;
}

export function zeros(length: number, channels: number): Signal {
  const rows = length + 2 * MARGIN + POSITIONS;
  return { length, channels, values: new Float64Array(rows * channels) };
}

export function rectify({ values }: Signal): void {
  // Equal to max(v, 0), without a branch that the processor could not predict.
  for (let i = 0; i < values.length; i++) values[i] = (values[i] + Math.abs(values[i])) * 0.5;
}

/** The same matrix with rows of zeros added, so that `addConvolution` can take it. */
export function padRows(matrix: Matrix): Matrix {
  const rows = Math.ceil(matrix.rows / OUTPUTS) * OUTPUTS;
  const [values, bias] = [new Float64Array(rows * matrix.columns), new Float64Array(rows)];
  values.set(matrix.values);
  bias.set(matrix.bias);
  return { ...matrix, rows, values, bias };
}

/** Adds the convolution of `input` to `output`. A row of the matrix holds its taps in turn. */
export function addConvolution(
  input: Signal,
  matrix: Matrix,
  dilation: number,
  output: Signal,
): void {
  const { length, channels, values } = input;
  const reach = ((matrix.columns / channels - 1) / 2) * dilation;
  for (let position = MARGIN; position < MARGIN + length; position += POSITIONS) {
    const from = (position - reach) * channels;
    addBlock(values, from, channels, dilation, matrix, output.values, position * matrix.rows);
  }
  output.values.fill(0, (MARGIN + length) * matrix.rows);
}

/** `| 0` spares the engine its checks for overflow, which would cost as much as the arithmetic. */
// prettier-ignore
function addBlock(
  x: Float64Array, from: number, channels: number, dilation: number,
  { rows, columns, values: w, bias }: Matrix, y: Float64Array, to: number,
): void {
  const channels2 = 2 * channels, columns2 = 2 * columns, columns3 = 3 * columns;
  for (let row = 0; row < rows; row += OUTPUTS) {
    let a0 = bias[row], a1 = bias[row + 1], a2 = bias[row + 2], a3 = bias[row + 3];
    let b0 = a0, b1 = a1, b2 = a2, b3 = a3, c0 = a0, c1 = a1, c2 = a2, c3 = a3;
    const rowEnd = (row + 1) * columns;
    for (let k = row * columns, tap = from; k < rowEnd; tap += dilation * channels) {
      for (let i = tap, end = tap + channels; i < end; i = (i + 1) | 0, k = (k + 1) | 0) {
        const a = x[i], b = x[(i + channels) | 0], c = x[(i + channels2) | 0];
        let v = w[k];
        a0 += a * v; b0 += b * v; c0 += c * v;
        v = w[(k + columns) | 0];
        a1 += a * v; b1 += b * v; c1 += c * v;
        v = w[(k + columns2) | 0];
        a2 += a * v; b2 += b * v; c2 += c * v;
        v = w[(k + columns3) | 0];
        a3 += a * v; b3 += b * v; c3 += c * v;
      }
    }
    let at = to + row;
    y[at] += a0; y[at + 1] += a1; y[at + 2] += a2; y[at + 3] += a3;
    at += rows;
    y[at] += b0; y[at + 1] += b1; y[at + 2] += b2; y[at + 3] += b3;
    at += rows;
    y[at] += c0; y[at + 1] += c1; y[at + 2] += c2; y[at + 3] += c3;
  }
}
