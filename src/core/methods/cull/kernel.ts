import type { Edges } from '../../model/graph';
import type { Kernel } from '../../model/pool';
import type { Packed } from '../../model/residues';
import { containedCells } from './containment';
import { toEdges, getHigher, getLower, type Edge } from './edgeList';
import { PairAligner } from './pairAligner';
import type { SimilarityRule } from '../../model/similarity';
import { SeedJoin } from './seedJoin';
import { seedPlan } from './seedPlan';
import { seedSpace } from './seedSpace';
import type { Tile } from './tile';

export interface PairsShared {
  /** Distinct, by rising length. */
  sequences: Packed;
  rule: SimilarityRule;
}

export interface SeedJob {
  /** Tells the tiles of one team apart. */
  serial: number;
  tile: Tile;
  /** Indices of a shape and of a first class. */
  seeds: [number, number][];
  containment: boolean;
}

/** Cells of the tile. A worker leaves out the candidates that it has reported before. */
export interface SeedResult {
  candidates: Uint32Array;
  contained: Uint32Array;
}

/** Pairs to judge, each as its `pairKey`. */
export type AlignJob = Float64Array;

export const pairsKernel: Kernel<PairsShared, SeedJob | AlignJob, SeedResult | Edges> = {
  name: 'cull.pairs',
  prepare({ sequences, rule }) {
    const space = seedSpace(sequences);
    const plan = seedPlan(rule);
    const aligner = new PairAligner(space, rule);
    let current: { serial: number; join: SeedJoin } | undefined;

    function seed({ serial, tile, seeds, containment }: SeedJob): SeedResult {
      const found = seeds.flatMap(([shape, firstClass]) => {
        if (current?.serial !== serial) current = { serial, join: new SeedJoin(space, plan, tile) };
        return current.join.join(plan.shapes[shape], firstClass);
      });
      const contained = containment ? containedCells(sequences, tile) : [];
      return { candidates: new Uint32Array(found), contained: new Uint32Array(contained) };
    }

    function align(pairs: AlignJob): Edges {
      current = undefined;
      const edges: Edge[] = [];
      for (const pair of pairs.toSorted()) {
        const [a, b] = [getHigher(pair), getLower(pair)];
        const found = aligner.compare(a, b);
        if (found) edges.push({ a, b, identity: found.identity, evalue: found.evalue });
      }
      return toEdges(edges);
    }

    return (job) => (job instanceof Float64Array ? align(job) : seed(job));
  },
};
