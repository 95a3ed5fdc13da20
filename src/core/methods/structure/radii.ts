/** The ProtOr radii of atoms with their hydrogens (Tsai et al., J Mol Biol 290:253, 1999), in Å. */

const TRIGONAL_CARBON = 1.61;
const TRIGONAL_CH = 1.76;
const CARBONYL_OXYGEN = 1.42;

/** Tetrahedral carbon and hydroxyl oxygen. From fluorine on, the radii are Bondi's (1964). */
// prettier-ignore
const BY_ELEMENT: Record<string, number> = {
  C: 1.88, N: 1.64, O: 1.46, S: 1.77, P: 1.8, SE: 1.9,
  F: 1.47, CL: 1.75, BR: 1.85, I: 1.98, NA: 2.27, MG: 1.73, K: 2.75, NI: 1.63, CU: 1.4, ZN: 1.39,
};
const ANY_OTHER_ELEMENT = 1.8;

/** For each residue: its trigonal carbons without hydrogen, those with one, its carbonyl oxygens. */
const TRIGONAL_ATOMS: Record<string, [bare: string, withHydrogen: string, oxygens: string]> = {
  ARG: ['CZ', '', ''],
  ASN: ['CG', '', 'OD1'],
  ASP: ['CG', '', 'OD1'],
  GLN: ['CD', '', 'OE1'],
  GLU: ['CD', '', 'OE1'],
  HIS: ['CG', 'CD2 CE1', ''],
  PHE: ['CG', 'CD1 CD2 CE1 CE2 CZ', ''],
  TRP: ['CG CD2 CE2', 'CD1 CE3 CZ2 CZ3 CH2', ''],
  TYR: ['CG CZ', 'CD1 CD2 CE1 CE2', ''],
  A: ['C4 C5 C6', 'C2 C8', ''],
  C: ['C2 C4', 'C5 C6', 'O2'],
  G: ['C2 C4 C5 C6', 'C8', 'O6'],
  I: ['C4 C5 C6', 'C2 C8', 'O6'],
  T: ['C2 C4 C5', 'C6', 'O2 O4'],
  U: ['C2 C4', 'C5 C6', 'O2 O4'],
};

function radiiByName([bare, withHydrogen, oxygens]: readonly string[]): Map<string, number> {
  const named = (names: string, radius: number): [string, number][] =>
    (names.match(/\w+/g) ?? []).map((name) => [name, radius]);
  return new Map([
    ...named(bare, TRIGONAL_CARBON),
    ...named(withHydrogen, TRIGONAL_CH),
    ...named(oxygens, CARBONYL_OXYGEN),
  ]);
}

const MAIN_CHAIN = radiiByName(['C', '', 'O OP1 O1P']);
const BY_RESIDUE = new Map(
  Object.entries(TRIGONAL_ATOMS).flatMap(([name, atoms]) =>
    (name.length === 1 ? [name, `D${name}`] : [name]).map((each) => [each, radiiByName(atoms)]),
  ),
);

export function getRadius(residue: string, atom: string, element: string): number {
  return (
    MAIN_CHAIN.get(atom) ??
    BY_RESIDUE.get(residue)?.get(atom) ??
    BY_ELEMENT[element] ??
    ANY_OTHER_ELEMENT
  );
}
