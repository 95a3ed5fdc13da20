/** One biounit as an .npz file, its chains end to end. docs/datasets.md describes the arrays. */
import { writeNpz, type NumpyArray } from '../../formats/datasets/npz';
import {
  backboneArray,
  CHEMICAL_FEATURES,
  chemicalArray,
  dihedralArray,
  orientationArray,
  residueMask,
  secondaryStructureArray,
  SIDE_CHAIN_SLOTS,
  sideChainArray,
} from '../../methods/dataset/arrays';
import type { BuiltUnit } from '../../methods/dataset/filters';
import type { Ligand } from '../../methods/dataset/ligands';
import { joinBackbones } from '../../methods/structure/backbone';
import { assignDssp } from '../../methods/structure/dssp';
import { residuesAlong } from '../../model/structure';
import type { Feature } from './dataset';

/** Rises when an array changes its meaning. Earlier work is then not resumed. */
export const ARRAYS_VERSION = 1;

const vector = (values: NumpyArray['values']): NumpyArray => ({ shape: [values.length], values });

function ligandArrays(ligands: readonly Ligand[]): Record<string, NumpyArray> {
  const atoms = ligands.flatMap((ligand, index) =>
    ligand.atoms.map((atom) => ({ ...atom, index })),
  );
  return {
    ligand_name: vector(ligands.map(({ name }) => name)),
    ligand_chain: vector(ligands.map(({ chain }) => chain)),
    ligand_index: vector(Int32Array.from(atoms, ({ index }) => index)),
    ligand_atom: vector(atoms.map(({ name }) => name)),
    ligand_element: vector(atoms.map(({ element }) => element)),
    ligand_crd: {
      shape: [atoms.length, 3],
      values: Float32Array.from(atoms.flatMap(({ position }) => position)),
    },
  };
}

export function unitNpz({ chains, ligands }: BuiltUnit, features: readonly Feature[]): Uint8Array {
  const backbones = chains.map((chain) => chain.backbone);
  const backbone = joinBackbones(backbones);
  const rows = (values: NumpyArray['values'], ...shape: number[]): NumpyArray => ({
    shape: [backbone.residues.length, ...shape],
    values,
  });
  const known = residueMask(backbone);
  const proteins = chains.map(({ protein }) => protein);
  const sideChains = sideChainArray(proteins, known);
  const numbers = proteins.flatMap((protein) =>
    residuesAlong(protein).map((residue) => (residue ? residue.number + residue.insertion : '')),
  );
  const optional: Record<Feature, () => Record<string, NumpyArray>> = {
    dihedral() {
      const { values, mask } = dihedralArray(backbone);
      return { dihedral: rows(values, 2), msk_dihedral: rows(mask, 2) };
    },
    secondary_structure: () => ({
      secondary_structure: rows(secondaryStructureArray(assignDssp(backbones).join('')), 3),
    }),
    sidechain_orientation: () => ({
      sidechain_orientation: rows(orientationArray(backbone, sideChains), 3),
    }),
    chemical: () => ({ chemical: rows(chemicalArray(backbone.residues), CHEMICAL_FEATURES) }),
  };
  return writeNpz({
    version: { shape: [], values: Int32Array.of(ARRAYS_VERSION) },
    seq: rows([...backbone.residues]),
    crd_bb: rows(backboneArray(backbone), 4, 3),
    crd_sc: rows(sideChains.values, SIDE_CHAIN_SLOTS, 3),
    msk: rows(known),
    msk_sc: rows(sideChains.mask, SIDE_CHAIN_SLOTS),
    chain: rows(chains.flatMap(({ protein, mask }) => Array.from(mask, () => protein.chain.id))),
    res_id: rows(numbers),
    ...(chains[0].cdr && { cdr: rows(chains.flatMap(({ cdr }) => cdr ?? [])) }),
    ...Object.fromEntries(features.flatMap((feature) => Object.entries(optional[feature]()))),
    ...(ligands && ligandArrays(ligands)),
  });
}
