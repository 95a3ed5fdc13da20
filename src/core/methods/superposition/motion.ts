import { symmetricEigensystem } from '../eigen';
import type { ResidueMap } from '../pairwise/path';

/** x, y and z of each point in turn, in ångströms. */
export type Points = Float64Array;

/** A rotation and then a translation, laid out as the model's `Motion`. */
export type Rigid = Float64Array;

export const identity = (): Rigid => Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);

export function inverse(m: Rigid): Rigid {
  const result = new Float64Array(12);
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      result[4 * row + column] = m[4 * column + row];
      result[4 * row + 3] -= m[4 * column + row] * m[4 * column + 3];
    }
  }
  return result;
}

/** Horn's symmetric 4 × 4 matrix, whose leading eigenvector is the best rotation's quaternion. */
const key = new Float64Array(16);
const quaternion = new Float64Array(4);

/**
 * Newton's method finds the largest root of the characteristic polynomial, and a row of the
 * adjugate is then its eigenvector (Theobald, Acta Cryst A61:478, 2005). That fails where the root
 * is double, as for points on a line, and Jacobi's slower method takes over.
 */
function findQuaternion(): void {
  let norm = 0;
  for (let k = 0; k < 16; k++) norm += key[k] * key[k];
  // With unit norm, the roots lie within ±√3/2 and the thresholds below need no scale.
  const scale = 1 / Math.sqrt(norm);
  const a = key[0] * scale;
  const b = key[1] * scale;
  const c = key[2] * scale;
  const d = key[3] * scale;
  const e = key[5] * scale;
  const f = key[6] * scale;
  const g = key[7] * scale;
  const h = key[10] * scale;
  const i = key[11] * scale;
  const j = key[15] * scale;
  const cubes =
    (a * a * a + e * e * e + h * h * h + j * j * j) / 3 +
    (b * b * (a + e) + c * c * (a + h) + d * d * (a + j)) +
    (f * f * (e + h) + g * g * (e + j) + i * i * (h + j)) +
    2 * (b * c * f + b * d * g + c * d * i + f * g * i);
  const determinant =
    (a * e - b * b) * (h * j - i * i) -
    (a * f - b * c) * (f * j - g * i) +
    (a * g - b * d) * (f * i - g * h) +
    (b * f - c * e) * (c * j - d * i) -
    (b * g - d * e) * (c * i - d * h) +
    (c * g - d * f) ** 2;
  let root = 0.867;
  for (let round = 0, step = 1; round < 40 && step > 1e-11; round++) {
    const square = root * root;
    step =
      (((square - 0.5) * root - cubes) * root + determinant) / ((4 * square - 1) * root - cubes);
    root -= step;
  }
  const p = a - root;
  const q = e - root;
  const r = h - root;
  const s = j - root;
  const ww = q * (r * s - i * i) - f * (f * s - g * i) + g * (f * i - g * r);
  const xx = p * (r * s - i * i) - c * (c * s - d * i) + d * (c * i - d * r);
  const yy = p * (q * s - g * g) - b * (b * s - d * g) + d * (b * g - d * q);
  const zz = p * (q * r - f * f) - b * (b * r - c * f) + c * (b * f - c * q);
  const wx = -b * (r * s - i * i) + f * (c * s - d * i) - g * (c * i - d * r);
  const wy = b * (f * s - g * i) - q * (c * s - d * i) + g * (c * g - d * f);
  const wz = -b * (f * i - g * r) + q * (c * i - d * r) - f * (c * g - d * f);
  const xy = -p * (f * s - g * i) + b * (c * s - d * i) - d * (c * g - d * f);
  const xz = p * (f * i - g * r) - b * (c * i - d * r) + c * (c * g - d * f);
  const yz = -p * (q * i - f * g) + b * (b * i - d * f) - c * (b * g - d * q);
  // The diagonal is negative, and its largest entry marks the row with least rounding error.
  const least = Math.min(ww, xx, yy, zz);
  if (!(least < -1e-4)) findQuaternionSlowly();
  else if (least === ww) setQuaternion(ww, wx, wy, wz);
  else if (least === xx) setQuaternion(wx, xx, xy, xz);
  else if (least === yy) setQuaternion(wy, xy, yy, yz);
  else setQuaternion(wz, xz, yz, zz);
}

function findQuaternionSlowly(): void {
  const { values, vectors } = symmetricEigensystem(key, 4);
  const top = values.indexOf(Math.max(...values));
  for (let k = 0; k < 4; k++) quaternion[k] = vectors[4 * k + top];
}

function setQuaternion(w: number, x: number, y: number, z: number): void {
  const scale = 1 / Math.sqrt(w * w + x * x + y * y + z * z);
  quaternion[0] = w * scale;
  quaternion[1] = x * scale;
  quaternion[2] = y * scale;
  quaternion[3] = z * scale;
}

/** Pairs of points to superpose, with their weights. The arrays are reused from fit to fit. */
export class PointPairs {
  /** For each pair, the point that moves and then the point that stays. */
  readonly xyz: Float64Array;
  readonly weights: Float64Array;
  count = 0;

  constructor(capacity: number) {
    this.xyz = new Float64Array(6 * capacity);
    this.weights = new Float64Array(capacity);
  }

  add(mobile: Points, i: number, fixed: Points, j: number, weight = 1): void {
    const { xyz } = this;
    const at = 6 * this.count;
    xyz[at] = mobile[3 * i];
    xyz[at + 1] = mobile[3 * i + 1];
    xyz[at + 2] = mobile[3 * i + 2];
    xyz[at + 3] = fixed[3 * j];
    xyz[at + 4] = fixed[3 * j + 1];
    xyz[at + 5] = fixed[3 * j + 2];
    this.weights[this.count++] = weight;
  }

  squaredDistance(pair: number, m: Rigid): number {
    const { xyz } = this;
    const at = 6 * pair;
    const x = xyz[at];
    const y = xyz[at + 1];
    const z = xyz[at + 2];
    const dx = m[0] * x + m[1] * y + m[2] * z + m[3] - xyz[at + 3];
    const dy = m[4] * x + m[5] * y + m[6] * z + m[7] - xyz[at + 4];
    const dz = m[8] * x + m[9] * y + m[10] * z + m[11] - xyz[at + 5];
    return dx * dx + dy * dy + dz * dz;
  }

  /** Over all pairs, whatever their weights. */
  rmsd(m: Rigid): number {
    let sum = 0;
    for (let pair = 0; pair < this.count; pair++) sum += this.squaredDistance(pair, m);
    return Math.sqrt(sum / this.count);
  }

  /**
   * Puts in `m` the motion with the least weighted sum of squared distances over the pairs `from`
   * to `to` (Horn, J Opt Soc Am A 4:629, 1987). It is never a reflection. Without any weight,
   * `m` stays as it is.
   */
  fit(m: Rigid, from = 0, to = this.count): Rigid {
    const { xyz, weights } = this;
    // Plain variables stay in registers: this loop is the heart of structure alignment.
    // prettier-ignore
    let total = 0, ax = 0, ay = 0, az = 0, bx = 0, by = 0, bz = 0,
      xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0;
    for (let pair = from, at = 6 * from; pair < to; pair++, at += 6) {
      const weight = weights[pair];
      const x = weight * xyz[at];
      const y = weight * xyz[at + 1];
      const z = weight * xyz[at + 2];
      const u = xyz[at + 3];
      const v = xyz[at + 4];
      const w = xyz[at + 5];
      total += weight;
      ax += x;
      ay += y;
      az += z;
      bx += weight * u;
      by += weight * v;
      bz += weight * w;
      xx += x * u;
      xy += x * v;
      xz += x * w;
      yx += y * u;
      yy += y * v;
      yz += y * w;
      zx += z * u;
      zy += z * v;
      zz += z * w;
    }
    if (!(total > 0)) return m;
    bx /= total;
    by /= total;
    bz /= total;
    xx -= ax * bx;
    yy -= ay * by;
    zz -= az * bz;
    key[0] = xx + yy + zz;
    key[5] = xx - yy - zz;
    key[10] = yy - xx - zz;
    key[15] = zz - xx - yy;
    key[1] = key[4] = yz - ay * bz - (zy - az * by);
    key[2] = key[8] = zx - az * bx - (xz - ax * bz);
    key[3] = key[12] = xy - ax * by - (yx - ay * bx);
    key[6] = key[9] = xy - ax * by + (yx - ay * bx);
    key[7] = key[13] = zx - az * bx + (xz - ax * bz);
    key[11] = key[14] = yz - ay * bz + (zy - az * by);
    findQuaternion();
    setRotation(m);
    m[3] = bx - (m[0] * ax + m[1] * ay + m[2] * az) / total;
    m[7] = by - (m[4] * ax + m[5] * ay + m[6] * az) / total;
    m[11] = bz - (m[8] * ax + m[9] * ay + m[10] * az) / total;
    return m;
  }
}

function setRotation(m: Rigid): void {
  const w = quaternion[0];
  const x = quaternion[1];
  const y = quaternion[2];
  const z = quaternion[3];
  m[0] = 1 - 2 * (y * y + z * z);
  m[1] = 2 * (x * y - w * z);
  m[2] = 2 * (x * z + w * y);
  m[4] = 2 * (x * y + w * z);
  m[5] = 1 - 2 * (x * x + z * z);
  m[6] = 2 * (y * z - w * x);
  m[8] = 2 * (x * z - w * y);
  m[9] = 2 * (y * z + w * x);
  m[10] = 1 - 2 * (x * x + y * y);
}

export function pairPoints(
  mobile: Points,
  fixed: Points,
  partners: ResidueMap,
  pairs = new PointPairs(partners.length),
): PointPairs {
  pairs.count = 0;
  for (let i = 0; i < partners.length; i++) {
    if (partners[i] >= 0) pairs.add(mobile, i, fixed, partners[i]);
  }
  return pairs;
}
