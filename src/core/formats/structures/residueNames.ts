/** What the names of residues and atoms say of them. */
import type { Warn } from '../../model/context';
import { list } from '../../model/words';
import { ONE_LETTER, THREE_LETTERS } from '../../model/threeLetters';

/** Modified residues that files often use without naming their parent, and force fields' own names. */
// prettier-ignore
const PARENTS = {
  MSE: 'M', FME: 'M', SEP: 'S', TPO: 'T', PTR: 'Y', TYS: 'Y', HYP: 'P', PCA: 'Q', CGU: 'E',
  CSO: 'C', CSD: 'C', CME: 'C', OCS: 'C', CSX: 'C', CSS: 'C', CAS: 'C', SMC: 'C', YCM: 'C',
  MLY: 'K', M3L: 'K', MLZ: 'K', KCX: 'K', LLP: 'K', ALY: 'K', HIC: 'H', MEN: 'N',
  CYX: 'C', CYM: 'C', CYS2: 'C', LYN: 'K', LYSH: 'K', ASH: 'D', ASPH: 'D', GLH: 'E', GLUH: 'E',
  HID: 'H', HIE: 'H', HIP: 'H', HSD: 'H', HSE: 'H', HSP: 'H', HISD: 'H', HISE: 'H', HISH: 'H',
};

/** The letters of amino acids, by their names. A file adds those of its modified residues. */
export type Letters = Map<string, string>;

const KNOWN: ReadonlyMap<string, string> = new Map([...Object.entries(PARENTS), ...ONE_LETTER]);

export const knownLetters = (): Letters => new Map(KNOWN);

export function addParent(letters: Letters, name: string, parent: string): void {
  const letter = ONE_LETTER.get(parent);
  if (letter && !ONE_LETTER.has(name)) letters.set(name, letter);
}

export const toResidueNames = (sequence: string): string[] =>
  Array.from(sequence, (letter) => THREE_LETTERS[letter] ?? 'UNK');

export const isStandard = (name: string): boolean => ONE_LETTER.has(name);
export const isWater = (name: string): boolean => /^(HOH|DOD|WAT|H2O|SOL|TIP[345]?)$/.test(name);
export const isNucleotide = (name: string): boolean =>
  /^([DR]?[ACGTUIN][35]?|ADE|CYT|GUA|THY|URA)$/.test(name);
export const isKnown = (name: string): boolean =>
  KNOWN.has(name) || isWater(name) || isNucleotide(name);

export function isProtein(names: readonly string[], letters: Letters): boolean {
  const amino = names.filter((name) => letters.has(name)).length;
  return amino > 0 && amino >= names.filter(isNucleotide).length;
}

export function reportModified(names: Iterable<string>, letters: Letters, warn: Warn): void {
  const modified = [...new Set(names)].filter((name) => !isStandard(name));
  if (!modified.length) return;
  const read = modified.map((name) => `${name} as ${letters.get(name) ?? 'X'}`);
  warn(`Modified residues have these letters in the sequence: ${list(read)}.`);
}

const TWO_LETTER_ELEMENT =
  /^(A[GLSU]|B[AER]|C[ADLORSU]|FE|GD|HG|IR|LI|M[GNO]|N[AI]|OS|P[BDT]|R[BU]|S[EIMR]|TL|XE|YB|ZN)/;

/**
 * The element of an atom whose file gives none. `flush` says that the name starts in column 13 of
 * a PDB file, which is how the format tells calcium from an alpha carbon.
 */
export function inferElement(atom: string, residue: string, flush = false): string {
  const name = atom.toUpperCase().replace(/^\d+/, '');
  const pair = TWO_LETTER_ELEMENT.exec(name)?.[0];
  const isIon = pair === residue.replace(/[\d+-]/g, '');
  const unmistakable = /^(SE|FE|ZN|MG|MN|CL|BR)/.test(name);
  const byColumn = flush && atom.length < 4 && !KNOWN.has(residue);
  return pair && (isIon || unmistakable || byColumn) ? pair : name.slice(0, 1) || 'X';
}
