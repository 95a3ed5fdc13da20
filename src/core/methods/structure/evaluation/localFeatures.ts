import { NeighbourGrid } from '../grid';
import { findHydrogenBonds } from '../hydrogenBonds';
import { placeAtom, pointAt, type Vector } from '../vector';
import { measureBurial, type Neighbour, type Scaffold } from './scaffold';

/** Further atoms leave a side chain all the room that it wants, in Å. */
const AMPLE_ROOM = 6;
const STAGGERED_CHI1 = [-60, 180, 60];

/** Moves the cut in the circle to `from`, where few residues lie, so that no basin is split. */
const unwrapped = (angle: number, from: number): number => (angle < from ? angle + 360 : angle);

/** The distance from a place to the nearest of some atoms that is not of residue `own`. */
function clearance(
  columns: readonly Float64Array[],
): (place: Vector, own: number, span: number) => number {
  const grids = columns.map((xyz) => new NeighbourGrid(xyz, AMPLE_ROOM));
  return (place, own, span) => {
    let least = AMPLE_ROOM ** 2;
    const visit = (residue: number, squared: number): void => {
      if (squared < least && Math.abs(residue - own) > span) least = squared;
    };
    for (const grid of grids) grid.near(...place, visit);
    return Math.sqrt(least);
  };
}

/**
 * What the trees may ask about each residue. Trained trees name these by their order. NaN stands
 * for a torsion beyond an end or a break, and counts as high.
 */
export function localFeatures(scaffold: Scaffold): (number[] | undefined)[] {
  const { backbone, betas, states, neighbours, phi, psi, omega } = scaffold;
  const { n, ca, c, o } = backbone;
  const bonds = findHydrogenBonds(backbone);
  const accepting = new Set(bonds);
  const burials = neighbours.map((around) => (around ? measureBurial(around) : NaN));
  const [toAny, toAmide, toCarbonyl] = [[ca, c, o, betas], [n], [o]].map(clearance);

  return neighbours.map((around, i) => {
    if (!around) return undefined;
    const counted = (test: (other: Neighbour) => boolean): number => around.filter(test).length;
    const beta = pointAt(betas, i);
    const gammas = STAGGERED_CHI1.map((torsion) =>
      placeAtom(pointAt(n, i), pointAt(ca, i), beta, { length: 1.52, angle: 114, torsion }),
    );
    const distant = around.filter(({ index }) => Math.abs(index - i) > 2);
    return [
      ...[i - 1, i, i + 1].flatMap((k) => [unwrapped(phi[k], 0), unwrapped(psi[k], -100)]),
      Math.abs(omega[i]),
      'HCE'.indexOf(states[i]),
      Number(bonds[2 * i] >= 0),
      Number(accepting.has(i)),
      burials[i],
      burials[i - 1] + burials[i + 1],
      around.length,
      counted(({ distance }) => distance < 7),
      counted(({ ahead }) => ahead > 0.5),
      counted(({ ahead }) => ahead > 0),
      distant.reduce((least, { distance }) => Math.min(least, distance), Infinity),
      toAny(beta, i, 1),
      toAmide(beta, i, 1),
      toCarbonyl(beta, i, 0),
      toAny(pointAt(n, i), i, 1),
      ...gammas.map((gamma) => toAny(gamma, i, 0)),
      Math.min(...gammas.map((gamma) => toAmide(gamma, i, 1))),
    ];
  });
}
