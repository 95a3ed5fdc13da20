import type { Atoms, Chain, Protein, Residue } from '../../model/structure';
import { NeighbourGrid } from '../structure/grid';
import { pointAt, type Vector } from '../structure/vector';

export interface Ligand {
  /** Its code in the Chemical Component Dictionary. */
  name: string;
  /** The id of the nearest protein chain. */
  chain: string;
  atoms: { name: string; element: string; position: Vector }[];
}

/** Between heavy atoms, in ångströms. */
const CONTACT = 5;

function heavyAtoms({ elements }: Atoms, { from, to }: Residue): number[] {
  const all = Array.from({ length: to - from }, (_, i) => from + i);
  return all.filter((atom) => elements[atom] !== 'H' && elements[atom] !== 'D');
}

/** The molecules in any of `chains` that touch one of the proteins, but for water and lone ions. */
export function boundLigands(proteins: readonly Protein[], chains: readonly Chain[]): Ligand[] {
  const molecules = chains.flatMap(({ models: [{ residues, atoms }] }) =>
    residues
      .filter(({ type }) => type === 'ligand')
      .map((residue) => ({
        name: residue.name,
        atoms: heavyAtoms(atoms, residue).map((atom) => ({
          name: atoms.names[atom],
          element: atoms.elements[atom],
          position: pointAt(atoms.xyz, atom),
        })),
      }))
      .filter((molecule) => molecule.atoms.length > 1),
  );
  if (!molecules.length) return [];

  const xyz: number[] = [];
  const owners: string[] = [];
  for (const { id, models } of proteins.map(({ chain }) => chain)) {
    const { residues, atoms } = models[0];
    for (const residue of residues.filter(({ type }) => type === 'amino')) {
      for (const atom of heavyAtoms(atoms, residue)) {
        xyz.push(...pointAt(atoms.xyz, atom));
        owners.push(id);
      }
    }
  }
  const grid = new NeighbourGrid(xyz, CONTACT);
  return molecules.flatMap((molecule) => {
    let nearest = { point: -1, squared: Infinity };
    for (const { position } of molecule.atoms) {
      grid.near(...position, (point, squared) => {
        if (squared < nearest.squared) nearest = { point, squared };
      });
    }
    return nearest.point < 0 ? [] : [{ ...molecule, chain: owners[nearest.point] }];
  });
}
