import { symmetricEigensystem } from '../eigen';
import { add, cross, dot, pointAt, scale, subtract, type Vector } from './vector';

/**
 * Rotates and moves all points so that the `guides` lie about the origin, spread most along x and
 * least along z, which is the view that hides least.
 */
export function alignToPrincipalAxes(xyz: readonly number[], guides: readonly Vector[]): number[] {
  const middle = scale(guides.reduce(add, [0, 0, 0]), 1 / (guides.length || 1));
  const covariance = new Float64Array(9);
  for (const guide of guides) {
    const offset = subtract(guide, middle);
    for (let k = 0; k < 9; k++) covariance[k] += offset[Math.floor(k / 3)] * offset[k % 3];
  }
  const { values, vectors } = symmetricEigensystem(covariance, 3);
  const [x, y] = [0, 1, 2]
    .sort((a, b) => values[b] - values[a])
    .map((k): Vector => [vectors[k], vectors[3 + k], vectors[6 + k]]);
  // The third eigenvector might point either way, and half the time give the mirror image.
  const axes = [x, y, cross(x, y)];
  return xyz.map((_, i) => dot(axes[i % 3], subtract(pointAt(xyz, Math.floor(i / 3)), middle)));
}
