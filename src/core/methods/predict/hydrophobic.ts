/**
 * Membrane helices as hydrophobic windows, oriented by the positive-inside rule, in the manner of
 * von Heijne, J Mol Biol 225:487 (1992).
 */
import { ALPHABET } from '../../model/residues';
import { logistic } from './probability';

/** The cost of inserting each amino acid, in kcal/mol: Hessa et al., Nature 433:377 (2005). */
// prettier-ignore
const INSERTION: Record<string, number> = {
  I: -0.6, L: -0.55, F: -0.32, V: -0.31, C: -0.13, M: -0.1, A: 0.11, W: 0.3, T: 0.52, Y: 0.68,
  G: 0.74, S: 0.84, N: 2.05, H: 2.06, P: 2.23, Q: 2.36, R: 2.58, E: 2.68, K: 2.71, D: 3.49,
};
/** About the mean of a protein. */
const UNKNOWN_COST = 1.1;
const COSTS = Array.from(ALPHABET, (letter) => INSERTION[letter] ?? UNKNOWN_COST);

export const HELIX = 21;
/** A trapezoid: the five residues at each end lie among the head groups, and count less. */
const SHAPE = Array.from({ length: HELIX }, (_, i) => Math.min(i + 1, HELIX - i, 6) / 96);
/** Residues on each side of a helix in which arginines and lysines are counted. */
const FLANK = 15;

export interface HydrophobicModel {
  /** A protein is in a membrane if a window's mean cost is below this. */
  certain: number;
  /** In such a protein, windows below this are helices. */
  likely: number;
  /** Slope and intercept, on the cost, of the log odds of being in a membrane. */
  inHelix: number[];
  inLoop: number[];
}

export interface Topology {
  labels: string;
  /** For each residue, the probability that it is called correctly. */
  confidence: number[];
}

/** The mean cost of the window that starts at each residue. */
function windowCosts(codes: Uint8Array): Float64Array {
  const costs = new Float64Array(Math.max(0, codes.length - HELIX + 1));
  for (let start = 0; start < costs.length; start++) {
    for (let k = 0; k < HELIX; k++) costs[start] += SHAPE[k] * COSTS[codes[start + k]];
  }
  return costs;
}

/** The starts of the windows that together lie furthest below the limit, with a residue between. */
function bestWindows(costs: Float64Array, limit: number): number[] {
  const best = new Float64Array(costs.length + HELIX + 1);
  for (let i = costs.length - 1; i >= 0; i--) {
    best[i] = Math.max(best[i + 1], limit - costs[i] + best[i + HELIX + 1]);
  }
  const starts: number[] = [];
  for (let i = 0; i < costs.length; i++) {
    if (best[i] === best[i + 1]) continue;
    starts.push(i);
    i += HELIX;
  }
  return starts;
}

/** The labels, and for each residue the lowest cost of a window over it. */
export function scanHelices(
  codes: Uint8Array,
  { certain, likely }: Pick<HydrophobicModel, 'certain' | 'likely'>,
): { labels: string; costs: number[] } {
  const windows = windowCosts(codes);
  const starts = windows.some((cost) => cost < certain) ? bestWindows(windows, likely) : [];
  const loops = [-HELIX, ...starts].map((start, k) => codes.subarray(start + HELIX, starts[k]));
  const bias = loops.reduce((total, loop, k) => {
    const near = (i: number): boolean =>
      (k > 0 && i < FLANK) || (k < starts.length && i >= loop.length - FLANK);
    const positive = loop.filter((code, i) => near(i) && 'KR'.includes(ALPHABET[code])).length;
    return total + (k % 2 ? -positive : positive);
  }, 0);
  const sides = bias >= 0 ? 'IO' : 'OI';
  const costs = Array.from(codes, () => UNKNOWN_COST);
  windows.forEach((cost, start) => {
    for (let i = start; i < start + HELIX; i++) costs[i] = Math.min(costs[i], cost);
  });
  const labels = loops.map((loop, k) => sides[k % 2].repeat(loop.length)).join('M'.repeat(HELIX));
  return { labels, costs };
}

/** The confidence is that a residue is, or is not, in a membrane; it says nothing of the side. */
export function hydrophobicTopology(codes: Uint8Array, model: HydrophobicModel): Topology {
  const { labels, costs } = scanHelices(codes, model);
  const confidence = costs.map((cost, i) => {
    const [slope, intercept] = labels[i] === 'M' ? model.inHelix : model.inLoop;
    return logistic((labels[i] === 'M' ? 1 : -1) * (slope * cost + intercept));
  });
  return { labels, confidence };
}
