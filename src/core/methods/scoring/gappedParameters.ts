import { InputError } from '../../model/errors';
import type { Karlin } from './karlin';
import { fullMatrixName, type FullMatrixName, type GapCosts, type MatrixName } from './matrixNames';

/** A chance alignment of score S has about `growth * S` residues, with variance `variance * S`. */
interface Lengths {
  growth: number;
  variance: number;
}

export interface GappedParameters extends Karlin, Lengths {
  /** The same without gaps. */
  ungapped: Lengths;
  /** The cost of a gap of one residue. */
  firstGap: number;
}

type Row = readonly [lambda: number, k: number, growth: number, variance: number];

/**
 * By matrix and gap costs, as NCBI BLAST+ reports them (Altschul and Gish, Methods Enzymol 266:460,
 * 1996; Altschul et al., Nucleic Acids Res 29:351, 2001; Park et al., BMC Res Notes 5:286, 2012).
 */
const GAPPED: Partial<Record<FullMatrixName, Record<string, Row>>> = {
  BLOSUM45: {
    '13/3': [0.207, 0.049, 1.5, 35.9],
    '12/3': [0.199, 0.039, 1.8, 45.7],
    '11/3': [0.19, 0.031, 2, 62.9],
    '10/3': [0.179, 0.023, 2.4, 88.3],
    '16/2': [0.21, 0.051, 1.5, 36.3],
    '15/2': [0.203, 0.041, 1.7, 44.8],
    '14/2': [0.195, 0.032, 1.9, 60.7],
    '13/2': [0.185, 0.024, 2.2, 85.1],
    '12/2': [0.171, 0.016, 2.8, 128],
    '19/1': [0.205, 0.04, 1.9, 53.1],
    '18/1': [0.198, 0.032, 2, 72.3],
    '17/1': [0.189, 0.024, 2.4, 103],
    '16/1': [0.176, 0.016, 2.8, 170],
  },
  BLOSUM50: {
    '13/3': [0.212, 0.063, 1.1, 18.1],
    '12/3': [0.206, 0.055, 1.2, 22.7],
    '11/3': [0.197, 0.042, 1.4, 29.9],
    '10/3': [0.186, 0.031, 1.7, 42.4],
    '9/3': [0.172, 0.022, 2.1, 66.1],
    '16/2': [0.215, 0.066, 1.05, 18],
    '15/2': [0.21, 0.058, 1.2, 21.9],
    '14/2': [0.202, 0.045, 1.4, 28.7],
    '13/2': [0.193, 0.035, 1.6, 42.1],
    '12/2': [0.181, 0.025, 1.9, 63.7],
    '19/1': [0.212, 0.057, 1.2, 26.3],
    '18/1': [0.207, 0.05, 1.4, 34.9],
    '17/1': [0.198, 0.037, 1.6, 48.9],
    '16/1': [0.186, 0.025, 1.9, 76.5],
    '15/1': [0.171, 0.015, 2.7, 140],
  },
  BLOSUM62: {
    '11/2': [0.297, 0.082, 1.1, 12.7],
    '10/2': [0.291, 0.075, 1.3, 16.5],
    '9/2': [0.279, 0.058, 1.5, 22.8],
    '8/2': [0.264, 0.045, 1.8, 35.5],
    '7/2': [0.239, 0.027, 2.5, 61.2],
    '6/2': [0.201, 0.012, 3.3, 140],
    '13/1': [0.292, 0.071, 1.2, 19.5],
    '12/1': [0.283, 0.059, 1.5, 27.9],
    '11/1': [0.267, 0.041, 1.9, 42.6],
    '10/1': [0.243, 0.024, 2.5, 83.2],
    '9/1': [0.206, 0.01, 4, 210],
  },
  BLOSUM80: {
    '25/2': [0.342, 0.17, 0.52, 1.73],
    '13/2': [0.336, 0.15, 0.59, 2.67],
    '9/2': [0.319, 0.11, 0.76, 5.58],
    '8/2': [0.308, 0.09, 0.89, 7.54],
    '7/2': [0.293, 0.07, 1.1, 11.6],
    '6/2': [0.268, 0.045, 1.4, 20],
    '11/1': [0.314, 0.095, 0.9, 8.81],
    '10/1': [0.299, 0.071, 1.1, 13.8],
    '9/1': [0.279, 0.048, 1.4, 24.3],
  },
  BLOSUM90: {
    '9/2': [0.31, 0.12, 0.67, 4.23],
    '8/2': [0.3, 0.099, 0.76, 5.8],
    '7/2': [0.283, 0.072, 0.93, 9.04],
    '6/2': [0.259, 0.048, 1.2, 16],
    '11/1': [0.302, 0.093, 0.78, 7.14],
    '10/1': [0.29, 0.075, 1.04, 11.5],
    '9/1': [0.265, 0.044, 1.3, 21.4],
  },
  PAM30: {
    '7/2': [0.305, 0.15, 0.35, 1.01],
    '6/2': [0.287, 0.11, 0.42, 1.69],
    '5/2': [0.264, 0.079, 0.59, 3.38],
    '10/1': [0.309, 0.15, 0.35, 1.37],
    '9/1': [0.294, 0.11, 0.48, 2.46],
    '8/1': [0.27, 0.072, 0.68, 5.37],
  },
  PAM70: {
    '8/2': [0.301, 0.12, 0.56, 2.88],
    '7/2': [0.286, 0.093, 0.67, 4.53],
    '6/2': [0.264, 0.064, 0.9, 7.94],
    '11/1': [0.305, 0.12, 0.59, 3.68],
    '10/1': [0.291, 0.091, 0.71, 6],
    '9/1': [0.27, 0.06, 0.97, 11.4],
  },
  PAM250: {
    '15/3': [0.205, 0.049, 1.6, 34.6],
    '14/3': [0.2, 0.043, 1.7, 43.4],
    '13/3': [0.194, 0.036, 1.9, 50.9],
    '12/3': [0.186, 0.029, 2.2, 69.6],
    '11/3': [0.174, 0.02, 2.5, 98.7],
    '17/2': [0.204, 0.047, 1.7, 41.6],
    '16/2': [0.198, 0.038, 1.8, 51.6],
    '15/2': [0.191, 0.031, 2.2, 67.3],
    '14/2': [0.182, 0.024, 2.5, 96.3],
    '13/2': [0.171, 0.017, 2.9, 136],
    '21/1': [0.205, 0.045, 1.8, 48.7],
    '20/1': [0.199, 0.037, 1.9, 60.8],
    '19/1': [0.192, 0.029, 2.3, 84],
    '18/1': [0.183, 0.021, 2.6, 114],
    '17/1': [0.171, 0.014, 3.3, 175],
  },
};

const UNGAPPED: Record<string, Lengths> = {
  BLOSUM45: { growth: 0.911, variance: 9.61 },
  BLOSUM50: { growth: 0.69, variance: 5.39 },
  BLOSUM62: { growth: 0.792, variance: 4.96 },
  BLOSUM80: { growth: 0.522, variance: 1.92 },
  BLOSUM90: { growth: 0.443, variance: 1.38 },
  PAM30: { growth: 0.194, variance: 0.162 },
  PAM70: { growth: 0.325, variance: 0.633 },
  PAM250: { growth: 0.98, variance: 11.8 },
};

/** If none are published, the error says which scoring systems have them, and adds `hint`. */
export function gappedParameters(matrix: MatrixName, gaps: GapCosts, hint = ''): GappedParameters {
  const name = fullMatrixName(matrix);
  const known = GAPPED[name];
  const row = known?.[`${gaps.open}/${gaps.extend}`];
  if (!row) {
    const message = known
      ? `${name} has no published statistics for gap costs of ${gaps.open}/${gaps.extend}. Set -gapopen and -gapext to one of ${Object.keys(known).join(', ')}.`
      : `${name} has no published statistics. The matrices that have them are ${Object.keys(GAPPED).join(', ')}.`;
    throw new InputError(message, hint);
  }
  const [lambda, k, growth, variance] = row;
  const firstGap = gaps.open + gaps.extend;
  return { lambda, k, growth, variance, ungapped: UNGAPPED[name], firstGap };
}
