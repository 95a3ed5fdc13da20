/** How trained models are kept: JSON, with arrays in base64. `training/` writes them. */
import { fromBase64 } from '../../model/base64';

export const WEIGHTS_VERSION = 1;

/** Row `i` is signed bytes times `steps[i]`. Steps and biases are little-endian floats. */
export interface StoredMatrix {
  weights: string;
  steps: string;
  bias: string;
}

export interface Matrix {
  rows: number;
  columns: number;
  values: Float64Array;
  bias: Float64Array;
}

function decodeFloats(base64: string): Float64Array {
  const view = new DataView(fromBase64(base64).buffer);
  return Float64Array.from({ length: view.byteLength / 4 }, (_, i) => view.getFloat32(4 * i, true));
}

export function readMatrix(stored: StoredMatrix): Matrix {
  const weights = new Int8Array(fromBase64(stored.weights).buffer);
  const steps = decodeFloats(stored.steps);
  const columns = weights.length / steps.length;
  const values = new Float64Array(weights.length);
  for (let row = 0, at = 0; row < steps.length; row++) {
    for (let column = 0; column < columns; column++, at++) values[at] = weights[at] * steps[row];
  }
  return { rows: steps.length, columns, values, bias: decodeFloats(stored.bias) };
}
