import { softmax } from '../src/core/methods/predict/probability';

/** The features of each class, and the class that is right. */
export interface Case {
  features: number[][];
  wanted: number;
}

/** Gauss-Jordan elimination of an augmented matrix that is positive definite. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, k) => {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[k] / pivot[k];
      pivot.forEach((value, column) => (row[column] -= factor * value));
    }
  });
  return rows.map((row, k) => row[rows.length] / row[k]);
}

/** The weights of a multinomial logistic regression, by Newton's method. */
export function fitLogistic(cases: readonly Case[]): number[] {
  const size = cases[0].features[0].length;
  let weights = new Array<number>(size).fill(0);
  for (let round = 0; round < 10; round++) {
    const system = weights.map((_, j) =>
      Array.from({ length: size + 1 }, (_, k): number => (j === k ? 1e-3 : 0)),
    );
    for (const { features, wanted } of cases) {
      const chances = softmax(
        features.map((own) => own.reduce((sum, f, j) => sum + f * weights[j], 0)),
      );
      const means = weights.map((_, j) =>
        features.reduce((sum, own, c) => sum + chances[c] * own[j], 0),
      );
      for (let j = 0; j < size; j++) {
        system[j][size] += features[wanted][j] - means[j];
        for (let c = 0; c < features.length; c++) {
          for (let k = 0; k < size; k++)
            system[j][k] += chances[c] * (features[c][j] - means[j]) * (features[c][k] - means[k]);
        }
      }
    }
    weights = solve(system).map((step, j) => weights[j] + step);
  }
  return weights.map((weight) => Number(weight.toPrecision(4)));
}
