import type { Progress } from '../../model/context';
import { InputError } from '../../model/errors';
import { atomIndex } from '../../model/structure';
import { count } from '../../model/words';
import { AccessibleSurface } from './area';
import { collectAtoms, isHeavy, type Site } from './atomSet';
import { NeighbourGrid } from './grid';

/** A site with the molecule that it is part of, and its place along that. */
export interface ContactSite extends Site {
  molecule: number;
  position: number;
}

export interface ContactRule {
  atoms: 'heavy' | 'cb' | 'ca';
  /** In Å. */
  cutoff: number;
  /** Within one molecule, the least difference in position. */
  separation: number;
}

/** Two members, the earlier first, and their closest atoms. */
export interface Contact {
  members: [number, number];
  atoms: [string, string];
  distance: number;
}

export const MOST_CONTACTS = 500_000;

export function checkContactCount(found: number): void {
  if (found <= MOST_CONTACTS) return;
  throw new InputError(
    `There are more than ${count(MOST_CONTACTS, 'contact')}, which is the limit.`,
    'Lower -cutoff, or give fewer chains at a time.',
  );
}

/** A nucleotide stands at its C1', and a ligand keeps all its atoms. */
function makeAtomFilter(atoms: ContactRule['atoms']): (site: Site, atom: number) => boolean {
  return (site, atom) => {
    const { type } = site.residue;
    if (atoms === 'heavy' || type === 'ligand') return isHeavy(site, atom);
    const name = site.atoms.names[atom];
    if (type === 'nucleotide') return name === "C1'" || name === 'C1*';
    if (atoms === 'cb' && name === 'CB') return true;
    return name === 'CA' && (atoms === 'ca' || atomIndex(site.atoms, site.residue, 'CB') < 0);
  };
}

/** In the order of the first member, then of the second. */
export function findContacts(
  members: readonly ContactSite[],
  { atoms, cutoff, separation }: ContactRule,
  progress: Progress,
): Contact[] {
  const { xyz, owners, sources } = collectAtoms(members, makeAtomFilter(atoms));
  const grid = new NeighbourGrid(xyz, cutoff);
  const getAtomName = (atom: number): string => members[owners[atom]].atoms.names[sources[atom]];
  const contacts: Contact[] = [];
  let atom = 0;
  members.forEach(({ molecule, position }, own) => {
    progress(own / members.length);
    const closest = new Map<number, { squared: number; from: number; to: number }>();
    for (; owners[atom] === own; atom++) {
      grid.around(atom, (to, squared) => {
        const other = owners[to];
        if (other <= own) return;
        const along = Math.abs(members[other].position - position);
        if (members[other].molecule === molecule && along < separation) return;
        if (squared < (closest.get(other)?.squared ?? Infinity)) {
          closest.set(other, { squared, from: atom, to });
        }
      });
    }
    for (const [other, { squared, from, to }] of [...closest].sort(([a], [b]) => a - b)) {
      const names: Contact['atoms'] = [getAtomName(from), getAtomName(to)];
      contacts.push({ members: [own, other], atoms: names, distance: Math.sqrt(squared) });
    }
    checkContactCount(contacts.length);
  });
  return contacts;
}

/** Accessible area that a member's molecule has by itself, and loses to others. In Å². */
export interface Burial {
  toAll: number;
  /** To each other molecule, were they the only two. */
  toEach: Map<number, number>;
}

/** Only the atoms that another molecule reaches are measured, since no others can lose anything. */
export function measureBurials(members: readonly ContactSite[], progress: Progress): Burial[] {
  const burials = members.map((): Burial => ({ toAll: 0, toEach: new Map() }));
  if (members.every(({ molecule }) => molecule === members[0].molecule)) return burials;
  const atomSet = collectAtoms(members);
  const surface = new AccessibleSurface(atomSet);
  const molecules = atomSet.owners.map((owner) => members[owner].molecule);
  molecules.forEach((own, atom) => {
    if (atom % 256 === 0) progress(atom / molecules.length);
    const near = surface.overlapping(atom);
    const partners = new Set(near.map((other) => molecules[other]));
    partners.delete(own);
    const areaBeside = (partner: number): number => {
      const present = near.filter((it) => molecules[it] === own || molecules[it] === partner);
      return surface.area(atom, present);
    };
    const alone = partners.size && areaBeside(own);
    if (!alone) return;
    const burial = burials[atomSet.owners[atom]];
    const toAll = alone - surface.area(atom, near);
    burial.toAll += toAll;
    for (const partner of partners) {
      const lost = partners.size === 1 ? toAll : alone - areaBeside(partner);
      burial.toEach.set(partner, (burial.toEach.get(partner) ?? 0) + lost);
    }
  });
  return burials;
}
