/** Pushes out the overlaps that rigid rotamers leave on a copied main chain. */
import type { Progress } from '../../model/context';
import { pointAt } from '../structure/vector';
import type { Draft, Origin } from './draft';
import type { ResidueAtoms } from './geometry';
import { minimise } from './minimise';
import {
  addSprings,
  addTorsionRestraints,
  buildRepulsions,
  covalentRestraints,
  listBonds,
  visitContacts,
  type Bonds,
} from './restraints';
import { flattenAtoms, isMainChain, type ModelAtoms } from './sterics';

/** Two heavy atoms closer than this, and more than three bonds apart, clash grossly. */
export const GROSS_CLASH = 2.2;
/** Copied atoms are set free only around a pair that stays this close. */
const PRESSED = 2.35;
/** Energies per Å² that hold an atom where it was. */
const ALPHA_STIFFNESS = 1;
const OTHER_STIFFNESS = 0.05;
const ROUNDS = 6;
const STEPS = 50;

/** The residues of two atoms. */
export type Clash = number[];

/** The pairs of atoms that are closer than `limit`. */
function pairsWithin(model: ModelAtoms, bonds: Bonds, limit: number): number[][] {
  const pairs: number[][] = [];
  visitContacts(model, bonds, 0, (a, b, distance) => distance < limit && pairs.push([a, b]));
  return pairs;
}

/** One round. `start` has the geometry to keep, and `model` moves. */
function settle(
  model: ModelAtoms,
  start: ModelAtoms,
  bonds: Bonds,
  draft: Draft,
  tick: () => void,
): void {
  const { letters, origins, guides } = draft;
  const free = model.names.map((name, atom) => isFree(origins[model.owners[atom]], name));
  const { springs, torsions } = covalentRestraints(start, bonds, letters, free);
  const repulsions = buildRepulsions(model, bonds, free);
  // An aligned CA is drawn back to the template's, and any other atom to where it was built.
  const places = start.xyz.slice();
  const stiffness = start.names.map((name, atom) => {
    const guide = guides[start.owners[atom]];
    if (guide && name === 'CA') places.set(guide.CA, 3 * atom);
    return name === 'CA' ? ALPHA_STIFFNESS : OTHER_STIFFNESS;
  });
  const objective = (xyz: Float64Array, gradient: Float64Array): number => {
    tick();
    gradient.fill(0);
    let energy =
      addSprings(springs, xyz, gradient) +
      addSprings(repulsions, xyz, gradient) +
      addTorsionRestraints(torsions, xyz, gradient);
    for (let atom = 0; atom < free.length; atom++) {
      for (let k = 3 * atom; k < 3 * atom + 3; k++) {
        const shift = xyz[k] - places[k];
        energy += stiffness[atom] * shift * shift;
        gradient[k] = free[atom] ? gradient[k] + 2 * stiffness[atom] * shift : 0;
      }
    }
    return energy;
  };
  minimise(model.xyz, objective, STEPS, 0.3);
}

const isFree = (origin: Origin, name: string): boolean =>
  origin !== 'copied' && (origin !== 'sideChain' || !isMainChain(name));

/** Moves built atoms, and copied ones only where that is not enough. Returns the clashes left. */
export function relax(draft: Draft, progress: Progress): Clash[] {
  const { residues, origins, letters } = draft;
  const start = flattenAtoms(residues);
  const model = { ...start, xyz: start.xyz.slice() };
  const { names, owners } = model;
  const bonds = listBonds(start);
  for (let round = 0; round < ROUNDS; round++) {
    const pressed = round > 1 ? pairsWithin(model, bonds, PRESSED) : [];
    if (round > 1 && !pressed.length) break;
    for (const atom of pressed.flat()) {
      const i = owners[atom];
      const isRing = letters[i] === 'P';
      if (origins[i] === 'copied' && !isMainChain(names[atom]) && !isRing) origins[i] = 'sideChain';
      else if (round > 2) {
        for (const k of [i - 1, i, i + 1])
          if (residues[k] && origins[k] !== 'built') origins[k] = 'adjusted';
      }
    }
    settle(model, start, bonds, draft, () => progress(round / ROUNDS));
  }
  names.forEach(
    (name, atom) => ((residues[owners[atom]] as ResidueAtoms)[name] = pointAt(model.xyz, atom)),
  );
  return pairsWithin(model, bonds, GROSS_CLASH).map((pair) => pair.map((atom) => owners[atom]));
}
