/** Points and directions in space. Angles are in degrees. A missing point is NaN, and gives NaN. */
export type Vector = readonly [number, number, number];

export const DEGREES_PER_RADIAN = 180 / Math.PI;

/** Point `index` of an array that holds x, y and z of each point in turn. NaN outside the array. */
export function pointAt(xyz: ArrayLike<number>, index: number): Vector {
  if (index < 0 || 3 * index >= xyz.length) return [NaN, NaN, NaN];
  return [xyz[3 * index], xyz[3 * index + 1], xyz[3 * index + 2]];
}

/** x, y and z of some of the points. */
export function pickPoints(xyz: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  return new Float64Array(3 * indices.length).map(
    (_, k) => xyz[3 * indices[(k / 3) | 0] + (k % 3)],
  );
}

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vector, by: number): Vector => [a[0] * by, a[1] * by, a[2] * by];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const unit = (a: Vector): Vector => scale(a, 1 / norm(a));
export const distance = (a: Vector, b: Vector): number => norm(subtract(a, b));

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Between point `i` of one array and point `j` of another. It allocates nothing: for hot loops. */
export function squaredDistance(
  a: ArrayLike<number>,
  i: number,
  b: ArrayLike<number>,
  j: number,
): number {
  const x = a[3 * i] - b[3 * j];
  const y = a[3 * i + 1] - b[3 * j + 1];
  const z = a[3 * i + 2] - b[3 * j + 2];
  return x * x + y * y + z * z;
}

/** Applies a rotation and a translation, laid out as the model's `Motion`, to all points. */
export function movePoints(points: ArrayLike<number>, m: ArrayLike<number>): Float64Array {
  const result = new Float64Array(points.length);
  for (let k = 0; k < points.length; k += 3) {
    const x = points[k];
    const y = points[k + 1];
    const z = points[k + 2];
    result[k] = m[0] * x + m[1] * y + m[2] * z + m[3];
    result[k + 1] = m[4] * x + m[5] * y + m[6] * z + m[7];
    result[k + 2] = m[8] * x + m[9] * y + m[10] * z + m[11];
  }
  return result;
}

/** Between two directions, from 0 to 180. */
export function angleBetween(a: Vector, b: Vector): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b)) * DEGREES_PER_RADIAN;
}

/** The angle at `b`. */
export function bondAngle(a: Vector, b: Vector, c: Vector): number {
  return angleBetween(subtract(a, b), subtract(c, b));
}

/** About the bond from `b` to `c`, from -180 to 180, clockwise positive (IUPAC 1970). */
export function torsion(a: Vector, b: Vector, c: Vector, d: Vector): number {
  const [first, axis, last] = [subtract(b, a), subtract(c, b), subtract(d, c)];
  const normal = cross(axis, last);
  const sine = norm(axis) * dot(first, normal);
  return Math.atan2(sine, dot(cross(first, axis), normal)) * DEGREES_PER_RADIAN;
}

/** How far apart two torsions are, the short way round: from 0 to 180. */
export function torsionDifference(a: number, b: number): number {
  const difference = Math.abs(a - b) % 360;
  return difference > 180 ? 360 - difference : difference;
}

/** Where an atom `d` lies from three others: the length c-d, the angle b-c-d, the torsion a-b-c-d. */
export interface InternalCoordinates {
  length: number;
  angle: number;
  torsion: number;
}

export function placeAtom(a: Vector, b: Vector, c: Vector, place: InternalCoordinates): Vector {
  const axis = unit(subtract(c, b));
  const normal = unit(cross(subtract(b, a), axis));
  const [bend, twist] = [place.angle / DEGREES_PER_RADIAN, place.torsion / DEGREES_PER_RADIAN];
  const across = add(scale(cross(normal, axis), Math.cos(twist)), scale(normal, Math.sin(twist)));
  const direction = add(scale(axis, -Math.cos(bend)), scale(across, Math.sin(bend)));
  return add(c, scale(direction, place.length));
}
