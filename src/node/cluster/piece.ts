import type { Data } from '../../core/model/data';
import type { Edges } from '../../core/model/graph';
import type { Scatter } from '../../core/model/scatter';
import type { SimilarityRule } from '../../core/model/similarity';

/** Distinct sequences, with their ascending numbers among all of the step's. */
export interface Block {
  members: Uint32Array;
  residues: string[];
}

/** A chunk of a step's records. */
export interface RecordPiece {
  first: number;
  records: Data;
}

/** The pairs within one block, or between it and a later one. */
export interface PairPiece {
  rule: SimilarityRule;
  blocks: [Block] | [Block, Block];
}

export type Piece = RecordPiece | PairPiece;

/** What a piece came to: the results of the tool's tasks by their names, or the similar pairs. */
export type Done =
  { first: number; tasks: Map<string, { records: number; result: unknown }> } | { edges: Edges };

/** Runs the step's tool under a scatter. */
export type RunTool = (scatter: Scatter) => Promise<unknown>;
