import { sum } from '../../../model/collections';
import { STRIDE, UNKNOWN } from '../../../model/residues';
import { computeHenikoffWeights } from '../../columns/weights';
import { forEachPair } from '../../pairwise/path';
import { queryProfile } from '../../pairwise/queryProfile';
import { POSSIBLE_AMINO_ACIDS } from '../../scoring/ambiguity';
import { BACKGROUND } from '../../scoring/background';
import { ScoreSpectrum } from './bias';
import type { Match } from './kernel';
import { FINE, type Scoring } from './scoring';

/** The amino acids that the other letters stand for. X and a stop get a fixed score instead. */
const RARE_CODES = POSSIBLE_AMINO_ACIDS.slice(20).map((codes) => (codes.length < 20 ? codes : []));

/** A profile in fine units, from twenty scores per position, each of `unit` fine units. */
export function scaleProfile(scores: ArrayLike<number>, unit: number): Int8Array {
  const profile = new Int8Array((scores.length / 20) * STRIDE);
  for (let at = 0, row = 0; at < scores.length; at += 20, row += STRIDE) {
    for (let code = 0; code < 20; code++) {
      profile[row + code] = Math.max(-100, Math.min(100, Math.round(unit * scores[at + code])));
    }
    RARE_CODES.forEach((codes, k) => {
      const all = codes.reduce((total, code) => total + profile[row + code], 0);
      profile[row + 20 + k] = codes.length ? Math.floor(all / codes.length) : -FINE;
    });
  }
  return profile;
}

const keepAminoAcids = (profile: Int8Array): Int8Array =>
  profile.filter((_, at) => at % STRIDE < 20);

/** The reverse of `scaleProfile`. */
export function scoresInBits(profile: Int8Array, { nats }: Scoring): Float32Array {
  return Float32Array.from(keepAminoAcids(profile)).map((score) => (score * nats) / Math.LN2);
}

/**
 * Where `masked` has X, nothing scores above zero. So no hit starts or gains there, but a true
 * homologue's alignment passes through.
 */
export function applyMask(profile: Int8Array, masked: Uint8Array): Int8Array {
  masked.forEach((code, position) => {
    if (code !== UNKNOWN) return;
    for (let at = position * STRIDE; at < (position + 1) * STRIDE; at++) {
      profile[at] = Math.min(0, profile[at]);
    }
  });
  return profile;
}

export function sequenceProfile(query: Uint8Array, { matrix }: Scoring): Int8Array {
  return scaleProfile(keepAminoAcids(queryProfile(query, matrix)), FINE);
}

const ABSENT = 255;
/** A row this similar to the query adds no information. */
const MOST_IDENTITY = 0.94;
/** The weight of the matrix's expectation against the alignment's diversity. */
const PSEUDOCOUNTS = 12;
/** Columns on either side over which diversity is averaged. */
const DIVERSITY_REACH = 15;

/** What each match has at each position of the query. */
function anchoredRows(query: Uint8Array, matches: readonly Match[]): Uint8Array[] {
  return matches.flatMap(({ alignment, residues }) => {
    const row = new Uint8Array(query.length).fill(ABSENT);
    let [pairs, same] = [0, 0];
    forEachPair(alignment, (i, j) => {
      row[i] = residues[j - alignment.subjectFrom];
      pairs++;
      if (query[i] === row[i]) same++;
    });
    return same > MOST_IDENTITY * pairs ? [] : [row];
  });
}

/** Each column's weighted frequencies and its number of different residues. */
function columnFrequencies(rows: readonly Uint8Array[]): [Float64Array, Uint8Array] {
  // A share is relative to the column's depth, or rows in thinly covered stretches would dominate.
  const { weights, kinds } = computeHenikoffWeights(rows, { scale: (_c, _kinds, depth) => depth });
  const frequencies = new Float64Array(kinds.length * 20);
  rows.forEach((row, r) => {
    for (let i = 0; i < row.length; i++)
      if (row[i] < 20) frequencies[i * 20 + row[i]] += weights[r];
  });
  for (let at = 0; at < frequencies.length; at += 20) {
    const column = frequencies.subarray(at, at + 20);
    const total = sum(column);
    for (let code = 0; total && code < 20; code++) column[code] /= total;
  }
  return [frequencies, kinds];
}

/** The probability of residue `b` opposite `a` that the matrix implies, at `a * 20 + b`. */
function substitutionProbabilities({ matrix, nats }: Scoring): number[] {
  return BACKGROUND.flatMap((_, a) => {
    const odds = BACKGROUND.map(
      (p, b) => p * Math.exp(nats * FINE * matrix.scores[a * STRIDE + b]),
    );
    const total = sum(odds);
    return odds.map((p) => p / total);
  });
}

/**
 * Position-specific scores from the matches of a query (Altschul et al., Nucleic Acids Res 25:3389,
 * 1997), scaled to the matrix's λ so that its statistics hold. Nothing if no match adds anything.
 */
export function buildProfile(
  query: Uint8Array,
  matches: readonly Match[],
  scoring: Scoring,
): Int8Array | undefined {
  const rows = anchoredRows(query, matches);
  if (!rows.length) return undefined;
  const [frequencies, kinds] = columnFrequencies([query, ...rows]);
  const substitutions = substitutionProbabilities(scoring);
  const scores = new Float64Array(frequencies.length).fill(-FINE);
  for (let i = 0; i < query.length; i++) {
    if (!kinds[i]) continue;
    const near = kinds.subarray(Math.max(0, i - DIVERSITY_REACH), i + DIVERSITY_REACH + 1);
    const diversity = Math.max(0, sum(near) / near.length - 1);
    for (let b = 0; b < 20; b++) {
      let expected = 0;
      for (let a = 0; a < 20; a++) expected += frequencies[i * 20 + a] * substitutions[a * 20 + b];
      const mixed =
        (diversity * frequencies[i * 20 + b] + PSEUDOCOUNTS * expected) /
        (diversity + PSEUDOCOUNTS);
      scores[i * 20 + b] = Math.log(mixed / BACKGROUND[b]) / scoring.nats;
    }
  }
  const lambda = new ScoreSpectrum(scaleProfile(scores, 1)).lambda(BACKGROUND);
  return scaleProfile(scores, Math.max(0.5, Math.min(2, lambda / scoring.nats)));
}
