/** The contacts within one structure, and the interfaces between its molecules. */
import { phase, type Work } from '../../model/context';
import { getRange } from '../../model/sequence';
import {
  listChains,
  residueLabel,
  residuesAlong,
  type Protein,
  type Structure,
} from '../../model/structure';
import { listSites, type Site } from './atomSet';
import { hasMainChain } from './backbone';
import {
  findContacts,
  measureBurials,
  type Burial,
  type Contact,
  type ContactRule,
  type ContactSite,
} from './contacts';

/** A protein or segment, a strand of nucleic acid, or one ligand. */
export interface Molecule {
  id: string;
  protein?: Protein;
  /** The first position of a polymer. */
  first?: number;
  /** The member at each position, or -1. */
  along: number[];
  /** CA atoms alone do not give a surface. */
  isTrace?: boolean;
}

/** One member's part in an interface. Its area is NaN where it cannot be measured. */
interface Share {
  contacts: number;
  buried: number;
}

export interface Interface {
  molecules: [number, number];
  /** By member. */
  shares: Map<number, Share>;
}

export interface ContactMap {
  code: string;
  molecules: Molecule[];
  members: ContactSite[];
  contacts: Contact[];
  burials: Burial[];
  interfaces: Interface[];
}

/** Without a contact, a residue is in an interface if it loses so much area, in Å². */
const LEAST_BURIAL = 1;

type Parts = Pick<ContactMap, 'molecules' | 'members'>;

function listMolecules(structure: Structure, ligands: boolean): Parts {
  const molecules: Molecule[] = [];
  const members: ContactSite[] = [];
  const add = (about: Omit<Molecule, 'along'>, sites: readonly (Site | undefined)[]): void => {
    const [molecule, first] = [molecules.length, about.first ?? NaN];
    const along = sites.map((site, i) =>
      site ? members.push({ ...site, molecule, position: first + i }) - 1 : -1,
    );
    molecules.push({ ...about, along });
  };
  for (const protein of structure.proteins) {
    const { atoms } = protein.chain.models[0];
    add(
      { id: protein.id, protein, first: getRange(protein).first, isTrace: !hasMainChain(protein) },
      residuesAlong(protein).map((residue) => residue && { atoms, residue }),
    );
  }
  for (const chain of listChains(structure)) {
    const name = chain.entry.code + chain.id;
    const strand = listSites(chain, 'nucleotide');
    if (strand.length) add({ id: chain.sequence ? `${name}:nucleic` : name, first: 1 }, strand);
    for (const site of ligands ? listSites(chain, 'ligand') : []) {
      add({ id: `${name}:${site.residue.name}${residueLabel(site.residue)}` }, [site]);
    }
  }
  return { molecules, members };
}

/** Two molecules have an interface if they have a contact. */
function findInterfaces(parts: Parts, contacts: Contact[], burials: Burial[]): Interface[] {
  const { molecules, members } = parts;
  const found = new Map<number, Interface>();
  const makeKey = (a: number, b: number): number =>
    Math.min(a, b) * molecules.length + Math.max(a, b);
  const shareIn = ({ molecules: pair, shares }: Interface, member: number): Share => {
    const buried = pair.some((molecule) => molecules[molecule].isTrace) ? NaN : 0;
    const share = shares.get(member) ?? { contacts: 0, buried };
    shares.set(member, share);
    return share;
  };
  for (const contact of contacts) {
    const [a, b] = contact.members.map((member) => members[member].molecule);
    if (a === b) continue;
    const own = found.get(makeKey(a, b)) ?? { molecules: [a, b], shares: new Map() };
    found.set(makeKey(a, b), own);
    for (const member of contact.members) shareIn(own, member).contacts++;
  }
  burials.forEach(({ toEach }, member) => {
    for (const [partner, lost] of toEach) {
      const own = found.get(makeKey(members[member].molecule, partner));
      if (own) shareIn(own, member).buried += lost;
    }
  });
  return [...found].sort(([a], [b]) => a - b).map(([, own]) => own);
}

export function mapContacts(
  structure: Structure,
  rule: ContactRule & { ligands: boolean },
  work: Work,
): ContactMap {
  const parts = listMolecules(structure, rule.ligands);
  const contacts = findContacts(parts.members, rule, phase(work, 0, 0.4).progress);
  const burials = measureBurials(parts.members, phase(work, 0.4, 1).progress);
  const interfaces = findInterfaces(parts, contacts, burials);
  return { code: structure.entry.code, ...parts, contacts, burials, interfaces };
}

/** The members of an interface, in order. */
export function listInterfaceResidues({ shares }: Interface): [member: number, share: Share][] {
  return [...shares]
    .filter(([, { contacts, buried }]) => contacts || buried >= LEAST_BURIAL)
    .sort(([a], [b]) => a - b);
}

/** What one of its two molecules adds to an interface. */
export function sumInterfaceSide(
  { members }: ContactMap,
  own: Interface,
  molecule: number,
): Share & { residues: number } {
  const isOnSide = ([member]: [number, Share]): boolean => members[member].molecule === molecule;
  const sum = (what: keyof Share): number =>
    [...own.shares].filter(isOnSide).reduce((total, [, share]) => total + share[what], 0);
  const residues = listInterfaceResidues(own).filter(isOnSide).length;
  return { contacts: sum('contacts'), buried: sum('buried'), residues };
}
