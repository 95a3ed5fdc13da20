/** Lays a sequence on a scaffold, and scores it. Scores are in bits; higher is better. */
import { AMINO_ACIDS, encode, UNKNOWN } from '../../../model/residues';
import { getRange, type Sequence } from '../../../model/sequence';
import type { ChainMatch } from '../chainMatch';

export const TYPES = AMINO_ACIDS.length;

/** What a score makes of one scaffold: a term for each position, for each pair of them, or both. */
export interface ScoreField {
  /** The score of each amino acid at a position. Undefined where the scaffold has no residue. */
  sites: (ArrayLike<number> | undefined)[];
  /** `table[a * TYPES + b]` scores amino acids `a` at `i` and `b` at `j`. Tables are shared. */
  pairs: { i: number; j: number; table: Float64Array }[];
}

export interface Threading {
  /** For each position; a pair's term is split between its two. NaN where nothing was scored. */
  scores: number[];
  /** Standard deviations above random sequences of the same composition. NaN if all score alike. */
  z: number;
}

function weightedMean(values: ArrayLike<number>, shares: Float64Array): number {
  let mean = 0;
  for (let a = 0; a < TYPES; a++) mean += shares[a] * values[a];
  return mean;
}

function weightedVariance(values: ArrayLike<number>, shares: Float64Array): number {
  const mean = weightedMean(values, shares);
  let variance = 0;
  for (let a = 0; a < TYPES; a++) variance += shares[a] * (values[a] - mean) ** 2;
  return variance;
}

/** A pair table split as in an analysis of variance, into parts that are uncorrelated. */
interface Effects {
  mean: number;
  /** The mean score, given the first amino acid, or the second. */
  first: Float64Array;
  second: Float64Array;
  /** The variance that neither explains alone. */
  interaction: number;
}

function computeEffects(table: Float64Array, shares: Float64Array): Effects {
  const [first, second] = [new Float64Array(TYPES), new Float64Array(TYPES)];
  let square = 0;
  for (let a = 0; a < TYPES; a++) {
    for (let b = 0; b < TYPES; b++) {
      const score = table[a * TYPES + b];
      first[a] += shares[b] * score;
      second[b] += shares[a] * score;
      square += shares[a] * shares[b] * score * score;
    }
  }
  const mean = weightedMean(first, shares);
  const interaction =
    square - mean * mean - weightedVariance(first, shares) - weightedVariance(second, shares);
  return { mean, first, second, interaction };
}

/** The exact mean and variance of the total, where each position is drawn by itself from `shares`. */
function computeMoments(
  { sites, pairs }: ScoreField,
  shares: Float64Array,
): [mean: number, variance: number] {
  const effects = new Map<Float64Array, Effects>();
  const alone = sites.map((site) => Float64Array.from(site ?? []));
  let [mean, variance] = [0, 0];
  for (const { i, j, table } of pairs) {
    const own = effects.get(table) ?? computeEffects(table, shares);
    effects.set(table, own);
    for (let a = 0; a < TYPES; a++) {
      alone[i][a] += own.first[a];
      alone[j][a] += own.second[a];
    }
    // Both of its positions will count the pair's mean.
    mean -= own.mean;
    variance += own.interaction;
  }
  for (const site of alone.filter(({ length }) => length)) {
    mean += weightedMean(site, shares);
    variance += weightedVariance(site, shares);
  }
  return [mean, variance];
}

/** `codes` has the amino acid at each position; any code but the twenty's leaves a position empty. */
export function thread(field: ScoreField, codes: Uint8Array): Threading {
  const sites = field.sites.map((site, i) => (codes[i] < TYPES ? site : undefined));
  const pairs = field.pairs.filter(({ i, j }) => sites[i] && sites[j]);
  const scores = sites.map((site, i) => site?.[codes[i]] ?? NaN);
  for (const { i, j, table } of pairs) {
    const half = table[codes[i] * TYPES + codes[j]] / 2;
    scores[i] += half;
    scores[j] += half;
  }
  const placed = codes.filter((_, i) => sites[i]);
  const shares = new Float64Array(TYPES);
  for (const code of placed) shares[code] += 1 / placed.length;
  const [mean, variance] = computeMoments({ sites, pairs }, shares);
  const total = scores.reduce((sum, score) => sum + (score || 0), 0);
  return { scores, z: variance > 1e-9 ? (total - mean) / Math.sqrt(variance) : NaN };
}

/** The scores along a sequence's own residues. `field` is of the whole chain. */
export function threadSequence(
  { residues }: Sequence,
  { protein, residueMap }: ChainMatch,
  field: ScoreField,
): Threading {
  const offset = getRange(protein).first - 1;
  const codes = new Uint8Array(field.sites.length).fill(UNKNOWN);
  encode(residues).forEach((code, i) => {
    if (residueMap[i] >= 0) codes[offset + residueMap[i]] = code;
  });
  const { scores, z } = thread(field, codes);
  return { scores: Array.from(residueMap, (at) => (at < 0 ? NaN : scores[offset + at])), z };
}

/** Of the values that are there. */
export function meanScore(scores: readonly number[]): number {
  const known = scores.filter((score) => !Number.isNaN(score));
  return known.reduce((sum, score) => sum + score, 0) / known.length;
}

/** The window of Lüthy, Bowie and Eisenberg (1992). The scores are calibrated for it. */
export const WINDOW = 21;

/** Each score's mean with those around it. The window shortens at the ends. */
export function smoothScores(scores: readonly number[], window = WINDOW): number[] {
  const half = window >> 1;
  return scores.map((score, i) =>
    Number.isNaN(score) ? NaN : meanScore(scores.slice(Math.max(0, i - half), i + half + 1)),
  );
}
