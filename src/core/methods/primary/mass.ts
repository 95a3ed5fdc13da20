import { sumOver, type Composition } from './composition';

/** Average residue masses in daltons, as ExPASy has them. B, Z and X are means of what they stand for. */
// prettier-ignore
const AVERAGE: Record<string, number> = {
  A: 71.0788, C: 103.1388, D: 115.0886, E: 129.1155, F: 147.1766, G: 57.0519, H: 137.1411,
  I: 113.1594, K: 128.1741, L: 113.1594, M: 131.1926, N: 114.1038, P: 97.1167, Q: 128.1307,
  R: 156.1875, S: 87.0782, T: 101.1051, V: 99.1326, W: 186.2132, Y: 163.176,
  J: 113.1594, O: 237.3018, U: 150.0388, B: 114.5962, Z: 128.6231, X: 118.886,
};
const AVERAGE_WATER = 18.01524;

const ELEMENTS = ['C', 'H', 'N', 'O', 'S', 'Se'];
/** Of each element's commonest isotope. */
const ISOTOPES = [12, 1.00782503207, 14.0030740048, 15.99491461956, 31.972071, 79.9165213];
const WATER = [0, 2, 0, 1];

/** The atoms of each residue within a chain, in the order of `ELEMENTS`. */
// prettier-ignore
const ATOMS: Record<string, number[]> = {
  A: [3, 5, 1, 1], C: [3, 5, 1, 1, 1], D: [4, 5, 1, 3], E: [5, 7, 1, 3], F: [9, 9, 1, 1],
  G: [2, 3, 1, 1], H: [6, 7, 3, 1], I: [6, 11, 1, 1], K: [6, 12, 2, 1], L: [6, 11, 1, 1],
  M: [5, 9, 1, 1, 1], N: [4, 6, 2, 2], P: [5, 7, 1, 1], Q: [5, 8, 2, 2], R: [6, 12, 4, 1],
  S: [3, 5, 1, 2], T: [4, 7, 1, 2], V: [5, 9, 1, 1], W: [11, 10, 2, 1], Y: [9, 9, 1, 2],
  J: [6, 11, 1, 1], O: [12, 19, 3, 2], U: [3, 5, 1, 1, 0, 1],
};

export const PROTON = 1.007276467;

/** What iodoacetamide adds to a cysteine: C2H3NO. */
export const CARBAMIDOMETHYL = { average: 57.0519, monoisotopic: 57.021464 };

/** What cyanogen bromide takes from the methionine at which it cuts, leaving a lactone: CH4S. */
export const HOMOSERINE_LACTONE = { average: -48.1076, monoisotopic: -48.003371 };

export function averageMass(composition: Composition): number {
  return sumOver(composition, AVERAGE) + AVERAGE_WATER;
}

/** Nothing where B, Z or X leave the atoms open. */
function countAtoms(composition: Composition): number[] | undefined {
  const atoms = ELEMENTS.map((_, element) => WATER[element] ?? 0);
  for (const [letter, n] of composition) {
    if (!ATOMS[letter]) return undefined;
    ATOMS[letter].forEach((each, element) => (atoms[element] += n * each));
  }
  return atoms;
}

export function monoisotopicMass(composition: Composition): number | undefined {
  return countAtoms(composition)?.reduce((sum, n, element) => sum + n * ISOTOPES[element], 0);
}

export function formatFormula(composition: Composition): string | undefined {
  return countAtoms(composition)
    ?.map((n, element) => (n ? ELEMENTS[element] + (n > 1 ? n : '') : ''))
    .join('');
}
