import type { Chain, Protein } from '../../model/structure';
import { collectAtoms, listSites } from '../structure/atomSet';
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

/** The molecules in any of `chains` that touch one of the proteins, except water and single ions. */
export function findBoundLigands(proteins: readonly Protein[], chains: readonly Chain[]): Ligand[] {
  const molecules = chains
    .flatMap((chain) => listSites(chain, 'ligand'))
    .map((site) => ({
      name: site.residue.name,
      atoms: collectAtoms([site]).sources.map((atom) => ({
        name: site.atoms.names[atom],
        element: site.atoms.elements[atom],
        position: pointAt(site.atoms.xyz, atom),
      })),
    }))
    .filter(({ atoms }) => atoms.length > 1);
  if (!molecules.length) return [];

  const sites = proteins.flatMap(({ chain }) =>
    listSites(chain, 'amino').map((site) => ({ ...site, chain: chain.id })),
  );
  const { xyz, owners } = collectAtoms(sites);
  const grid = new NeighbourGrid(xyz, CONTACT);
  return molecules.flatMap((molecule) => {
    let nearest = { point: -1, squared: Infinity };
    for (const { position } of molecule.atoms) {
      grid.near(...position, (point, squared) => {
        if (squared < nearest.squared) nearest = { point, squared };
      });
    }
    return nearest.point < 0 ? [] : [{ ...molecule, chain: sites[owners[nearest.point]].chain }];
  });
}
