import { BLOSUM62_UNGAPPED, scoreAt } from '../scoring/karlin';
import type { SimilarityRule } from '../../model/similarity';

/** How hard to look. It follows from the rule alone, never from the set. */
export interface SeedPlan {
  /** Spaced seeds, each as the offsets at which the classes must match. */
  shapes: number[][];
  /** The fewest of the 32 positions around a seed whose classes must match. */
  windowMatches: number;
  /** For sequences too short for that: the fewest matches per residue. */
  matchesPerResidue: number;
}

/** Any first few of these overlap little with each other and with their own shifts. */
const SHAPES = [
  0b11111, 0b110100101, 0b11001000011, 0b1010011001, 0b1110001001, 0b100110101, 0b1101000000101,
  0b100100010011, 0b1011010001, 0b110001000101, 0b1000110011, 0b10100001011, 0b1100101001,
  0b10010011001, 0b1110100000001, 0b1000100100011,
];

/** From this identity on: how many shapes, and how many matches in a window. */
const LEVELS: number[][] = [
  [80, 1, 18],
  [65, 3, 16],
  [50, 8, 14],
  [40, 10, 12],
  [0, 16, 11],
];

export function seedPlan({ identity }: SimilarityRule): SeedPlan {
  const [, shapes, windowMatches] = LEVELS.find(([from]) => identity >= from) as number[];
  return {
    shapes: SHAPES.slice(0, shapes).map((shape) =>
      [...shape.toString(2)].flatMap((bit, i) => (bit === '1' ? [i] : [])),
    ),
    windowMatches,
    matchesPerResidue: Math.max(identity, 60) / 100,
  };
}

/** A short sequence has few chances of a good window, and few of a false one: below each of these lengths, one match fewer will do. */
const SHORT_LENGTHS = [40, 60, 140, 200];

/** The most of a window's positions that may differ, given the shorter sequence's length. */
export function mostMismatches(plan: SeedPlan, length: number): number {
  const matches = plan.windowMatches - SHORT_LENGTHS.filter((short) => length < short).length;
  return 32 - Math.min(matches, Math.ceil(plan.matchesPerResidue * length));
}

/** The share of unrelated pairs that may reach the trigger. */
const CHANCE = 0.01;
const HIGHEST_TRIGGER = 50;

/** What a sequence's length adds to the trigger: that is a logarithm of both lengths, so a sum. */
export function triggerShare(length: number): number {
  return scoreAt(BLOSUM62_UNGAPPED, CHANCE, length * length) / 2;
}

/** The ungapped score that earns a pair a gapped alignment. A peptide can only earn so much. */
export function triggerScore(shares: number, shorterLength: number): number {
  return Math.min(shares | 0, HIGHEST_TRIGGER, (5 * shorterLength) >> 1);
}
