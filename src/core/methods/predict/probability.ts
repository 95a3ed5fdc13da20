import { sum } from '../../model/collections';

/** The index of the largest value; of equals, the first. */
export function argmax(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

export function softmax(scores: ArrayLike<number>): number[] {
  const top = scores[argmax(scores)];
  const odds: number[] = [];
  for (let i = 0; i < scores.length; i++) odds.push(Math.exp(scores[i] - top));
  const total = sum(odds);
  return odds.map((value) => value / total);
}

export function logistic(score: number): number {
  return 1 / (1 + Math.exp(-score));
}

/** As many decimals as a probability is worth in a track. */
export function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}

/** The same number of values for each residue, one residue after another. */
export type PerResidue = Float32Array;

export function perResidue(
  length: number,
  width: number,
  valuesAt: (residue: number) => ArrayLike<number>,
): PerResidue {
  const values = new Float32Array(length * width);
  for (let i = 0; i < length; i++) values.set(valuesAt(i), i * width);
  return values;
}

export function eachResidue<T>(
  values: PerResidue,
  width: number,
  read: (own: Float32Array, residue: number) => T,
): T[] {
  return Array.from({ length: values.length / width }, (_, i) =>
    read(values.subarray(i * width, (i + 1) * width), i),
  );
}

/** A temperature and a bias per class, fitted so that scores turn into true probabilities. */
export interface Calibration {
  scale: number;
  bias: number[];
}

export function calibrated(scores: PerResidue, { scale, bias }: Calibration): PerResidue {
  const width = bias.length;
  return perResidue(scores.length / width, width, (i) =>
    softmax(bias.map((shift, state) => scale * scores[i * width + state] + shift)),
  );
}
