import type { Work } from '../../model/context';
import type { Kernel } from '../../model/pool';
import { bestJoin, type ScoredJoin } from './bestJoin';
import { joinBlocks, occupancies, sequenceBlock, type Block, type Join } from './block';
import { columnModel } from './columnModel';
import { nodesUnder, type GuideTree, type Merge } from './guideTree';
import { createPosteriors, JOB_CELLS, type Posteriors } from './posterior';
import { emptySupport, joinSupport, type Support } from './support';

/** Aligned sequences: their summary, and how well each column is supported. */
export interface Group {
  block: Block;
  support: Support;
}

/** A group, with the column of every residue of every member. */
export interface Subfamily extends Group {
  columns: Int32Array[];
}

export interface Leaf {
  codes: Uint8Array;
  weight: number;
}

/** A piece of the guide tree, in postfix order: a join takes the two groups before it. */
type Piece = (Leaf | Group | 'join')[];

function makeGroup(item: Leaf | Group): Group {
  if ('block' in item) return item;
  const block = sequenceBlock(item.codes, item.weight);
  return { block, support: emptySupport(block.width) };
}

function alignBlocks(left: Block, right: Block, posteriors: Posteriors): ScoredJoin {
  // The first side costs a pass for each kind of amino acid in a column, so the lighter goes first.
  if (left.weight <= right.weight) {
    return bestJoin(posteriors(columnModel(left), columnModel(right)), right.width);
  }
  const join = alignBlocks(right, left, posteriors);
  return { ...join, left: join.right, right: join.left };
}

export const progressiveKernel: Kernel<null, Piece, { group: Group; joins: Join[] }> = {
  name: 'align.progressive',
  prepare() {
    const posteriors = createPosteriors();
    return (piece) => {
      const stack: Group[] = [];
      const joins: Join[] = [];
      for (const item of piece) {
        if (item !== 'join') {
          stack.push(makeGroup(item));
          continue;
        }
        const [left, right] = stack.splice(-2);
        const join = alignBlocks(left.block, right.block, posteriors);
        const weights = { left: occupancies(left.block), right: occupancies(right.block) };
        joins.push({ width: join.width, left: join.left, right: join.right });
        stack.push({
          block: joinBlocks(left.block, right.block, join),
          support: joinSupport(left.support, right.support, weights, join),
        });
      }
      return { group: stack[0], joins };
    };
  },
};

/** The state of a progressive alignment: which nodes of the guide tree have been aligned. */
class ProgressiveState {
  readonly joins = new Map<number, Join>();
  /** The highest finished nodes. */
  private readonly ready: Map<number, Leaf | Group>;

  constructor(
    private readonly tree: GuideTree,
    leaves: readonly Leaf[],
  ) {
    this.ready = new Map(leaves.entries());
  }

  /** The largest unfinished subtrees that need at most `most` joins, as nodes in postfix order. */
  nextPieces(tops: readonly number[], most: number): number[][] {
    const open = new Array<number>(this.tree.leaves).fill(0);
    for (const { left, right } of this.tree.merges) {
      open.push(this.joins.has(open.length) ? 0 : open[left] + open[right] + 1);
    }
    const postfix = (node: number): number[] =>
      open[node]
        ? [...postfix(this.mergeAt(node).left), ...postfix(this.mergeAt(node).right), node]
        : [node];
    const pieces: number[][] = [];
    const queue = tops.slice();
    for (const node of queue) {
      if (open[node] > most) queue.push(this.mergeAt(node).left, this.mergeAt(node).right);
      else if (open[node]) pieces.push(postfix(node));
    }
    return pieces;
  }

  jobFor(piece: readonly number[]): Piece {
    return piece.map((node) => this.ready.get(node) ?? 'join');
  }

  record(piece: readonly number[], group: Group, joins: readonly Join[]): void {
    const joined = piece.filter((node) => !this.ready.delete(node));
    joined.forEach((node, k) => this.joins.set(node, joins[k]));
    this.ready.set(piece[piece.length - 1], group);
  }

  /** Its members are in the order of `leavesUnder`. */
  subfamilyAt(top: number): Subfamily {
    const group = makeGroup(this.ready.get(top) as Leaf | Group);
    const places = new Map<number, Int32Array>([
      [top, new Int32Array(group.block.width).map((_, column) => column)],
    ]);
    const columns: Int32Array[] = [];
    for (const node of nodesUnder(this.tree, top)) {
      const own = places.get(node) as Int32Array;
      places.delete(node);
      const join = this.joins.get(node);
      if (join) {
        const follow = (side: Int32Array): Int32Array => side.map((column) => own[column]);
        const { left, right } = this.mergeAt(node);
        places.set(left, follow(join.left)).set(right, follow(join.right));
      } else columns.push(own);
    }
    return { ...group, columns };
  }

  private mergeAt(node: number): Merge {
    return this.tree.merges[node - this.tree.leaves];
  }
}

const MOST_JOINS_PER_JOB = 200;

/** Aligns profile with profile up to each of `tops`, always for maximum expected accuracy. */
export async function alignSubfamilies(
  tree: GuideTree,
  tops: readonly number[],
  leaves: readonly Leaf[],
  work: Work,
): Promise<Subfamily[]> {
  const length = leaves.reduce((sum, { codes }) => sum + codes.length, 0) / leaves.length;
  const most = Math.min(MOST_JOINS_PER_JOB, Math.ceil(JOB_CELLS / length ** 2));
  const state = new ProgressiveState(tree, leaves);
  const total = leaves.length - tops.length;
  const team = work.pool.open(progressiveKernel, null);
  try {
    while (state.joins.size < total) {
      const pieces = state.nextPieces(tops, most);
      const joins = pieces.reduce((sum, piece) => sum + (piece.length - 1) / 2, 0);
      const results = await team.map(
        pieces.map((piece) => state.jobFor(piece)),
        (done) => work.progress((state.joins.size + (joins * done) / pieces.length) / total),
      );
      results.forEach(({ group, joins }, k) => state.record(pieces[k], group, joins));
    }
  } finally {
    team.close();
  }
  return tops.map((top) => state.subfamilyAt(top));
}
