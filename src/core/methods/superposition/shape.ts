import type { Points } from './motion';

/** Cells are 2 Å wide, and the grid wraps round, so that its size is bounded. */
const CELLS_PER_ANGSTROM = 0.5;
const SIDE = 64;
/** Makes every cell number positive, so that `| 0` rounds down. */
const ORIGIN = 2 ** 20;
const REACH = 3;

const cellAlong = (coordinate: number): number => (coordinate * CELLS_PER_ANGSTROM + ORIGIN) | 0;
const wrapped = (x: number, y: number, z: number): number =>
  ((x & (SIDE - 1)) * SIDE + (y & (SIDE - 1))) * SIDE + (z & (SIDE - 1));

export const findCell = (x: number, y: number, z: number): number =>
  wrapped(cellAlong(x), cellAlong(y), cellAlong(z));

const gridDistances = new Uint8Array(SIDE ** 3);

/** For each cell, one more than the index of the nearest point within 6 Å, or 0. */
export function nearestGrid(points: Points): Uint16Array {
  const nearest = new Uint16Array(SIDE ** 3);
  gridDistances.fill(16 * REACH * REACH);
  for (let point = 0; 3 * point < points.length; point++) {
    const x = points[3 * point] * CELLS_PER_ANGSTROM + ORIGIN - 0.5;
    const y = points[3 * point + 1] * CELLS_PER_ANGSTROM + ORIGIN - 0.5;
    const z = points[3 * point + 2] * CELLS_PER_ANGSTROM + ORIGIN - 0.5;
    for (let u = (x - REACH + 1) | 0; u < x + REACH; u++) {
      for (let v = (y - REACH + 1) | 0; v < y + REACH; v++) {
        const flat = (u - x) ** 2 + (v - y) ** 2;
        if (flat >= REACH * REACH) continue;
        for (let w = (z - REACH + 1) | 0; w < z + REACH; w++) {
          const distance = (16 * (flat + (w - z) ** 2)) | 0;
          const cell = wrapped(u, v, w);
          if (distance >= gridDistances[cell]) continue;
          gridDistances[cell] = distance;
          nearest[cell] = point + 1;
        }
      }
    }
  }
  return nearest;
}

/** The unit vector along which the chain runs at each residue. Over four bonds, a helix is straight. */
export function findDirections(points: Points): Points {
  const directions = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    const before = Math.max(0, at - 6);
    const after = Math.min(points.length - 3, at + 6);
    const x = points[after] - points[before];
    const y = points[after + 1] - points[before + 1];
    const z = points[after + 2] - points[before + 2];
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    directions[at] = x / length;
    directions[at + 1] = y / length;
    directions[at + 2] = z / length;
  }
  return directions;
}
