import type { GappedParameters } from './gappedParameters';

const density = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** The standard normal distribution function (Abramowitz and Stegun, formula 26.2.16). */
function below(z: number): number {
  const t = 1 / (1 + 0.33267 * Math.abs(z));
  const tail = density(z) * t * (0.4361836 + t * (-0.1201676 + t * 0.937298));
  return z < 0 ? tail : 1 - tail;
}

/**
 * The number of places where an alignment of this score could start and still fit in both
 * sequences, which stands for m · n in the E-value (Park et al., BMC Res Notes 5:286, 2012).
 */
export function effectiveArea(
  parameters: GappedParameters,
  score: number,
  m: number,
  n: number,
): number {
  const { lambda, growth, variance, ungapped, firstGap } = parameters;
  const span = growth * score + 2 * firstGap * (ungapped.growth - growth);
  const spread = Math.max(
    (2 * variance) / lambda,
    variance * score + 2 * firstGap * (ungapped.variance - variance),
  );
  const deviation = Math.sqrt(spread);
  const [y, z] = [(m - span) / deviation, (n - span) / deviation];
  const room = (x: number): number => Math.max(0, x * below(x) + density(x));
  return Math.max(1, spread * (room(y) * room(z) + below(y) * below(z)));
}
