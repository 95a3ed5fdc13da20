/** The tables of `contacts`. */
import { CONTACT_COLUMNS } from '../../figures/contactMap';
import {
  listInterfaceResidues,
  sumInterfaceSide,
  type ContactMap,
} from '../../methods/structure/interfaces';
import { tableData, type Cell, type Table } from '../../model/data';
import { residueLabel } from '../../model/structure';
import { round } from '../primary/report';

function toCells({ molecules, members }: ContactMap, member: number): Cell[] {
  const { molecule, position, residue } = members[member];
  return [molecules[molecule].id, position, residue.name, residueLabel(residue)];
}

export function pairTable(all: readonly ContactMap[]): Table {
  const rows = all.flatMap((map) =>
    map.contacts.map(({ members, atoms, distance }) => [
      ...members.flatMap((member, end) => [...toCells(map, member), atoms[end]]),
      round(distance, 2),
    ]),
  );
  return tableData(CONTACT_COLUMNS, rows);
}

export function interfaceTable(all: readonly ContactMap[]): Table {
  const rows = all.flatMap((map) =>
    map.interfaces.map((own) => {
      const [a, b] = own.molecules.map((molecule) => sumInterfaceSide(map, own, molecule));
      return [
        ...own.molecules.map((molecule) => map.molecules[molecule].id),
        ...[a.contacts, a.residues, b.residues],
        ...[a.buried, b.buried, a.buried + b.buried].map((area) => round(area, 1)),
      ];
    }),
  );
  const columns = ['chain1', 'chain2', 'contacts', 'residues1', 'residues2'];
  return tableData([...columns, 'buried1', 'buried2', 'buried'], rows);
}

export function interfaceResidueTable(all: readonly ContactMap[]): Table {
  const rows = all.flatMap((map) =>
    map.interfaces.flatMap((own) =>
      listInterfaceResidues(own).map(([member, { contacts, buried }]) => {
        const partner = own.molecules[Number(own.molecules[0] === map.members[member].molecule)];
        const { id } = map.molecules[partner];
        return [...toCells(map, member), id, contacts, round(buried, 1)];
      }),
    ),
  );
  return tableData(
    ['chain', 'position', 'residue', 'number', 'partner', 'contacts', 'buried'],
    rows,
  );
}
