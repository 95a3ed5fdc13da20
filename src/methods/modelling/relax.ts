/** Pushes out the overlaps that rigid rotamers leave on a borrowed main chain. */
import type { Progress } from '../../model/context';
import { pointAt } from '../structure/vector';
import { cloudOf, isMainChain, type Cloud } from './cloud';
import type { Draft, Origin } from './draft';
import type { Placed } from './geometry';
import { minimise } from './minimise';
import {
  addSprings,
  addTwists,
  bondsOf,
  covalentRestraints,
  visitContacts,
  wallsOf,
  type Bonds,
} from './restraints';

/** Two heavy atoms closer than this, and more than three bonds apart, clash grossly. */
export const GROSS_CLASH = 2.2;
/** Copied atoms are set free only around a pair that stays this close. */
const PRESSED = 2.35;
/** Energies per Å² that hold an atom where it was. */
const MAIN_CHAIN_TETHER = 1;
const SIDE_CHAIN_TETHER = 0.05;
const ROUNDS = 4;
const STEPS = 50;

export interface Clash {
  residues: [number, number];
  distance: number;
}

function pairsWithin(
  cloud: Cloud,
  bonds: Bonds,
  limit: number,
): { atoms: number[]; distance: number }[] {
  const pairs: { atoms: number[]; distance: number }[] = [];
  visitContacts(cloud, bonds, 0, (a, b, distance) => {
    if (distance < limit) pairs.push({ atoms: [a, b], distance });
  });
  return pairs;
}

/** One round. `start` has the geometry to keep, and `cloud` moves. */
function settle(
  cloud: Cloud,
  start: Cloud,
  bonds: Bonds,
  letters: string,
  free: boolean[],
  tick: () => void,
): void {
  const { springs, twists } = covalentRestraints(start, bonds, letters, free);
  const walls = wallsOf(cloud, bonds, free);
  const tethers = cloud.names.map((name) =>
    isMainChain(name) ? MAIN_CHAIN_TETHER : SIDE_CHAIN_TETHER,
  );
  const objective = (xyz: Float64Array, gradient: Float64Array): number => {
    tick();
    gradient.fill(0);
    let energy =
      addSprings(springs, xyz, gradient) +
      addSprings(walls, xyz, gradient) +
      addTwists(twists, xyz, gradient);
    for (let atom = 0; atom < free.length; atom++) {
      for (let k = 3 * atom; k < 3 * atom + 3; k++) {
        const shift = xyz[k] - start.xyz[k];
        energy += tethers[atom] * shift * shift;
        gradient[k] = free[atom] ? gradient[k] + 2 * tethers[atom] * shift : 0;
      }
    }
    return energy;
  };
  minimise(cloud.xyz, objective, STEPS, 0.3);
}

const isFree = (origin: Origin, name: string): boolean =>
  origin !== 'copied' && (origin !== 'sideChain' || !isMainChain(name));

/** Moves built atoms, and copied ones only where that is not enough. Returns the clashes left. */
export function relax(draft: Draft, progress: Progress): Clash[] {
  const { residues, origins, letters } = draft;
  const start = cloudOf(residues);
  const cloud = { ...start, xyz: start.xyz.slice() };
  const { names, owners } = cloud;
  const bonds = bondsOf(start);
  for (let round = 0; round < ROUNDS; round++) {
    const pressed = round ? pairsWithin(cloud, bonds, PRESSED) : [];
    if (round > 1 && !pressed.length) break;
    for (const atom of pressed.flatMap(({ atoms }) => atoms)) {
      const i = owners[atom];
      const isRing = letters[i] === 'P';
      if (origins[i] === 'copied' && !isMainChain(names[atom]) && !isRing) origins[i] = 'sideChain';
      else if (round > 1) {
        for (const k of [i - 1, i, i + 1])
          if (residues[k] && origins[k] !== 'built') origins[k] = 'adjusted';
      }
    }
    const free = names.map((name, atom) => isFree(origins[owners[atom]], name));
    settle(cloud, start, bonds, letters, free, () => progress(round / ROUNDS));
  }
  names.forEach(
    (name, atom) => ((residues[owners[atom]] as Placed)[name] = pointAt(cloud.xyz, atom)),
  );
  return pairsWithin(cloud, bonds, GROSS_CLASH).map(({ atoms: [a, b], distance }) => ({
    residues: [owners[a], owners[b]],
    distance,
  }));
}
