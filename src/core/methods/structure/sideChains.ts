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

/** The amino acids that have one chi torsion, two, three and four. */
const BY_CHI_COUNT = ['CSTV', 'DFHILNPWY', 'EMQ', 'KR'];

/**
 * Chi 1 is the torsion of the first four atoms of a path, chi 2 of the next four. Where a side chain
 * branches, the path takes branch 1 (IUPAC 1970).
 */
export const CHI_PATHS: Record<string, readonly string[]> = {};
BY_CHI_COUNT.forEach((letters, k) => {
  for (const letter of letters) {
    const branch = SIDE_CHAIN_ATOMS[letter].filter((name) => !/[23]$/.test(name));
    CHI_PATHS[letter] = ['N', 'CA', ...branch.slice(0, k + 2)];
  }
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
