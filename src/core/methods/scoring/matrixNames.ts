/** Only names and gap costs, so that a declaration can offer them without loading the numbers. */

/** A gap of `n` residues costs `open + n * extend`. */
export interface GapCosts {
  open: number;
  extend: number;
}

/** The gap costs that FASTA uses with each matrix, or else BLAST. */
const USUAL_GAPS = {
  BLOSUM45: [15, 2],
  BLOSUM50: [10, 2],
  BLOSUM62: [11, 1],
  BLOSUM80: [10, 2],
  BLOSUM90: [10, 1],
  PAM30: [9, 1],
  PAM70: [10, 1],
  PAM120: [14, 3],
  PAM250: [10, 2],
  MDM10: [23, 4],
  MDM20: [22, 4],
  MDM40: [21, 4],
  VTML10: [16, 2],
  VTML20: [15, 2],
  VTML40: [13, 1],
  VTML80: [11, 1],
  VTML120: [11, 1],
  VTML160: [12, 2],
} as const;

export type FullMatrixName = keyof typeof USUAL_GAPS;

/** As EBI's FASTA service spells them. */
const ABBREVIATIONS = {
  BL50: 'BLOSUM50',
  BL62: 'BLOSUM62',
  BP62: 'BLOSUM62',
  BL80: 'BLOSUM80',
  P120: 'PAM120',
  P250: 'PAM250',
  M10: 'MDM10',
  M20: 'MDM20',
  M40: 'MDM40',
  VT10: 'VTML10',
  VT20: 'VTML20',
  VT40: 'VTML40',
  VT80: 'VTML80',
  VT120: 'VTML120',
  VT160: 'VTML160',
} as const;

export type MatrixName = FullMatrixName | keyof typeof ABBREVIATIONS;

export const FULL_MATRIX_NAMES = Object.keys(USUAL_GAPS) as readonly FullMatrixName[];

/** The choices of a `-matrix` option. */
export const MATRIX_NAMES = [
  ...FULL_MATRIX_NAMES,
  ...Object.keys(ABBREVIATIONS),
] as readonly MatrixName[];

export function fullMatrixName(name: MatrixName): FullMatrixName {
  return name in ABBREVIATIONS
    ? ABBREVIATIONS[name as keyof typeof ABBREVIATIONS]
    : (name as FullMatrixName);
}

export function usualGapCosts(name: MatrixName): GapCosts {
  const [open, extend] = USUAL_GAPS[fullMatrixName(name)];
  return { open, extend };
}
