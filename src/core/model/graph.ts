import type { Sequence } from './sequence';
import type { SimilarityRule } from './similarity';

/** Similar pairs as parallel arrays: one dense family has half a million of them. */
export interface Edges {
  /** Indices of the two sequences. */
  a: Uint32Array;
  b: Uint32Array;
  /** Per cent. */
  identity: Float32Array;
  /** NaN where it is not known. */
  evalue: Float64Array;
}

export interface Graph {
  kind: 'graph';
  sequences: Sequence[];
  edges: Edges;
  /** What made a pair similar, in words. */
  rule: string;
  /** The same as settings, unless the pairs came from the user. */
  settings?: SimilarityRule;
  /** Set where some pairs were never compared, so that a missing edge proves nothing. */
  partial?: boolean;
}

/** The property that says what culling did with a sequence: kept, forced, removed or reference. */
export const FATE = 'leaf.fate';

/** The property that says which part of a split a sequence is in. */
export const PART = 'split.part';

/** The property that numbers a sequence's cluster, from 1 for the largest. */
export const CLUSTER = 'cluster.number';
