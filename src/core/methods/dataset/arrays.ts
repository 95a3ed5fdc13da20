/** A chain as ProteinFlow's arrays, row by row. What is not measured is zero, and a mask says so. */
import { threeStates } from '../../model/assignment';
import { residuesAlong, type Protein } from '../../model/structure';
import { SCALES } from '../primary/hydropathy';
import { isComplete, measureBackboneTorsions, type Backbone } from '../structure/backbone';
import { SIDE_CHAIN_ATOMS, sideChainAtom } from '../structure/sideChains';
import { pointAt, subtract, unit } from '../structure/vector';

/** Tryptophan fills all of them. */
export const SIDE_CHAIN_SLOTS = 10;

/** 1 for a residue that has all of N, CA, C and O. */
export function residueMask(backbone: Backbone): Uint8Array {
  return backbone.linked.map((_, i) => Number(isComplete(backbone, i)));
}

/** N, C, CA, O: in ProteinFlow's order, C comes before CA. */
export function backboneArray(backbone: Backbone): Float32Array {
  const xyz = new Float32Array(12 * backbone.residues.length);
  const atoms = [backbone.n, backbone.c, backbone.ca, backbone.o];
  for (let i = 0; i < backbone.residues.length; i++) {
    if (!isComplete(backbone, i)) continue;
    atoms.forEach((atom, slot) => xyz.set(pointAt(atom, i), 12 * i + 3 * slot));
  }
  return xyz;
}

export interface Masked {
  values: Float32Array;
  mask: Uint8Array;
}

/** The chains end to end, in the wwPDB's order of atoms. A modified residue gives its parent's atoms. */
export function sideChainArray(proteins: readonly Protein[], known: Uint8Array): Masked {
  const mask = new Uint8Array(SIDE_CHAIN_SLOTS * known.length);
  const values = new Float32Array(3 * mask.length);
  const letters = proteins.map(({ residues }) => residues).join('');
  const sites = proteins.flatMap((protein) =>
    residuesAlong(protein).map((residue) => ({ residue, atoms: protein.chain.models[0].atoms })),
  );
  sites.forEach(({ residue, atoms }, i) => {
    if (!residue || !known[i]) return;
    SIDE_CHAIN_ATOMS[letters[i]]?.forEach((name, slot) => {
      const atom = sideChainAtom(atoms, residue, name);
      if (atom < 0) return;
      mask[SIDE_CHAIN_SLOTS * i + slot] = 1;
      values.set(pointAt(atoms.xyz, atom), 3 * (SIDE_CHAIN_SLOTS * i + slot));
    });
  });
  return { values, mask };
}

/** Phi and psi, in degrees. */
export function dihedralArray(backbone: Backbone): Masked {
  const { phi, psi } = measureBackboneTorsions(backbone);
  const angles = phi.flatMap((_, i) => (isComplete(backbone, i) ? [phi[i], psi[i]] : [NaN, NaN]));
  return {
    values: Float32Array.from(angles, (angle) => angle || 0),
    mask: Uint8Array.from(angles, (angle) => Number(!Number.isNaN(angle))),
  };
}

/** One of helix, strand and coil for each of DSSP's letters, and none for a blank. */
export function secondaryStructureArray(dssp: string): Uint8Array {
  const states = [...threeStates(dssp)];
  return Uint8Array.from(states.flatMap((own) => [...'HEC'].map((state) => Number(state === own))));
}

/** The atom that a side chain points to, by ProteinFlow's choice. */
// prettier-ignore
const MAIN_ATOM: Record<string, string> = {
  A: 'CB', C: 'SG', D: 'CG', E: 'CD', F: 'CZ', H: 'ND1', I: 'CG1', K: 'CE', L: 'CG', M: 'SD',
  N: 'CG', P: 'CG', Q: 'CD', R: 'CZ', S: 'OG', T: 'OG1', V: 'CB', W: 'CE2', Y: 'OH',
};

/** The unit vector from CA to the main atom. Zero for glycine, and where that atom is missing. */
export function orientationArray({ residues, ca }: Backbone, sideChains: Masked): Float32Array {
  const vectors = new Float32Array(3 * residues.length);
  [...residues].forEach((letter, i) => {
    if (!MAIN_ATOM[letter]) return;
    const slot = SIDE_CHAIN_SLOTS * i + SIDE_CHAIN_ATOMS[letter].indexOf(MAIN_ATOM[letter]);
    if (!sideChains.mask[slot]) return;
    const direction = unit(subtract(pointAt(sideChains.values, slot), pointAt(ca, i)));
    if (!direction.some(Number.isNaN)) vectors.set(direction, 3 * i);
  });
  return vectors;
}

/** In cubic ångströms (Zamyatnin, Prog Biophys Mol Biol 24:107, 1972). */
// prettier-ignore
const VOLUME: Record<string, number> = {
  A: 88.6, C: 108.5, D: 111.1, E: 138.4, F: 189.9, G: 60.1, H: 153.2, I: 166.7, K: 168.6, L: 166.7,
  M: 162.9, N: 114.1, P: 112.7, Q: 143.8, R: 173.4, S: 89, T: 116.1, V: 140, W: 227.8, Y: 193.6,
};
const CHARGE: Record<string, number> = { D: -1, E: -1, H: 0.1, K: 1, R: 1 };
const [POLAR, ACCEPTORS, DONORS] = ['DEHKNQRSTY', 'DEHNQSTY', 'HKNQRSTWY'];

export const CHEMICAL_FEATURES = 6;

/** Hydropathy / 5, volume / 200, charge, polar, acceptor, donor: ProteinFlow's scaling. */
export function chemicalArray(residues: string): Float32Array {
  const hydropathy: Record<string, number> = SCALES.kd.values;
  const features = new Float32Array(CHEMICAL_FEATURES * residues.length);
  [...residues].forEach((letter, i) => {
    if (!VOLUME[letter]) return;
    const classes = [POLAR, ACCEPTORS, DONORS].map((letters) => Number(letters.includes(letter)));
    const scaled = [hydropathy[letter] / 5, VOLUME[letter] / 200, CHARGE[letter] ?? 0];
    features.set([...scaled, ...classes], CHEMICAL_FEATURES * i);
  });
  return features;
}
