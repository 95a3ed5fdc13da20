import { codesAt } from '../../model/residues';
import { alignPair } from '../pairwise/alignPair';
import { blastGaps } from '../pairwise/gaps';
import {
  findBestStretch,
  scoreColumns,
  touchesDiagonal,
  type PairAlignment,
} from '../pairwise/path';
import { queryProfile } from '../pairwise/queryProfile';
import { BLOSUM62 } from '../scoring/blosum62';
import { BLOSUM62_GAPPED, scoreAt } from '../scoring/karlin';
import { StripedScorer } from '../pairwise/stripedScore';
import { GappedExtender } from '../pairwise/gappedExtension';
import { findAnchor, type Segment } from '../pairwise/ungappedExtension';
import { chainAlignments } from '../pairwise/chain';
import type { SimilarityRule } from '../../model/similarity';
import { LIBRARY_RESIDUES } from './rule';
import { mostMismatches, seedPlan, triggerScore, triggerShare, type SeedPlan } from './seedPlan';
import type { SeedSpace } from './seedSpace';
import { SegmentFinder } from './segmentFinder';
import { identityByRule, judge, type Similarity, type MaskedSequence } from './verdict';

const GAPS = blastGaps(11, 1);

/** A narrow first extension must reach this share of a significant score to earn the wide one. */
const TRIAL_DROP = 23;
const TRIAL_SHARE = 0.72;
const DROP = 44;
/** The fall in score that breaks an alignment into parts: a gap of 5 residues, or a poor stretch. */
const CORE_DROP = 15;
/** Within a chosen pair, segments may be this much weaker than the one that had it chosen. */
const WINDOW_EASE = 2;
const TRIGGER_EASE = 4;
/** A rival of the best alignment has a segment with this share of the top segment's score. */
const RIVAL_SHARE = 0.7;
const RIVAL_ROOM = 1.5;
/** Tandem repeats give a segment for every shift; the best alignment holds one of the best. */
const MOST_EXTENSIONS = 8;
/** An alignment's identity exceeds the peak in its best segments by no more than this. */
const IDENTITY_SLACK = 3;
const LEAST_WINDOW = 30;

/** Whether a segment off the best alignment's path could lead to a piece of it, or to a better one. */
function mayMatter(
  segment: Segment,
  top: Segment,
  best: PairAlignment,
  queryLength: number,
  subjectLength: number,
): boolean {
  const { queryFrom, subjectFrom, length } = segment;
  const [i, j] = [queryFrom + (length >> 1), subjectFrom + (length >> 1)];
  if ((i < best.queryFrom && j < best.subjectFrom) || (i >= best.queryTo && j >= best.subjectTo)) {
    return true;
  }
  const diagonal = Math.min(i, j) + Math.min(queryLength - i, subjectLength - j);
  return (
    segment.score >= RIVAL_SHARE * top.score &&
    diagonal * segment.score >= best.score * length * RIVAL_ROOM
  );
}

export interface JudgedPair extends Similarity {
  /** The longer sequence is its query. */
  alignment: PairAlignment;
}

/** Aligns and judges pairs. It is quickest when pairs with the same longer sequence come together. */
export class PairAligner {
  private readonly extender = new GappedExtender(GAPS);
  private readonly finder: SegmentFinder;
  private readonly plan: SeedPlan;
  private scorer?: StripedScorer;
  private query = -1;
  private profile: Int8Array = new Int8Array(0);

  constructor(
    private readonly space: SeedSpace,
    private readonly rule: SimilarityRule,
  ) {
    this.finder = new SegmentFinder(space);
    this.plan = seedPlan(rule);
  }

  /** Nothing if the two are not similar. */
  compare(longer: number, shorter: number): JudgedPair | undefined {
    const query = this.getSequence(longer);
    const subject = this.getSequence(shorter);
    if (longer !== this.query) {
      this.query = longer;
      this.profile = queryProfile(query.codes, BLOSUM62);
      if (this.rule.exact) this.scorer = new StripedScorer(this.profile, GAPS);
      else this.finder.setQuery(longer);
    }
    const pieces = this.rule.exact
      ? this.optimal(subject.codes)
      : this.fromSeeds(query.codes, shorter, subject.codes);
    if (!pieces.length) return undefined;
    const verdict = (alignment: PairAlignment): JudgedPair | undefined => {
      const similarity = judge(this.rule, alignment, query, subject);
      return similarity && { ...similarity, alignment };
    };
    const whole = this.joined(pieces, subject.codes);
    const similar = verdict(whole);
    if (similar || !this.isDiluted(whole, query, subject)) return similar;
    return verdict(this.findCore(pieces[0], subject.codes));
  }

  /** Whether only its gap columns keep an alignment below the threshold. */
  private isDiluted(whole: PairAlignment, query: MaskedSequence, subject: MaskedSequence): boolean {
    const gapless = { ...this.rule, denominator: 'pairs' } as const;
    return (
      this.rule.denominator === 'alignment' &&
      identityByRule(gapless, whole, query.codes, subject.codes) !== undefined
    );
  }

  private findCore(alignment: PairAlignment, subject: Uint8Array): PairAlignment {
    const scores = scoreColumns(alignment, this.profile, subject, GAPS);
    return findBestStretch(alignment, scores, CORE_DROP);
  }

  private significantScore(subject: Uint8Array): number {
    return scoreAt(BLOSUM62_GAPPED, this.rule.evalue, subject.length * LIBRARY_RESIDUES);
  }

  /** Composition only ever lowers significance, so a score that falls short needs no traceback. */
  private optimal(subject: Uint8Array): PairAlignment[] {
    const significant =
      (this.scorer as StripedScorer).score(subject) >= this.significantScore(subject);
    return significant ? [alignPair(this.profile, subject, { mode: 'local', gaps: GAPS })] : [];
  }

  /** The best piece with every other that can be chained to it, nearest first. */
  private joined([best, ...others]: PairAlignment[], subject: Uint8Array): PairAlignment {
    const distance = (piece: PairAlignment): number => Math.abs(piece.queryFrom - best.queryFrom);
    return others
      .sort((a, b) => distance(a) - distance(b))
      .reduce(
        (whole, piece) => chainAlignments(this.profile, subject, whole, piece, GAPS) ?? whole,
        best,
      );
  }

  private getSequence(index: number): MaskedSequence {
    const { sequences, masked, starts } = this.space;
    const codes = codesAt(sequences, index);
    return { codes, masked: masked.subarray(starts[index], starts[index] + codes.length) };
  }

  private fromSeeds(query: Uint8Array, shorter: number, subject: Uint8Array): PairAlignment[] {
    const { profile, extender, rule } = this;
    const shares = triggerShare(subject.length) + triggerShare(query.length);
    const leastScore = triggerScore(shares, subject.length) - TRIGGER_EASE;
    const mismatches = mostMismatches(this.plan, subject.length) + WINDOW_EASE;
    const segments = this.finder.find(profile, shorter, subject, mismatches, leastScore);
    const [top] = segments;
    const couldBeIdentical = (segment: Segment): boolean =>
      segment.score >= RIVAL_SHARE * top.score &&
      peakIdentity(segment, query, subject) + IDENTITY_SLACK >= rule.identity;
    if (!segments.some(couldBeIdentical)) return [];

    const promising = TRIAL_SHARE * this.significantScore(subject);
    const pieces: PairAlignment[] = [];
    let best: PairAlignment | undefined;
    let extensions = 0;
    for (const segment of segments) {
      if (best && !mayMatter(segment, top, best, query.length, subject.length)) continue;
      const { queryFrom: from, subjectFrom, length } = segment;
      if (pieces.some((p) => touchesDiagonal(p, subjectFrom - from, from, from + length))) continue;
      if (extensions++ === MOST_EXTENSIONS) break;
      const anchor = findAnchor(profile, subject, segment);
      const [i, j] = [from + anchor, subjectFrom + anchor];
      if (
        segment.score < promising &&
        extender.score(profile, subject, i, j, TRIAL_DROP) < promising
      )
        continue;
      const piece = extender.align(profile, subject, i, j, DROP);
      pieces.push(piece);
      if (!best || piece.score > best.score) best = piece;
    }
    return pieces.sort((a, b) => b.score - a.score);
  }
}

/** The highest identity in half of a segment: its ends may run on past a gap, out of register. */
function peakIdentity(
  { queryFrom, subjectFrom, length }: Segment,
  query: Uint8Array,
  subject: Uint8Array,
): number {
  const window = Math.min(length, Math.max(LEAST_WINDOW, length >> 1));
  let peak = 0;
  for (let k = 0, sum = 0; k < length; k++) {
    sum += Number(query[queryFrom + k] === subject[subjectFrom + k]);
    if (k >= window)
      sum -= Number(query[queryFrom + k - window] === subject[subjectFrom + k - window]);
    peak = Math.max(peak, sum);
  }
  return (100 * peak) / window;
}
