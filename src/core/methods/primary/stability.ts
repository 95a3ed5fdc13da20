import { sumCounts, sumOver, type Composition } from './composition';

/**
 * The instability weight of each dipeptide, by its first and second residue; any other weighs 1.
 * Guruprasad, Reddy and Pandit, Protein Eng 4:155 (1990).
 */
// prettier-ignore
const DIPEPTIDES: Record<string, Record<string, number>> = {
  A: { C: 44.94, D: -7.49, H: -7.49, P: 20.26 },
  C: { D: 20.26, H: 33.6, L: 20.26, M: 33.6, P: 20.26, Q: -6.54, T: 33.6, V: -6.54, W: 24.68 },
  D: { F: -6.54, K: -7.49, R: -6.54, S: 20.26, T: -14.03 },
  E: { C: 44.94, D: 20.26, E: 33.6, H: -6.54, I: 20.26, P: 20.26, Q: 20.26, S: 20.26, W: -14.03 },
  F: { D: 13.34, K: -14.03, P: 20.26, Y: 33.6 },
  G: { A: -7.49, E: -6.54, G: 13.34, I: -7.49, K: -7.49, N: -7.49, T: -7.49, W: 13.34, Y: -7.49 },
  H: { F: -9.37, G: -9.37, I: 44.94, K: 24.68, N: 24.68, P: -1.88, T: -6.54, W: -1.88, Y: 44.94 },
  I: { E: 44.94, H: 13.34, K: -7.49, L: 20.26, P: -1.88, V: -7.49 },
  K: { G: -7.49, I: -7.49, L: -7.49, M: 33.6, P: -6.54, Q: 24.64, R: 33.6, V: -7.49 },
  L: { K: -7.49, P: 20.26, Q: 33.6, R: 20.26, W: 24.68 },
  M: { A: 13.34, H: 58.28, M: -1.88, P: 44.94, Q: -6.54, R: -6.54, S: 44.94, T: -1.88, Y: 24.68 },
  N: { C: -1.88, F: -14.03, G: -14.03, I: 44.94, K: 24.68, P: -1.88, Q: -6.54, T: -7.49,
       W: -9.37 },
  P: { A: 20.26, C: -6.54, D: -6.54, E: 18.38, F: 20.26, M: -6.54, P: 20.26, Q: 20.26, R: -6.54,
       S: 20.26, V: 20.26, W: -1.88 },
  Q: { C: -6.54, D: 20.26, E: 20.26, F: -6.54, P: 20.26, Q: 20.26, S: 44.94, V: -6.54, Y: -6.54 },
  R: { G: -7.49, H: 20.26, N: 13.34, P: 20.26, Q: 20.26, R: 58.28, S: 44.94, W: 58.28, Y: -6.54 },
  S: { C: 33.6, E: 20.26, P: 44.94, Q: 20.26, R: 20.26, S: 20.26 },
  T: { E: 20.26, F: 13.34, G: -7.49, N: -14.03, Q: -6.54, W: -14.03 },
  V: { D: -14.03, G: -7.49, K: -1.88, P: 20.26, T: -7.49, Y: -6.54 },
  W: { A: -14.03, G: -9.37, H: 24.68, L: 13.34, M: 24.68, N: 13.34, T: -14.03, V: -7.49 },
  Y: { A: 24.68, D: 24.68, E: -6.54, G: -7.49, H: 13.34, M: 44.94, P: 13.34, R: -15.91, T: -7.49,
       W: -9.37, Y: 13.34 },
};

/** Above 40, a protein is expected to be unstable. A pair with a rare or ambiguous letter adds nothing. */
export function instabilityIndex(residues: string): number {
  const chain = residues.replaceAll('*', '');
  let sum = 0;
  for (let i = 1; i < chain.length; i++) {
    const weights = DIPEPTIDES[chain[i - 1]];
    if (weights && DIPEPTIDES[chain[i]]) sum += weights[chain[i]] ?? 1;
  }
  return (10 * sum) / chain.length;
}

/** The relative volume of aliphatic side chains: Ikai, J Biochem 88:1895 (1980). */
export function aliphaticIndex(composition: Composition): number {
  const volumes = { A: 1, V: 2.9, I: 3.9, L: 3.9, J: 3.9 };
  return (100 * sumOver(composition, volumes)) / sumCounts(composition);
}

/** In mammalian reticulocytes, yeast and E. coli. */
type HalfLives = readonly [mammal: string, yeast: string, ecoli?: string];

/**
 * The N-end rule, by the first residue: Bachmair et al., Science 234:179 (1986); Gonda et al.,
 * J Biol Chem 264:16700 (1989); Tobias et al., Science 254:1374 (1991).
 */
export const HALF_LIVES: Partial<Record<string, HalfLives>> = {
  A: ['4.4 h', '>20 h', '>10 h'],
  C: ['1.2 h', '>20 h', '>10 h'],
  D: ['1.1 h', '3 min', '>10 h'],
  E: ['1 h', '30 min', '>10 h'],
  F: ['1.1 h', '3 min', '2 min'],
  G: ['30 h', '>20 h', '>10 h'],
  H: ['3.5 h', '10 min', '>10 h'],
  I: ['20 h', '30 min', '>10 h'],
  K: ['1.3 h', '3 min', '2 min'],
  L: ['5.5 h', '3 min', '2 min'],
  M: ['30 h', '>20 h', '>10 h'],
  N: ['1.4 h', '3 min', '>10 h'],
  P: ['>20 h', '>20 h'],
  Q: ['0.8 h', '10 min', '>10 h'],
  R: ['1 h', '2 min', '2 min'],
  S: ['1.9 h', '>20 h', '>10 h'],
  T: ['7.2 h', '>20 h', '>10 h'],
  V: ['100 h', '>20 h', '>10 h'],
  W: ['2.8 h', '3 min', '2 min'],
  Y: ['2.8 h', '10 min', '2 min'],
};
