import { STRIDE, UNKNOWN } from '../../model/residues';
import { countPairs, forEachPair, type PairAlignment } from '../pairwise/path';
import { BLOSUM62 } from '../scoring/blosum62';
import { compositionLambda, countFrequencies } from '../scoring/composition';
import { BLOSUM62_GAPPED, BLOSUM62_UNGAPPED, toEvalue } from '../scoring/karlin';
import type { SimilarityRule } from '../../model/similarity';
import { LIBRARY_RESIDUES } from './rule';

/** A sequence as it is, and with X over its low complexity. */
export interface MaskedSequence {
  codes: Uint8Array;
  masked: Uint8Array;
}

export interface Similarity {
  /** Per cent, over the rule's denominator. */
  identity: number;
  evalue: number;
}

/** An alignment, whose query is the longer sequence. */
interface AlignedPair {
  found: PairAlignment;
  longer: MaskedSequence;
  shorter: MaskedSequence;
}

/** What the columns in low complexity add to the score. */
function scoreMasked({ found, longer, shorter }: AlignedPair): number {
  if (!longer.masked.includes(UNKNOWN) && !shorter.masked.includes(UNKNOWN)) return 0;
  let score = 0;
  forEachPair(found, (i, j) => {
    if (longer.masked[i] === UNKNOWN || shorter.masked[j] === UNKNOWN) {
      score += BLOSUM62.scores[longer.codes[i] * STRIDE + shorter.codes[j]];
    }
  });
  return score;
}

/** Enough that one domain rich in cysteine is hardly corrected, and a long biased stretch is. */
const PSEUDOCOUNTS = 250;

/** Ordinary domains hold the odd plain window, so this much of its score still counts. */
const MASKED_ALLOWANCE = 25;

/**
 * The evidence of the score, in nats, without what low complexity adds, and at the λ of the two
 * aligned stretches. Gaps are taken to lower that λ by as much as they lower the background's.
 */
function scoreEvidence({ found, longer, shorter }: AlignedPair): number {
  const lambda = compositionLambda(
    BLOSUM62,
    countFrequencies(longer.masked, found.queryFrom, found.queryTo, PSEUDOCOUNTS),
    countFrequencies(shorter.masked, found.subjectFrom, found.subjectTo, PSEUDOCOUNTS),
  );
  const gapped = BLOSUM62_GAPPED.lambda - Math.max(0, BLOSUM62_UNGAPPED.lambda - lambda);
  const discount = Math.max(0, scoreMasked({ found, longer, shorter }) - MASKED_ALLOWANCE);
  return Math.max(0, gapped) * Math.max(0, found.score - discount);
}

/** The shares of the shorter and of the longer sequence that count as end to end. */
const WHOLE_SHORTER = 0.8;
const WHOLE_LONGER = 0.6;

/**
 * Two biased proteins that match from end to end, far better than their composition would have it,
 * are alike in more than composition. Their evidence is the Chernoff bound on that many identities.
 */
function identityEvidence({ found, longer, shorter }: AlignedPair): number {
  const counts = countPairs(found, longer.codes, shorter.codes);
  const least = Math.max(WHOLE_SHORTER * shorter.codes.length, WHOLE_LONGER * longer.codes.length);
  if (counts.pairs < least) return 0;
  const first = countFrequencies(longer.codes, found.queryFrom, found.queryTo, 1);
  const second = countFrequencies(shorter.codes, found.subjectFrom, found.subjectTo, 1);
  const chance = first.reduce((sum, share, a) => sum + share * second[a], 0);
  const seen = counts.identities / found.path.length;
  if (seen < (1 + chance) / 2) return 0;
  const missed = seen < 1 ? (1 - seen) * Math.log((1 - seen) / (1 - chance)) : 0;
  return found.path.length * (seen * Math.log(seen / chance) + missed);
}

function pairEvalue(score: number, shorterLength: number): number {
  return toEvalue(BLOSUM62_GAPPED, score, shorterLength * LIBRARY_RESIDUES);
}

/** The alignment's per cent identity, if it meets all of the rule but for significance. */
export function identityByRule(
  rule: SimilarityRule,
  found: PairAlignment,
  query: Uint8Array,
  subject: Uint8Array,
): number | undefined {
  const { path, queryFrom, subjectFrom } = found;
  const shares = [
    (found.queryTo - queryFrom) / query.length,
    (found.subjectTo - subjectFrom) / subject.length,
  ];
  const [ofLonger, ofShorter] = query.length >= subject.length ? shares : shares.reverse();
  if (
    path.length < Math.max(1, rule.columns) ||
    ofShorter < rule.shorterCoverage / 100 ||
    ofLonger < rule.longerCoverage / 100
  ) {
    return undefined;
  }
  const { identities, pairs } = countPairs(found, query, subject);
  const lengths = {
    alignment: path.length,
    pairs,
    shorter: Math.min(query.length, subject.length),
    longer: Math.max(query.length, subject.length),
  };
  const identity = (100 * identities) / lengths[rule.denominator];
  return identity >= rule.identity ? identity : undefined;
}

/** Judges a pair by its best alignment, in which the longer sequence is the query. */
export function judge(
  rule: SimilarityRule,
  found: PairAlignment,
  longer: MaskedSequence,
  shorter: MaskedSequence,
): Similarity | undefined {
  if (pairEvalue(found.score, shorter.codes.length) > rule.evalue) return undefined;
  const identity = identityByRule(rule, found, longer.codes, shorter.codes);
  if (identity === undefined) return undefined;

  const whole = BLOSUM62_GAPPED.lambda * found.score;
  const byScore = scoreEvidence({ found, longer, shorter });
  const byIdentity = byScore < 0.8 * whole ? identityEvidence({ found, longer, shorter }) : 0;
  const evidence = Math.max(byScore, Math.min(whole, byIdentity));
  const evalue = pairEvalue(evidence / BLOSUM62_GAPPED.lambda, shorter.codes.length);
  return evalue <= rule.evalue ? { identity, evalue } : undefined;
}

export function selfScore(codes: Uint8Array): number {
  return codes.reduce((sum, code) => sum + BLOSUM62.scores[code * STRIDE + code], 0);
}

/** The E-value of a sequence against a copy of itself. */
export function selfEvalue(codes: Uint8Array): number {
  return pairEvalue(selfScore(codes), codes.length);
}
