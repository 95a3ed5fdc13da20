/** A least-squares fit of one protein on another, along residue pairs that are given. */
import { sum } from '../../model/collections';
import { atomIndex, residuesAlong, type Protein } from '../../model/structure';
import type { ResidueMap } from '../pairwise/path';
import { SIDE_CHAIN_ATOMS } from '../structure/sideChains';
import { movePoints, squaredDistance } from '../structure/vector';
import { identity, PointPairs, type Rigid } from './motion';
import { FEWEST_POINTS } from './trace';

export type AtomChoice = 'ca' | 'backbone' | 'all';

export interface FitSettings {
  atoms: AtomChoice;
  /** Residues whose CA atoms end further apart than this are left out of the fit. */
  cutoff?: number;
  /** Whether a residue of the reference, by its index, may take part. */
  inZone?: (index: number) => boolean;
}

export interface Fit {
  /** The mobile protein, and for each of its residues the index of the reference's. */
  protein: Protein;
  partners: ResidueMap;
  motion: Rigid;
  /** Over the chosen atoms of the residues that were fitted. */
  rmsd: number;
  atoms: number;
  /** Over the chosen atoms of all paired residues, in the same superposition. */
  overallRmsd: number;
  /** Along the mobile protein: the distance between CA atoms, or NaN. */
  deviations: number[];
  /** The indices of the residues that were fitted. */
  fitted: number[];
}

const MAIN_CHAIN = ['N', 'CA', 'C', 'O'];
/** Each round drops only pairs this near to the worst, since outliers still distort the fit. */
const WORST_SHARE = 0.9;

/** Side chains of different amino acids correspond only as far as CB. */
function namesFor(choice: AtomChoice, a: string, b: string): readonly string[] {
  if (choice === 'ca') return ['CA'];
  if (choice === 'backbone') return MAIN_CHAIN;
  return [...MAIN_CHAIN, ...((a === b && SIDE_CHAIN_ATOMS[a]) || ['CB'])];
}

/** A residue with its atoms and its partner's, by their indices in the two models. */
interface Match {
  index: number;
  alphas: [number, number];
  atoms: [number, number][];
}

function matchAtoms(
  mobile: Protein,
  fixed: Protein,
  partners: ResidueMap,
  choice: AtomChoice,
): Match[] {
  const [own, others] = [mobile, fixed].map(({ chain }) => chain.models[0].atoms);
  const along = residuesAlong(fixed);
  return residuesAlong(mobile).flatMap((residue, index) => {
    const partner = along[partners[index]];
    if (!residue || !partner) return [];
    const findAtomPair = (name: string): [number, number] => [
      atomIndex(own, residue, name),
      atomIndex(others, partner, name),
    ];
    const isWhole = ([a, b]: [number, number]): boolean => a >= 0 && b >= 0;
    const names = namesFor(choice, mobile.residues[index], fixed.residues[partners[index]]);
    const alphas = findAtomPair('CA');
    if (!isWhole(alphas)) return [];
    return { index, alphas, atoms: names.map(findAtomPair).filter(isWhole) };
  });
}

/** Nothing, if fewer than three pairs of residues can take part. */
export function fitProtein(
  mobile: Protein,
  fixed: Protein,
  partners: ResidueMap,
  settings: FitSettings,
): Fit | undefined {
  const { cutoff = Infinity, inZone = () => true } = settings;
  const [own, others] = [mobile, fixed].map(({ chain }) =>
    Float64Array.from(chain.models[0].atoms.xyz),
  );
  const matches = matchAtoms(mobile, fixed, partners, settings.atoms);
  const pairsIn = (some: readonly Match[]): PointPairs => {
    const atoms = some.flatMap((match) => match.atoms);
    const pairs = new PointPairs(atoms.length);
    for (const [a, b] of atoms) pairs.add(own, a, others, b);
    return pairs;
  };
  let kept = matches.filter(({ index }) => inZone(partners[index]));
  while (kept.length >= FEWEST_POINTS) {
    const pairs = pairsIn(kept);
    const motion = pairs.fit(identity());
    const placed = movePoints(own, motion);
    const deviations = new Array<number>(partners.length).fill(NaN);
    for (const { index, alphas } of matches) {
      deviations[index] = Math.sqrt(squaredDistance(placed, alphas[0], others, alphas[1]));
    }
    const worst = kept.reduce((most, { index }) => Math.max(most, deviations[index]), 0);
    if (worst <= cutoff) {
      return {
        protein: mobile,
        partners,
        motion,
        rmsd: pairs.rmsd(motion),
        atoms: pairs.count,
        overallRmsd: pairsIn(matches).rmsd(motion),
        deviations,
        fitted: kept.map(({ index }) => index),
      };
    }
    kept = kept.filter(({ index }) => deviations[index] <= Math.max(cutoff, WORST_SHARE * worst));
  }
  return undefined;
}

/** For each residue of the reference, the root mean square of its partners' deviations. */
export function poolDeviations(reference: Protein, fits: readonly Fit[]): number[] {
  const squares = Array.from(reference.residues, (): number[] => []);
  for (const { partners, deviations } of fits) {
    deviations.forEach((value, i) => Number.isNaN(value) || squares[partners[i]].push(value ** 2));
  }
  return squares.map((own) => Math.sqrt(sum(own) / own.length));
}
