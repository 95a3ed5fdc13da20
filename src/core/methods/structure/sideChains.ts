import { atomIndex, type Atoms, type Residue } from '../../model/structure';
import { pointAt, torsion } from './vector';

function namesByLetter(table: Record<string, string>): Record<string, readonly string[]> {
  return Object.fromEntries(
    Object.entries(table).map(([letter, names]) => [letter, names.match(/\w+/g) ?? []]),
  );
}

/** The heavy atoms beyond CA of the twenty amino acids, in the wwPDB's order. */
export const SIDE_CHAIN_ATOMS = namesByLetter({
  A: 'CB',
  R: 'CB CG CD NE CZ NH1 NH2',
  N: 'CB CG OD1 ND2',
  D: 'CB CG OD1 OD2',
  C: 'CB SG',
  Q: 'CB CG CD OE1 NE2',
  E: 'CB CG CD OE1 OE2',
  G: '',
  H: 'CB CG ND1 CD2 CE1 NE2',
  I: 'CB CG1 CG2 CD1',
  L: 'CB CG CD1 CD2',
  K: 'CB CG CD CE NZ',
  M: 'CB CG SD CE',
  F: 'CB CG CD1 CD2 CE1 CE2 CZ',
  P: 'CB CG CD',
  S: 'CB OG',
  T: 'CB OG1 CG2',
  W: 'CB CG CD1 CD2 NE1 CE2 CE3 CZ2 CZ3 CH2',
  Y: 'CB CG CD1 CD2 CE1 CE2 CZ OH',
  V: 'CB CG1 CG2',
});

/** Chi 1 is the torsion of the first four atoms of a path, chi 2 of the next four (IUPAC 1970). */
export const CHI_PATHS = namesByLetter({
  R: 'N CA CB CG CD NE CZ',
  N: 'N CA CB CG OD1',
  D: 'N CA CB CG OD1',
  C: 'N CA CB SG',
  Q: 'N CA CB CG CD OE1',
  E: 'N CA CB CG CD OE1',
  H: 'N CA CB CG ND1',
  I: 'N CA CB CG1 CD1',
  L: 'N CA CB CG CD1',
  K: 'N CA CB CG CD CE NZ',
  M: 'N CA CB CG SD CE',
  F: 'N CA CB CG CD1',
  P: 'N CA CB CG CD',
  S: 'N CA CB OG',
  T: 'N CA CB OG1',
  W: 'N CA CB CG CD1',
  Y: 'N CA CB CG CD1',
  V: 'N CA CB CG1',
});

/** Selenium in the place of sulphur, and the name that CHARMM gives isoleucine's last carbon. */
const OTHER_NAMES: Record<string, string> = { 'MSE SD': 'SE', 'ILE CD1': 'CD' };

/** Like `atomIndex`, but it also finds an atom that replaces a standard one. */
export function sideChainAtom(atoms: Atoms, residue: Residue, name: string): number {
  const atom = atomIndex(atoms, residue, name);
  return atom >= 0
    ? atom
    : atomIndex(atoms, residue, OTHER_NAMES[`${residue.name} ${name}`] ?? name);
}

/** As many torsions as the amino acid `letter` has, in degrees; NaN where an atom is missing. */
export function measureChiTorsions(atoms: Atoms, residue: Residue, letter: string): number[] {
  const path = (CHI_PATHS[letter] ?? []).map((name) =>
    pointAt(atoms.xyz, sideChainAtom(atoms, residue, name)),
  );
  return path.slice(3).map((last, k) => torsion(path[k], path[k + 1], path[k + 2], last));
}
