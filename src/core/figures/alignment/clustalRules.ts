import { ALPHABET } from '../../model/residues';
import { countShare, type ColumnSummary } from '../../methods/columns/summary';

/** Met if these residues together make up more than this share of the column. */
type Condition = readonly [residues: string, share: number];

const HYDROPHOBIC: Condition = ['WLVIMAFCYHP', 0.6];
const BASIC: Condition = ['KR', 0.6];
const anyResidue = (residues: string): Condition[] => [...residues].map((letter) => [letter, 0.85]);

/** When Clustal X colours a residue (Thompson et al., Nucleic Acids Res 25:4876, 1997). */
const CONDITIONS: Record<string, readonly Condition[]> = {
  ACILMFWVHY: [HYDROPHOBIC],
  KR: [BASIC, ...anyResidue('Q')],
  E: [BASIC, ['QE', 0.5], ['ED', 0.5]],
  D: [BASIC, ['ED', 0.5], ...anyResidue('N')],
  N: [['N', 0.5], ...anyResidue('D')],
  Q: [BASIC, ['QE', 0.5]],
  ST: [HYDROPHOBIC, ['ST', 0.5]],
  GP: [['GP', 0]],
};

const BY_CODE = [...ALPHABET].map(
  (letter) => Object.entries(CONDITIONS).find(([residues]) => residues.includes(letter))?.[1] ?? [],
);

export function clustalColours(summary: ColumnSummary, column: number, code: number): boolean {
  return BY_CODE[code].some(([residues, share]) => countShare(summary, column, residues) > share);
}
