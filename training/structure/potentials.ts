/** The two scores that are only counted. */
import {
  assignClasses,
  SHAPES,
  type ClassModel,
} from '../../src/core/methods/structure/evaluation/classes';
import {
  findPairs,
  SEPARATIONS,
  SHELLS,
  STEPS_PER_BIT,
  type PairModel,
} from '../../src/core/methods/structure/evaluation/pairPotential';
import { measureBurial } from '../../src/core/methods/structure/evaluation/scaffold';
import { TYPES } from '../../src/core/methods/structure/evaluation/threading';
import type { Example } from './chains';
import { countBackground, base64, precise, quantile, toShares } from './statistics';

const BURIAL_LEVELS = 6;
/** Pseudocounts: two for each amino acid, and ten for each pair of them. */
const SINGLE_PRIOR = 2 * TYPES;
const PAIR_PRIOR = 10 * TYPES ** 2;

export function fitClasses(examples: readonly Example[]): ClassModel {
  const burials = examples.flatMap(({ scaffold }) =>
    scaffold.neighbours.map((around) => (around ? measureBurial(around) : NaN)),
  );
  const limits = Array.from({ length: BURIAL_LEVELS - 1 }, (_, k) =>
    precise(quantile(burials, (k + 1) / BURIAL_LEVELS)),
  );
  const counts = Array.from({ length: BURIAL_LEVELS * SHAPES.length }, () => new Int32Array(TYPES));
  for (const { scaffold, codes } of examples) {
    assignClasses(scaffold, limits).forEach((own, i) => {
      if (own !== undefined && codes[i] < TYPES) counts[own][codes[i]]++;
    });
  }
  const background = countBackground(examples);
  const scores = counts.map((seen) =>
    toShares(seen, background, SINGLE_PRIOR).map((share, a) =>
      Number(Math.log2(share / background[a]).toFixed(2)),
    ),
  );
  return { limits, scores };
}

const outer = (first: number[], second: number[]): number[] =>
  first.flatMap((a) => second.map((b) => a * b));

/** Where a pair was seldom seen, its two amino acids count as if they were independent. */
function pairLogOdds(counts: Float64Array, background: number[]): number[] {
  const [first, second] = [new Float64Array(TYPES), new Float64Array(TYPES)];
  counts.forEach((count, pair) => {
    first[Math.floor(pair / TYPES)] += count;
    second[pair % TYPES] += count;
  });
  const [rows, columns] = [first, second].map((seen) => toShares(seen, background, SINGLE_PRIOR));
  const chance = outer(background, background);
  return toShares(counts, outer(rows, columns), PAIR_PRIOR).map((share, pair) =>
    Math.log2(share / chance[pair]),
  );
}

export function fitPairs(examples: readonly Example[]): PairModel {
  const kinds = SEPARATIONS.length * SHELLS;
  const counts = Array.from({ length: kinds }, () => new Float64Array(TYPES ** 2));
  for (const { scaffold, codes } of examples) {
    for (const { i, j, kind } of findPairs(scaffold)) {
      const [a, b] = [codes[i], codes[j]];
      if (a >= TYPES || b >= TYPES) continue;
      const reversed = kind >= kinds - SHELLS ? 0.5 : 0;
      counts[kind][a * TYPES + b] += 1 - reversed;
      counts[kind][b * TYPES + a] += reversed;
    }
  }
  const background = countBackground(examples);
  const steps = Int8Array.from(
    counts.flatMap((seen) => pairLogOdds(seen, background)),
    (bits) => Math.max(-127, Math.min(127, Math.round(bits * STEPS_PER_BIT))),
  );
  return { tables: base64(steps) };
}
