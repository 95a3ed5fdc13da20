import { toBatchesBySize } from '../../model/collections';
import { mapJobs, type Work } from '../../model/context';
import type { Kernel } from '../../model/pool';
import { LikelihoodDistance, PAIRS } from './likelihood';
import { REPLACEMENT_MODELS, type ReplacementModel } from './replacementModels';
import { MISSING, RowComparer, indices, type Sites } from './sites';
import { emptyTriangle, rowStart, triangleValues, type Triangle } from './triangle';

export type DistanceModel = 'p' | 'poisson' | 'kimura' | ReplacementModel;

export interface DistanceRule {
  model: DistanceModel;
  /** Shape of the gamma distribution of rates among sites. Absent for equal rates. */
  gamma?: number;
  /** The fewest shared columns that give a distance. */
  overlap: number;
}

/** A distance from fewer shared columns than this is worth a warning. */
export const THIN_OVERLAP = 10;

/** Distances are NaN where a pair does not overlap, and Infinity where it is saturated. */
export interface Measured extends Triangle {
  /** The number of distances that rest on a thin overlap. */
  thin: number;
}

export function isLikelihood(model: DistanceModel): model is ReplacementModel {
  return model in REPLACEMENT_MODELS;
}

/** The greatest distance that counts as measured. Unequal rates keep a signal for longer. */
export function saturationLimit({ model, gamma }: DistanceRule): number {
  if (model === 'p') return 1;
  return gamma ? 50 : 10;
}

/** The distance for a proportion `p` of differing sites, under a model that needs no more. */
export function correctedDistance(p: number, rule: DistanceRule): number {
  const { model, gamma } = rule;
  if (model === 'p' || !(p > 0)) return p;
  const poisson = -Math.log1p(model === 'kimura' ? -p - 0.2 * p * p : -p);
  const distance = gamma ? gamma * Math.expm1(poisson / gamma) : poisson;
  return distance <= saturationLimit(rule) ? distance : Infinity;
}

/** The number of the pair of codes `a` and `b`, at `a * 32 + b`; `PAIRS` if `b` is missing. */
const PAIR_NUMBERS = Uint8Array.from({ length: 20 * 32 }, (_, cell) => {
  const [high, low] = [Math.max(cell >> 5, cell & 31), Math.min(cell >> 5, cell & 31)];
  return high >= MISSING ? PAIRS : (high * (high + 1)) / 2 + low;
});

export function likelihoodFor(rule: DistanceRule): LikelihoodDistance | undefined {
  if (!isLikelihood(rule.model)) return undefined;
  return new LikelihoodDistance(rule.model, saturationLimit(rule), rule.gamma);
}

/** Measures rows of the triangle. */
export class RowMeasurer {
  private readonly comparer: RowComparer;
  /** The current row's filled columns, each times 1024, plus 32 times its code. */
  private readonly filled: Int32Array;

  constructor(
    private readonly sites: Sites,
    private readonly rule: DistanceRule,
    private readonly likelihood = likelihoodFor(rule),
  ) {
    this.comparer = new RowComparer(sites);
    this.filled = new Int32Array(sites.columns);
  }

  /** Rows `from` up to but not including `to`. */
  measure(from: number, to: number): Measured {
    const { size } = this.sites;
    const values = triangleValues(size, rowStart(to) - rowStart(from));
    let thin = 0;
    for (let i = from; i < to; i++) thin += this.row(i, values, rowStart(i) - rowStart(from));
    return { size, values, thin };
  }

  private row(i: number, values: Triangle['values'], start: number): number {
    const { comparer, likelihood, rule, filled } = this;
    const { columns, codes } = this.sites;
    let residues = 0;
    for (let c = 0; c < columns; c++) {
      const code = codes[i * columns + c];
      if (code !== MISSING) filled[residues++] = (c << 10) | (code << 5);
    }
    let thin = 0;
    for (let j = 0; j < i; j++) {
      comparer.compare(i, j);
      if (comparer.shared < rule.overlap) {
        values[start + j] = NaN;
        continue;
      }
      if (comparer.shared < THIN_OVERLAP) thin++;
      const p = comparer.different / comparer.shared;
      if (likelihood && p > 0) {
        this.countPairs(residues, j * columns, likelihood.counts);
        values[start + j] = likelihood.estimate(p / (1 - p * (rule.gamma ? 0.95 : 0.8)));
      } else {
        values[start + j] = correctedDistance(p, rule);
      }
    }
    return thin;
  }

  private countPairs(residues: number, other: number, counts: Int32Array): void {
    const { filled } = this;
    const { codes } = this.sites;
    for (let r = 0; r < residues; r++) {
      const site = filled[r];
      counts[PAIR_NUMBERS[(site & 1023) | codes[other + (site >>> 10)]]]++;
    }
  }
}

export const distanceKernel: Kernel<{ sites: Sites; rule: DistanceRule }, number[], Measured> = {
  name: 'treeDistances',
  prepare({ sites, rule }) {
    const measurer = new RowMeasurer(sites, rule);
    return (rows) => measurer.measure(rows[0], rows[0] + rows.length);
  },
};

const PAIRS_PER_JOB = 60_000;

export async function measureDistances(
  sites: Sites,
  rule: DistanceRule,
  work: Work,
): Promise<Measured> {
  // Row `i` has `i` pairs.
  const jobs = toBatchesBySize(indices(sites.size), (i) => i, PAIRS_PER_JOB);
  const blocks = await mapJobs(work, distanceKernel, { sites, rule }, jobs);
  const measured = { ...emptyTriangle(sites.size), thin: 0 };
  blocks.forEach((block, job) => {
    measured.values.set(block.values, rowStart(jobs[job][0]));
    measured.thin += block.thin;
  });
  return measured;
}
