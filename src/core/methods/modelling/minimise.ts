/** Gives the value at `x`, and writes the gradient there. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

const MEMORY = 6;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

function addScaled(to: Float64Array, factor: number, from: Float64Array): Float64Array {
  for (let k = 0; k < to.length; k++) to[k] += factor * from[k];
  return to;
}

/** Moves `x` downhill by L-BFGS (Nocedal, Math Comp 35:773, 1980), no coordinate by over `stride` a step. */
export function minimise(
  x: Float64Array,
  objective: Objective,
  steps: number,
  stride: number,
): void {
  const history: { move: Float64Array; change: Float64Array; curvature: number }[] = [];
  let gradient = new Float64Array(x.length);
  let value = objective(x, gradient);
  for (let step = 0; step < steps; step++) {
    const uphill = gradient.slice();
    const shares = history.map(({ move, change, curvature }) => {
      const share = dot(move, uphill) / curvature;
      addScaled(uphill, -share, change);
      return share;
    });
    const [latest] = history;
    if (latest) addScaled(uphill, latest.curvature / dot(latest.change, latest.change) - 1, uphill);
    for (let k = history.length - 1; k >= 0; k--) {
      const { move, change, curvature } = history[k];
      addScaled(uphill, shares[k] - dot(change, uphill) / curvature, move);
    }

    let largest = stride;
    for (const part of uphill) largest = Math.max(largest, Math.abs(part));
    const slope = dot(uphill, gradient);
    const next = new Float64Array(x.length);
    for (let size = stride / largest; ; size /= 2) {
      if (!(size * slope > 1e-4)) return;
      const move = addScaled(new Float64Array(x.length), -size, uphill);
      const reached = objective(addScaled(x.slice(), 1, move), next);
      if (!(reached <= value - 1e-4 * size * slope)) continue;
      const change = addScaled(next.slice(), -1, gradient);
      const curvature = dot(move, change);
      if (curvature > 0 && history.unshift({ move, change, curvature }) > MEMORY) history.pop();
      addScaled(x, 1, move);
      [value, gradient] = [reached, next];
      break;
    }
  }
}
