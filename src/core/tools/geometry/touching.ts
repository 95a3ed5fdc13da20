/** What `contacts` finds in one structure, and its tables. */
import { CONTACT_COLUMNS } from '../../figures/contactMap';
import { listSites, type Site } from '../../methods/structure/atomSet';
import {
  measureBurials,
  findContacts,
  type Burial,
  type Contact,
  type ContactRule,
  type Member,
} from '../../methods/structure/contacts';
import { phase, type RunContext } from '../../model/context';
import type { Cell, Table } from '../../model/data';
import { getRange } from '../../model/sequence';
import { listChains, residuesAlong, type Protein, type Structure } from '../../model/structure';
import { round } from '../primary/report';
import { hasMainChain, formatNumber, buildTable } from './chains';

/** A protein or segment, a strand of nucleic acid, or one ligand. */
export interface Molecule {
  id: string;
  protein?: Protein;
  /** The first position of a polymer. */
  first?: number;
  /** The member at each position, or -1. */
  along: number[];
  /** CA atoms alone have no surface to speak of. */
  isTrace?: boolean;
}

/** What one member does in an interface. Its area is NaN where it cannot be measured. */
interface Share {
  contacts: number;
  buried: number;
}

export interface Interface {
  molecules: [number, number];
  /** By member. */
  shares: Map<number, Share>;
}

export interface Touching {
  code: string;
  molecules: Molecule[];
  members: Member[];
  contacts: Contact[];
  burials: Burial[];
  interfaces: Interface[];
}

/** Without a contact, a residue is in an interface if it loses so much area, in Å². */
const LEAST_BURIAL = 1;

function listMolecules(
  structure: Structure,
  ligands: boolean,
): Pick<Touching, 'molecules' | 'members'> {
  const molecules: Molecule[] = [];
  const members: Member[] = [];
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
      add({ id: `${name}:${site.residue.name}${formatNumber(site.residue)}` }, [site]);
    }
  }
  return { molecules, members };
}

/** Two molecules have an interface if they have a contact. */
function findInterfaces({
  molecules,
  members,
  contacts,
  burials,
}: Omit<Touching, 'interfaces'>): Interface[] {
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
  context: RunContext,
): Touching {
  const parts = listMolecules(structure, rule.ligands);
  const contacts = findContacts(parts.members, rule, phase(context, 0, 0.4).progress);
  const burials = measureBurials(parts.members, phase(context, 0.4, 1).progress);
  const found = { code: structure.entry.code, ...parts, contacts, burials };
  return { ...found, interfaces: findInterfaces(found) };
}

/** The members of an interface, in order. */
export function listInterfaceResidues({ shares }: Interface): [member: number, share: Share][] {
  return [...shares]
    .filter(([, { contacts, buried }]) => contacts || buried >= LEAST_BURIAL)
    .sort(([a], [b]) => a - b);
}

function toCells({ molecules, members }: Touching, member: number): Cell[] {
  const { molecule, position, residue } = members[member];
  return [molecules[molecule].id, position, residue.name, formatNumber(residue)];
}

export function pairTable(all: readonly Touching[]): Table {
  const rows = all.flatMap((touching) =>
    touching.contacts.map(({ members, atoms, distance }) => [
      ...members.flatMap((member, end) => [...toCells(touching, member), atoms[end]]),
      round(distance, 2),
    ]),
  );
  return buildTable(CONTACT_COLUMNS, rows);
}

export function interfaceTable(all: readonly Touching[]): Table {
  const rows = all.flatMap(({ molecules, members, interfaces }) =>
    interfaces.map((own) => {
      const onSide = (side: number, shares: [number, Share][]): Share[] =>
        shares.filter(([member]) => members[member].molecule === side).map(([, share]) => share);
      const sum = (side: number, what: keyof Share): number =>
        onSide(side, [...own.shares]).reduce((total, share) => total + share[what], 0);
      const [first, second] = own.molecules.map((side) => sum(side, 'buried'));
      return [
        ...own.molecules.map((side) => molecules[side].id),
        sum(own.molecules[0], 'contacts'),
        ...own.molecules.map((side) => onSide(side, listInterfaceResidues(own)).length),
        ...[first, second, first + second].map((area) => round(area, 1)),
      ];
    }),
  );
  const columns = ['chain1', 'chain2', 'contacts', 'residues1', 'residues2'];
  return buildTable([...columns, 'buried1', 'buried2', 'buried'], rows);
}

export function liningTable(all: readonly Touching[]): Table {
  const rows = all.flatMap((touching) =>
    touching.interfaces.flatMap((own) =>
      listInterfaceResidues(own).map(([member, { contacts, buried }]) => {
        const partner =
          own.molecules[Number(own.molecules[0] === touching.members[member].molecule)];
        const { id } = touching.molecules[partner];
        return [...toCells(touching, member), id, contacts, round(buried, 1)];
      }),
    ),
  );
  return buildTable(
    ['chain', 'position', 'residue', 'number', 'partner', 'contacts', 'buried'],
    rows,
  );
}
