/** The log of the gamma function for `x > 0`, to 12 digits: Stirling's series, from 10 upwards. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < 10; x++) product *= x;
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + series + Math.log(Math.sqrt(2 * Math.PI) / product);
}
