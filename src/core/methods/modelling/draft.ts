import { residuesAlong, type Atoms, type Protein, type Residue } from '../../model/structure';
import { idealBeta } from '../structure/backbone';
import { measureChiTorsions, sideChainAtom } from '../structure/sideChains';
import { bondAngle, distance, pointAt, torsion, type Vector } from '../structure/vector';
import {
  carbonylOxygen,
  getAtomGeometry,
  getMainChain,
  MAIN_CHAIN,
  type ResidueAtoms,
} from './geometry';

/** Where a residue's coordinates came from, as the track spells it. */
export const ORIGINS = {
  copied: 'C',
  sideChain: 'S',
  adjusted: 'A',
  built: 'B',
  leftOut: '-',
} as const;
export type Origin = keyof typeof ORIGINS;

/** A model in the making. Each array runs along the target's letters. */
export interface Draft {
  letters: string;
  residues: (ResidueAtoms | undefined)[];
  origins: Origin[];
  /** The aligned residue of the template. */
  guides: ({ CA: Vector; chis: number[] } | undefined)[];
}

/** A bond of the template that is further than this from its ideal length is not copied. */
const BOND_TOLERANCE = 0.15;
/** Nor is a main-chain angle that is this many degrees off: five standard deviations or more. */
const ANGLE_TOLERANCE = 14;
/** Nor is a side chain whose CB is this far from its place, as in a D-amino acid. */
const BETA_TOLERANCE = 0.7;
/** Used where a chain ends. */
const COMMON_PHI = -80;
const COMMON_PSI = 140;

const isBond = (a: Vector, b: Vector, length: number): boolean =>
  Math.abs(distance(a, b) - length) <= BOND_TOLERANCE;

const isAngle = (a: Vector, b: Vector, c: Vector, angle: number): boolean =>
  Math.abs(bondAngle(a, b, c) - angle) <= ANGLE_TOLERANCE;

/** Whether residue `i` has a sound bond to the one before it. */
export function isLinked({ residues }: Draft, i: number): boolean {
  const [before, own] = [residues[i - 1], residues[i]];
  if (!before || !own) return false;
  const { N, CA, O } = MAIN_CHAIN;
  return (
    isBond(before.C, own.N, N.length) &&
    isAngle(before.CA, before.C, own.N, N.angle) &&
    isAngle(before.O, before.C, own.N, 360 - N.angle - O.angle) &&
    isAngle(before.C, own.N, own.CA, CA.angle)
  );
}

export function measurePhi(draft: Draft, i: number): number {
  if (!isLinked(draft, i)) return COMMON_PHI;
  const [before, { N, CA, C }] = draft.residues.slice(i - 1, i + 1) as ResidueAtoms[];
  return torsion(before.C, N, CA, C);
}

/** Of the peptide bond before residue `i`. */
export function measureOmega(draft: Draft, i: number): number {
  if (!isLinked(draft, i)) return 180;
  const [before, { N, CA }] = draft.residues.slice(i - 1, i + 1) as ResidueAtoms[];
  return torsion(before.CA, before.C, N, CA);
}

function copyMainChain(atoms: Atoms, residue: Residue, next?: Residue): ResidueAtoms | undefined {
  const at = (name: string, owner = residue): Vector =>
    pointAt(atoms.xyz, sideChainAtom(atoms, owner, name));
  const [N, CA, C, O] = ['N', 'CA', 'C', 'O'].map((name) => at(name));
  if (!isBond(N, CA, MAIN_CHAIN.CA.length) || !isBond(CA, C, MAIN_CHAIN.C.length)) return;
  if (isBond(C, O, MAIN_CHAIN.O.length)) return { N, CA, C, O };
  const psi = next ? torsion(N, CA, C, at('N', next)) : NaN;
  return { N, CA, C, O: carbonylOxygen(N, CA, C, Number.isNaN(psi) ? COMMON_PSI : psi) };
}

/** The residue with the template's side chain, if that is whole and sound. */
function copySideChain(
  mainChain: ResidueAtoms,
  letter: string,
  atoms: Atoms,
  residue: Residue,
): ResidueAtoms | undefined {
  const placed = getMainChain(mainChain);
  for (const { name, from, length } of getAtomGeometry(letter)) {
    placed[name] = pointAt(atoms.xyz, sideChainAtom(atoms, residue, name));
    if (!isBond(placed[from[2]], placed[name], length)) return;
  }
  const { N, CA, C, CB } = placed;
  return CB && distance(CB, idealBeta(N, CA, C)) > BETA_TOLERANCE ? undefined : placed;
}

/** Copies what the template has. `partners` gives each target letter's index in it, or -1. */
export function copyTemplate(
  letters: string,
  template: Protein,
  partners: ArrayLike<number>,
): Draft {
  const along = residuesAlong(template);
  const { atoms } = template.chain.models[0];
  const draft: Draft = { letters, residues: [], origins: [], guides: [] };
  [...letters].forEach((letter, i) => {
    const j = partners[i];
    const residue = along[j];
    const mainChain = residue && copyMainChain(atoms, residue, along[j + 1]);
    const own = template.residues[j];
    const whole = mainChain && own === letter && copySideChain(mainChain, letter, atoms, residue);
    draft.residues.push(whole || mainChain);
    draft.origins.push(whole ? 'copied' : mainChain ? 'sideChain' : 'leftOut');
    draft.guides.push(
      mainChain && { CA: mainChain.CA, chis: measureChiTorsions(atoms, residue, own) },
    );
  });
  return draft;
}
