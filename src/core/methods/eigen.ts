export interface Eigensystem {
  values: Float64Array;
  /** Component `i` of vector `k` is at `i * size + k`. The vectors are orthonormal. */
  vectors: Float64Array;
}

/** The eigenvalues and vectors of a small symmetric matrix, by Jacobi's rotations. */
export function symmetricEigensystem(matrix: ArrayLike<number>, size: number): Eigensystem {
  const a = Float64Array.from(matrix);
  const vectors = new Float64Array(size * size);
  for (let i = 0; i < size; i++) vectors[i * size + i] = 1;
  const negligible = 1e-16 * a.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const rotate = (m: Float64Array, x: number, y: number, cos: number, sin: number): void => {
    const first = m[x];
    m[x] = cos * first - sin * m[y];
    m[y] = sin * first + cos * m[y];
  };
  for (let rotated = true; rotated;) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (!(Math.abs(a[p * size + q]) > negligible)) continue;
        rotated = true;
        const angle = Math.atan((2 * a[p * size + q]) / (a[q * size + q] - a[p * size + p])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (let k = 0; k < size; k++) rotate(a, k * size + p, k * size + q, cos, sin);
        for (let k = 0; k < size; k++) rotate(a, p * size + k, q * size + k, cos, sin);
        for (let k = 0; k < size; k++) rotate(vectors, k * size + p, k * size + q, cos, sin);
        a[p * size + q] = a[q * size + p] = 0;
      }
    }
  }
  return { values: Float64Array.from({ length: size }, (_, k) => a[k * size + k]), vectors };
}
