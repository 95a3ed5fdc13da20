import { sumCounts, sumOver, type Composition } from './composition';

export interface Scale {
  title: string;
  /** What a high value stands for. */
  measures: 'Hydropathy' | 'Hydrophilicity';
  citation: string;
  values: Record<string, number>;
}

// prettier-ignore
export const SCALES = {
  kd: {
    title: 'Kyte and Doolittle',
    measures: 'Hydropathy',
    citation: 'Kyte J, Doolittle RF (1982) J Mol Biol 157:105-132.',
    values: {
      A: 1.8, C: 2.5, D: -3.5, E: -3.5, F: 2.8, G: -0.4, H: -3.2, I: 4.5, K: -3.9, L: 3.8,
      M: 1.9, N: -3.5, P: -1.6, Q: -3.5, R: -4.5, S: -0.8, T: -0.7, V: 4.2, W: -0.9, Y: -1.3,
      B: -3.5, Z: -3.5,
    },
  },
  eisenberg: {
    title: 'Eisenberg’s consensus',
    measures: 'Hydropathy',
    citation: 'Eisenberg D, Schwarz E, Komaromy M, Wall R (1984) J Mol Biol 179:125-142.',
    values: {
      A: 0.62, C: 0.29, D: -0.9, E: -0.74, F: 1.19, G: 0.48, H: -0.4, I: 1.38, K: -1.5, L: 1.06,
      M: 0.64, N: -0.78, P: 0.12, Q: -0.85, R: -2.53, S: -0.18, T: -0.05, V: 1.08, W: 0.81, Y: 0.26,
    },
  },
  hw: {
    title: 'Hopp and Woods',
    measures: 'Hydrophilicity',
    citation: 'Hopp TP, Woods KR (1981) Proc Natl Acad Sci USA 78:3824-3828.',
    values: {
      A: -0.5, C: -1, D: 3, E: 3, F: -2.5, G: 0, H: -0.5, I: -1.8, K: 3, L: -1.8,
      M: -1.3, N: 0.2, P: 0, Q: 0.2, R: 3, S: 0.3, T: -0.4, V: -1.5, W: -3.4, Y: -2.3,
    },
  },
} satisfies Record<string, Scale>;

export type ScaleName = keyof typeof SCALES;

/** The mean over the residues that have a value: GRAVY, on Kyte and Doolittle's scale. */
export function meanHydropathy(composition: Composition, { values }: Scale): number {
  return sumOver(composition, values) / sumCounts(composition, Object.keys(values).join(''));
}

/**
 * The mean of an odd window around each residue, over the residues in it that have a value.
 * NaN where the window reaches past an end.
 */
export function hydropathyProfile(residues: string, { values }: Scale, window: number): number[] {
  const profile = new Array<number>(residues.length).fill(NaN);
  let [sum, known] = [0, 0];
  const move = (letter: string, sign: number): void => {
    if (values[letter] === undefined) return;
    sum += sign * values[letter];
    known += sign;
  };
  for (let end = 0; end < residues.length; end++) {
    move(residues[end], 1);
    if (end >= window) move(residues[end - window], -1);
    if (end >= window - 1 && known) profile[end - (window - 1) / 2] = sum / known;
  }
  return profile;
}
