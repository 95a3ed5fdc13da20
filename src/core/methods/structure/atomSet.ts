import { InputError } from '../../model/errors';
import type { Atoms, Chain, Residue } from '../../model/structure';
import { getRadius } from './radii';

/** A residue with the columns that hold its atoms. */
export interface Site {
  atoms: Atoms;
  residue: Residue;
}

/** The residues of some types in a chain's first model. */
export function listSites(chain: Chain, ...types: Residue['type'][]): Site[] {
  const { atoms, residues } = chain.models[0];
  return residues.filter(({ type }) => types.includes(type)).map((residue) => ({ atoms, residue }));
}

export interface Spheres {
  xyz: Float64Array;
  radii: Float64Array;
}

/** Atoms from any number of chains, in one set of columns. */
export interface AtomSet extends Spheres {
  /** The site that each atom belongs to. */
  owners: number[];
  /** Its index in that site's `atoms`. */
  sources: number[];
}

export function isHeavy({ atoms }: Site, atom: number): boolean {
  return atoms.elements[atom] !== 'H' && atoms.elements[atom] !== 'D';
}

export function collectAtoms(sites: readonly Site[], keeps = isHeavy): AtomSet {
  const [owners, sources]: number[][] = [[], []];
  sites.forEach((site, index) => {
    for (let atom = site.residue.from; atom < site.residue.to; atom++) {
      if (!keeps(site, atom)) continue;
      owners.push(index);
      sources.push(atom);
    }
  });
  const [xyz, radii] = [new Float64Array(3 * owners.length), new Float64Array(owners.length)];
  sources.forEach((atom, k) => {
    const { atoms, residue } = sites[owners[k]];
    for (let axis = 0; axis < 3; axis++) xyz[3 * k + axis] = atoms.xyz[3 * atom + axis];
    radii[k] = getRadius(residue.name, atoms.names[atom], atoms.elements[atom]);
  });
  return { xyz, radii, owners, sources };
}

/** A molecule has about four atoms in a cube of this side, in Å, and never the limit. */
const CUBE = 4;
const MOST_ATOMS_IN_CUBE = 100;

/** Many atoms in one place are a file's placeholders. Measuring them is very slow and meaningless. */
export function checkCrowding({ entry, id, models }: Chain): void {
  const { xyz } = models[0].atoms;
  const cubes = new Map<number, number>();
  for (let at = 0; at < xyz.length; at += 3) {
    let key = 0;
    for (let axis = 0; axis < 3; axis++)
      key = (key << 10) | (Math.floor(xyz[at + axis] / CUBE) & 1023);
    const atoms = (cubes.get(key) ?? 0) + 1;
    cubes.set(key, atoms);
    if (atoms <= MOST_ATOMS_IN_CUBE) continue;
    throw new InputError(
      `Over ${MOST_ATOMS_IN_CUBE} atoms of ${entry.code}${id} lie within ${CUBE} Å, which is impossible in a real molecule.`,
      'Remove placeholder atoms (often at 0, 0, 0), and check that lengths are in ångströms.',
    );
  }
}
