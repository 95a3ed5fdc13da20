import { countResidues } from './composition';

interface PkSet {
  /** Side chains that take up a proton and become positive. */
  bases: Record<string, number>;
  /** Side chains that give off a proton and become negative. */
  acids: Record<string, number>;
  /** The ends of the chain, by their residue where that matters. */
  amino: Record<string, number> & { other: number };
  carboxyl: Record<string, number> & { other: number };
}

const PK_SETS = {
  /** Bjellqvist et al., Electrophoresis 14:1023 (1993) and 15:529 (1994). ExPASy uses these. */
  bjellqvist: {
    bases: { H: 5.98, K: 10, R: 12 },
    acids: { C: 9, D: 4.05, E: 4.45, Y: 10 },
    amino: { other: 7.5, A: 7.59, E: 7.7, M: 7, P: 8.36, S: 6.93, T: 6.82, V: 7.44 },
    carboxyl: { other: 3.55, D: 4.55, E: 4.75 },
  },
  /** Epk.dat of EMBOSS 6.6. */
  emboss: {
    bases: { H: 6.5, K: 10.8, R: 12.5 },
    acids: { C: 8.5, D: 3.9, E: 4.1, Y: 10.1 },
    amino: { other: 7.5 },
    carboxyl: { other: 3.6 },
  },
} satisfies Record<string, PkSet>;

export type PkName = keyof typeof PK_SETS;

/** The net charge at a pH. */
export type Titration = (pH: number) => number;

/** By Henderson and Hasselbalch, with every group on its own and every cysteine free. */
export function buildTitration(residues: string, name: PkName): Titration {
  const { bases, acids, amino, carboxyl }: PkSet = PK_SETS[name];
  const chain = residues.replaceAll('*', '');
  const composition = countResidues(chain);
  const sideChains = (pks: Record<string, number>, sign: number): number[][] =>
    Object.entries(pks).map(([letter, pk]) => [pk, sign, composition.get(letter) ?? 0]);
  const groups = [
    [amino[chain[0]] ?? amino.other, 1, 1],
    [carboxyl[chain[chain.length - 1]] ?? carboxyl.other, -1, 1],
    ...sideChains(bases, 1),
    ...sideChains(acids, -1),
  ];
  return (pH) =>
    groups.reduce((sum, [pk, sign, n]) => sum + (sign * n) / (1 + 10 ** (sign * (pH - pk))), 0);
}

/** Charge falls as the pH rises, so bisection finds its one zero, here to a millionth of a unit. */
export function isoelectricPoint(chargeAt: Titration): number {
  let [low, high] = [0, 16];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (chargeAt(middle) > 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
