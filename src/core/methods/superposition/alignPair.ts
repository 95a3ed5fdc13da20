/**
 * Searches for the alignment of two CA traces with the highest TM-score by the shorter. Thousands
 * of superpositions are scored roughly, and each later stage scores fewer of them more exactly.
 */
import type { ResidueMap } from '../pairwise/path';
import { bandAround, PathFinder, wholeBand, type Band } from '../pairwise/pathFinder';
import { movePoints, pickPoints } from '../structure/vector';
import { identity, inverse, pairPoints, PointPairs, type Points, type Rigid } from './motion';
import { QuickScorer } from './quickScore';
import { findFragmentSeeds } from './seeds';
import { climb, distanceScale, farthestPair } from './tmScore';

interface ScoredMotion {
  /** Moves the first chain onto the second. */
  motion: Rigid;
  score: number;
}

export interface TraceAlignment extends ScoredMotion {
  partners: ResidueMap;
}

/** Which candidates reach a stage. */
interface Stage {
  most: number;
  /** How far each must move the chain from where the others put it, in Å (RMS). */
  apart: number;
  /** The share of the best score that they need. */
  share: number;
}

const SCREENED = 300;
const ALIGNED: Stage = { most: 32, apart: 3, share: 0.5 };
const POLISHED: Stage = { most: 4, apart: 1, share: 0.9 };

/** A seed is judged by every fourth of this many residues around it. */
const SURROUNDINGS = 120;
const SCREEN_POINTS = 80;
const SCREEN_ROUNDS = 4;
/** The best alignment is tried again from the fit of each of this many thirds of it. */
const RESTARTS = 5;

/** The cost of a break in the final alignment, where a perfect pair gains 1. */
export const GAP_COST = 0.05;

const bestFirst = (a: ScoredMotion, b: ScoredMotion): number => b.score - a.score;

/** The best candidates, which all place the chain differently. */
function distinct<C extends ScoredMotion>(
  candidates: C[],
  mobile: Points,
  { most, apart, share }: Stage,
): C[] {
  const count = 8;
  const spread = Array.from({ length: count }, (_, k) => ((k + 0.5) * mobile.length) / 3 / count);
  const probes = pickPoints(mobile, spread.map(Math.floor));
  const kept: C[] = [];
  const places: Points[] = [];
  const near = (a: Points, b: Points): boolean => {
    let room = apart * apart * count;
    for (let k = 0; k < a.length && room > 0; k++) room -= (a[k] - b[k]) ** 2;
    return room > 0;
  };
  for (const candidate of candidates.sort(bestFirst)) {
    if (candidate.score < share * candidates[0].score) break;
    const place = movePoints(probes, candidate.motion);
    if (places.some((other) => near(place, other))) continue;
    places.push(place);
    if (kept.push(candidate) === most) break;
  }
  return kept;
}

function screenSeeds(mobile: Points, fixed: Points, scorer: QuickScorer): ScoredMotion[] {
  const length = mobile.length / 3;
  const judged = findFragmentSeeds(mobile, fixed).map(({ motion, middle }) => {
    const from = Math.max(0, Math.min(middle - SURROUNDINGS / 2, length - SURROUNDINGS));
    const to = Math.min(length, from + SURROUNDINGS);
    return { motion, score: scorer.score(motion, from, to, length > 60 ? 4 : 2) };
  });
  const stride = Math.ceil(length / SCREEN_POINTS);
  const candidates = judged.sort(bestFirst).slice(0, SCREENED);
  for (const candidate of candidates) {
    for (let round = 0; round < SCREEN_ROUNDS; round++) {
      candidate.score = scorer.score(candidate.motion, round % stride, length, stride);
      scorer.refit(candidate.motion);
    }
  }
  return distinct(candidates, mobile, ALIGNED);
}

/** Improves an alignment and its superposition in turn. */
class Refiner {
  private readonly finder: PathFinder;
  private readonly pairs: PointPairs;
  private readonly scale: number;
  private readonly columns: number;

  constructor(
    private readonly mobile: Points,
    private readonly fixed: Points,
  ) {
    this.columns = fixed.length / 3;
    this.finder = new PathFinder(this.columns);
    this.pairs = new PointPairs(mobile.length / 3);
    this.scale = distanceScale(mobile.length / 3);
  }

  private step(start: Rigid, band: Band, scale: number, gap: number): TraceAlignment {
    const { mobile, fixed } = this;
    const placed = movePoints(mobile, start);
    const squared = scale * scale;
    const farthest = farthestPair(mobile.length / 3) ** 2;
    const partners = this.finder.find(band, gap, (i, from, to, scores) => {
      const x = placed[3 * i];
      const y = placed[3 * i + 1];
      const z = placed[3 * i + 2];
      for (let j = from; j < to; j++) {
        const dx = x - fixed[3 * j];
        const dy = y - fixed[3 * j + 1];
        const dz = z - fixed[3 * j + 2];
        const distance = dx * dx + dy * dy + dz * dz;
        scores[j] = distance < farthest ? squared / (squared + distance) : 0;
      }
    });
    const motion = start.slice();
    const score = climb(pairPoints(mobile, fixed, partners, this.pairs), motion, scale, 3);
    return { partners, motion, score };
  }

  /** A wider scale and costlier breaks smooth the score, so that a poor start is drawn in. */
  rough(motion: Rigid, near: ResidueMap, margin: number, gap: number): TraceAlignment {
    const scale = Math.max(3, this.scale + 1);
    return this.step(motion, bandAround(near, this.columns, margin), scale, gap);
  }

  /** Steps until the score stands still, or rises too slowly to reach the `rival`. */
  private converge(start: TraceAlignment, rival: number): TraceAlignment {
    let current = start;
    for (let round = 0; round < 20; round++) {
      const band = bandAround(current.partners, this.columns, 3);
      const next = this.step(current.motion, band, this.scale, GAP_COST);
      const gain = next.score - current.score;
      current = next;
      if (round && (gain < 1e-4 * next.score || next.score + 4 * gain < rival)) break;
    }
    return current;
  }

  polish({ motion, partners }: TraceAlignment): TraceAlignment {
    const band = wholeBand(partners.length, this.columns);
    return this.converge(this.step(motion, band, this.scale, GAP_COST), 0);
  }

  /** The better of an alignment and what grows from the fit of a third of it, at `place` (0 to 1). */
  restart(best: TraceAlignment, place: number): TraceAlignment {
    const pairs = pairPoints(this.mobile, this.fixed, best.partners, this.pairs);
    const run = Math.ceil(pairs.count / 3);
    const from = Math.round(place * (pairs.count - run));
    const start = this.rough(pairs.fit(identity(), from, from + run), best.partners, 6, 0.3);
    const other = this.converge(start, best.score);
    return other.score > best.score ? other : best;
  }
}

function alignShorter(mobile: Points, fixed: Points): TraceAlignment {
  const scorer = new QuickScorer(mobile, fixed);
  const refiner = new Refiner(mobile, fixed);
  const aligned = screenSeeds(mobile, fixed, scorer).map(({ motion }) => {
    scorer.score(motion, 0, mobile.length / 3, 1);
    const first = refiner.rough(motion, scorer.alignment(), 10, 0.3);
    return refiner.rough(first.motion, first.partners, 4, 0.1);
  });
  let [best] = distinct(aligned, mobile, POLISHED)
    .map((candidate) => refiner.polish(candidate))
    .sort(bestFirst);
  for (let k = 0; k < RESTARTS; k++) best = refiner.restart(best, k / (RESTARTS - 1));
  return best;
}

/** The order of two traces, by length and then by content, so that the input's order does not matter. */
function comesFirst(a: Points, b: Points): boolean {
  if (a.length !== b.length) return a.length < b.length;
  const at = a.findIndex((value, k) => value !== b[k]);
  return at < 0 || a[at] < b[at];
}

/** Both traces need three points or more, and no NaN. */
export function alignTraces(a: Points, b: Points): TraceAlignment {
  if (comesFirst(a, b)) return alignShorter(a, b);
  const { partners: reversed, motion, score } = alignShorter(b, a);
  const partners = new Int32Array(a.length / 3).fill(-1);
  reversed.forEach((i, j) => {
    if (i >= 0) partners[i] = j;
  });
  return { partners, motion: inverse(motion), score };
}
