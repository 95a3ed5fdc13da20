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
