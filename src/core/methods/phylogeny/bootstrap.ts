import { toBatches } from '../../model/collections';
import { mapJobs, type Work } from '../../model/context';
import type { Kernel } from '../../model/pool';
import { mix, seededRandom, shuffle } from '../random';
import { buildTopology, type Recipe } from './build';
import { likelihoodFor, RowMeasurer, saturationLimit, type DistanceRule } from './distances';
import { indices, resample, type Sites } from './sites';
import type { Topology } from './topology';
import { fillUnmeasured } from './unmeasured';

/** A branch this short is an accident of rounding among equal sequences, and shows no split. */
export const NO_LENGTH = 1e-7;

/**
 * A 53-bit hash of how each node's branch divides the leaves: in an unrooted tree, the same from
 * either side. `order` gives each leaf's place in the input. NaN for a branch that divides nothing.
 */
function splitKeys({ leaves, parent, length }: Topology, order: Int32Array): Float64Array {
  const high = new Int32Array(parent.length);
  const low = new Int32Array(parent.length);
  const holdsFirst = new Uint8Array(parent.length);
  const root = parent.length - 1;
  const rooted = parent.length === 2 * leaves - 1;
  for (let node = 0; node < root; node++) {
    if (node < leaves) {
      high[node] = mix(2 * order[node] + 1);
      low[node] = mix(2 * order[node] + 2);
      holdsFirst[node] = Number(order[node] === 0);
    }
    high[parent[node]] ^= high[node];
    low[parent[node]] ^= low[node];
    holdsFirst[parent[node]] |= holdsFirst[node];
  }
  return length.map((span, node) => {
    if (node === root || Math.abs(span) < NO_LENGTH) return NaN;
    const flip = rooted ? 0 : -holdsFirst[node];
    const upper = (high[node] ^ (high[root] & flip)) >>> 11;
    return upper * 2 ** 32 + ((low[node] ^ (low[root] & flip)) >>> 0);
  });
}

export interface Resampling {
  sites: Sites;
  rule: DistanceRule;
  recipe: Recipe;
  seed: number;
}

interface Tally {
  /** For each node of the tree, the replicates that have its split. */
  found: Int32Array;
  /** The replicates in which some distance had to be estimated. */
  incomplete: number;
}

export const bootstrapKernel: Kernel<Resampling & { keys: Float64Array }, number[], Tally> = {
  name: 'treeBootstrap',
  prepare({ sites, rule, recipe, seed, keys }) {
    const likelihood = likelihoodFor(rule);
    const quiet = (): void => {};
    return (replicates) => {
      const tally = { found: new Int32Array(keys.length), incomplete: 0 };
      for (const replicate of replicates) {
        const random = seededRandom(mix(seed) ^ replicate);
        // In a fixed order of rows, ties would fall the same way each time and pass for support.
        const order = shuffle(indices(sites.size), random);
        const measurer = new RowMeasurer(resample(sites, order, random), rule, likelihood);
        const measured = measurer.measure(0, sites.size);
        const { filled } = fillUnmeasured(measured, saturationLimit(rule), quiet);
        if (filled !== measured) tally.incomplete++;
        const splits = new Set(splitKeys(buildTopology(filled, recipe, quiet).topology, order));
        splits.delete(NaN);
        keys.forEach((key, node) => (tally.found[node] += Number(splits.has(key))));
      }
      return tally;
    };
  },
};

/** Felsenstein's bootstrap: for each node, the per cent of replicates that have its split. */
export async function bootstrap(
  tree: Topology,
  resampling: Resampling,
  replicates: number,
  work: Work,
): Promise<{ supports: Float64Array; incomplete: number }> {
  const keys = splitKeys({ ...tree, length: tree.length.map(() => 1) }, indices(tree.leaves));
  const perJob = Math.ceil(50_000 / tree.leaves ** 2);
  const jobs = toBatches([...indices(replicates)], perJob);
  const tallies = await mapJobs(work, bootstrapKernel, { ...resampling, keys }, jobs);
  const total = (of: (tally: Tally) => number): number =>
    tallies.reduce((sum, tally) => sum + of(tally), 0);
  return {
    supports: keys.map((_, node) => (100 * total(({ found }) => found[node])) / replicates),
    incomplete: total(({ incomplete }) => incomplete),
  };
}
