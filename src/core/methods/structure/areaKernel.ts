import { sumBy } from '../../model/collections';
import { mapJobs, type Work } from '../../model/context';
import { inlinePool, type Kernel } from '../../model/pool';
import { AccessibleSurface, measureReach } from './area';
import type { Spheres } from './atomSet';
import { pickPoints } from './vector';

/** The atoms to measure come first; the rest only surround them. */
interface Piece extends Spheres {
  measured: number;
}

/** About as long to measure as a worker takes to start. */
const PIECE_ATOMS = 10_000;

export const areaKernel: Kernel<{ probe: number }, Piece, Float64Array> = {
  name: 'area',
  prepare:
    ({ probe }) =>
    (piece) => {
      const surface = new AccessibleSurface(piece, probe);
      return Float64Array.from({ length: piece.measured }, (_, atom) => surface.area(atom));
    },
};

/** Atoms `from` to `to`, with all others that lie within reach of the box around them. */
function cutPiece({ xyz, radii }: Spheres, from: number, to: number, reach: number): Piece {
  const kept = Array.from({ length: to - from }, (_, k) => from + k);
  const ends = [0, 1, 2].map((axis) => {
    const along = kept.map((atom) => xyz[3 * atom + axis]);
    return [Math.min(...along) - reach, Math.max(...along) + reach];
  });
  const isNear = (atom: number): boolean =>
    ends.every(([low, high], axis) => xyz[3 * atom + axis] >= low && xyz[3 * atom + axis] <= high);
  for (let atom = 0; atom < radii.length; atom++) {
    if ((atom < from || atom >= to) && isNear(atom)) kept.push(atom);
  }
  const own = Float64Array.from(kept, (atom) => radii[atom]);
  return { measured: to - from, xyz: pickPoints(xyz, kept), radii: own };
}

/** The accessible area of each atom of each set, in Å². Large sets divide over the pool too. */
export async function measureAccessibleAreas(
  work: Work,
  sets: readonly Spheres[],
  probe: number,
): Promise<Float64Array[]> {
  const areas = sets.map(({ radii }) => new Float64Array(radii.length));
  const places = sets.flatMap(({ radii: { length } }, set) =>
    Array.from({ length: Math.ceil(length / PIECE_ATOMS) }, (_, k) => ({
      set,
      from: k * PIECE_ATOMS,
      to: Math.min(length, (k + 1) * PIECE_ATOMS),
    })),
  );
  const reaches = sets.map((spheres) => measureReach(spheres, probe));
  const pieces = places.map(({ set, from, to }) => cutPiece(sets[set], from, to, reaches[set]));
  const atoms = sumBy(areas, ({ length }) => length);
  const pool = atoms > 2 * PIECE_ATOMS ? work.pool : inlinePool;
  const measured = await mapJobs({ ...work, pool }, areaKernel, { probe }, pieces);
  places.forEach(({ set, from }, k) => areas[set].set(measured[k], from));
  return areas;
}
