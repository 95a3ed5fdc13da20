import { seededRandom, shuffle, type Random } from '../../src/core/methods/random';
import { localFeatures } from '../../src/core/methods/structure/evaluation/localFeatures';
import { TYPES } from '../../src/core/methods/structure/evaluation/threading';
import type { Node, TreeModel } from '../../src/core/methods/structure/evaluation/trees';
import type { Example } from './chains';
import { countBackground, base64, precise, toShares } from './statistics';

const TREES = 20;
const SMALLEST_LEAF = 150;
const FEATURES_TRIED = 9;
const BINS = 48;
/** A node's shares are drawn towards its parent's, as if those had been seen so many times. */
const PARENT_WEIGHT = 20;

/** One feature of every residue, as the number of `limits` that it reaches. */
interface Column {
  limits: number[];
  bins: Uint8Array;
}

function toColumn(values: readonly number[]): Column {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  // The outermost limits set rare cases apart, such as cis peptides.
  const shares = [0.004, ...Array.from({ length: BINS - 2 }, (_, k) => (k + 1) / (BINS - 1))];
  const limits = [
    ...new Set(shares.map((share) => precise(sorted[Math.floor(share * sorted.length)]))),
  ];
  const bins = Uint8Array.from(values, (value) => {
    const bin = limits.findIndex((limit) => value < limit);
    return bin < 0 ? limits.length : bin;
  });
  return { limits, bins };
}

const xLogX = (x: number): number => (x ? x * Math.log(x) : 0);

class Grower {
  readonly leaves: number[] = [];

  constructor(
    private readonly columns: readonly Column[],
    private readonly labels: Uint8Array,
    private readonly random: Random,
  ) {}

  grow(members: Int32Array, parent: number[]): Node {
    const counts = new Int32Array(TYPES);
    for (const member of members) counts[this.labels[member]]++;
    const shares = toShares(counts, parent, PARENT_WEIGHT);
    const [best] = shuffle([...this.columns.keys()], this.random)
      .slice(0, members.length < 2 * SMALLEST_LEAF ? 0 : FEATURES_TRIED)
      .map((feature) => ({ feature, ...this.bestCut(this.columns[feature], members, counts) }))
      .filter(({ entropy }) => entropy < Infinity)
      .sort((a, b) => a.entropy - b.entropy);
    if (!best) {
      this.leaves.push(...shares.map((share) => Math.max(1, Math.round(255 * Math.sqrt(share)))));
      return this.leaves.length / TYPES - 1;
    }
    const { limits, bins } = this.columns[best.feature];
    const below = members.filter((member) => bins[member] <= best.bin);
    const others = members.filter((member) => bins[member] > best.bin);
    return [best.feature, limits[best.bin], this.grow(below, shares), this.grow(others, shares)];
  }

  /** The cut that leaves the least entropy in its two sides together. */
  private bestCut(
    { limits, bins }: Column,
    members: Int32Array,
    counts: Int32Array,
  ): { bin: number; entropy: number } {
    const histogram = new Int32Array(BINS * TYPES);
    for (const member of members) histogram[bins[member] * TYPES + this.labels[member]]++;
    const below = new Int32Array(TYPES);
    let best = { bin: 0, entropy: Infinity };
    for (let bin = 0, size = 0; bin < limits.length; bin++) {
      for (let a = 0; a < TYPES; a++) {
        below[a] += histogram[bin * TYPES + a];
        size += histogram[bin * TYPES + a];
      }
      if (Math.min(size, members.length - size) < SMALLEST_LEAF) continue;
      let entropy = xLogX(size) + xLogX(members.length - size);
      for (let a = 0; a < TYPES; a++) entropy -= xLogX(below[a]) + xLogX(counts[a] - below[a]);
      if (entropy < best.entropy) best = { bin, entropy };
    }
    return best;
  }
}

export function fitTrees(examples: readonly Example[]): TreeModel {
  const residues = examples.flatMap(({ scaffold, codes }) =>
    localFeatures(scaffold).flatMap((features, i) =>
      features && codes[i] < TYPES ? { features, code: codes[i] } : [],
    ),
  );
  const columns = residues[0].features.map((_, k) =>
    toColumn(residues.map(({ features }) => features[k])),
  );
  const labels = Uint8Array.from(residues, ({ code }) => code);
  const random = seededRandom(1);
  const grower = new Grower(columns, labels, random);
  const background = countBackground(examples);
  const trees = Array.from({ length: TREES }, () => {
    const sample = Int32Array.from(labels, () => Math.floor(random() * labels.length));
    return grower.grow(sample, background);
  });
  return {
    trees,
    leaves: base64(Uint8Array.from(grower.leaves)),
    background: background.map((share) => precise(share, 4)),
  };
}
