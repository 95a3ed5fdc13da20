import { NeighbourGrid } from './grid';

/** Covalent radii in ångströms (Cordero et al., Dalton Trans 2832, 2008). Metals get no bonds. */
const RADII = new Map(
  Object.entries({
    ...{ B: 0.84, C: 0.76, N: 0.71, O: 0.66, F: 0.57, SI: 1.11, P: 1.07 },
    ...{ S: 1.05, CL: 1.02, AS: 1.19, SE: 1.2, BR: 1.2, I: 1.39 },
  }),
);
const TOLERANCE = 0.4;
const LONGEST = 2.6;

/** The pairs of atoms that lie close enough to be bonded, two indices to a pair. */
export function findCovalentBonds(elements: readonly string[], xyz: readonly number[]): number[] {
  const radii = elements.map((element) => RADII.get(element) ?? NaN);
  const bonds: number[] = [];
  new NeighbourGrid(xyz, LONGEST).pairs((i, j, squared) => {
    if (squared <= (radii[i] + radii[j] + TOLERANCE) ** 2 && squared > TOLERANCE ** 2)
      bonds.push(i, j);
  });
  return bonds;
}
