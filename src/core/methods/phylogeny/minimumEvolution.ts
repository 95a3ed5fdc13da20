import type { Progress } from '../../model/context';
import { BalancedAverages, type Neighbours } from './balancedAverages';
import { emptyTopology, type Topology } from './topology';
import type { Triangle } from './triangle';

export type Rearrangement = 'nni' | 'spr';

/** Cuts off the subtree behind the first of `branches`, and grafts it onto the last. */
interface Move {
  /** The change in the length of the tree. */
  change: number;
  branches: number[];
}

/** Finds the best place for each subtree by walking it outwards, one interchange at a time. */
class MoveFinder {
  /** For each branch reached: where from, and the state of the subtree once grafted there. */
  private readonly from: Int32Array;
  private readonly steps: Int32Array;
  private readonly change: Float64Array;
  /** The average between the subtree and all that it has passed. */
  private readonly behind: Float64Array;
  /** The subtree's weight in the stored averages of what lies behind, where it no longer is. */
  private readonly weight: Float64Array;

  constructor(
    private readonly averages: BalancedAverages,
    private readonly reach: number,
  ) {
    const { length } = averages.node;
    this.from = new Int32Array(length);
    this.steps = new Int32Array(length);
    this.change = new Float64Array(length);
    this.behind = new Float64Array(length);
    this.weight = new Float64Array(length);
  }

  /** The three branches meet in a node. The subtree behind `moved` sets out along `first`. */
  best(moved: number, stays: number, first: number): Move {
    const { averages, from, steps, change, behind, weight } = this;
    from[first] = moved;
    steps[first] = change[first] = 0;
    behind[first] = averages.between(moved, stays);
    weight[first] = 0.5;
    let best = first;
    const pending = [first];
    for (let e = pending.pop(); e !== undefined; e = pending.pop()) {
      const upwards = averages.above[from[e]] === e;
      if (steps[e] === this.reach || (upwards ? e === 0 : averages.endsInLeaf(e))) continue;
      const left = upwards ? averages.above[e] : e + 1;
      const right = averages.sibling[upwards ? e : left];
      for (let side = 0; side < 2; side++) {
        const onto = side ? left : right;
        const passed = side ? right : left;
        const toPassed = averages.between(moved, passed);
        const joined =
          averages.between(e, passed) + weight[e] * (averages.between(stays, passed) - toPassed);
        const parted = behind[e] + averages.between(left, right);
        change[onto] = change[e] + (averages.between(moved, onto) + joined - parted) / 4;
        behind[onto] = (behind[e] + toPassed) / 2;
        weight[onto] = weight[e] / 2;
        steps[onto] = steps[e] + 1;
        from[onto] = e;
        if (change[onto] < change[best]) best = onto;
        pending.push(onto);
      }
    }
    const branches = [best];
    for (let e = best; e !== moved; e = from[e]) branches.push(from[e]);
    return { change: change[best], branches: branches.reverse() };
  }
}

/** The moves that shorten the tree by more than `least`, best first. */
function findMoves(
  averages: BalancedAverages,
  reach: number,
  least: number,
  tick: () => void,
): Move[] {
  const finder = new MoveFinder(averages, reach);
  const moves: Move[] = [];
  for (let e = 0; e < averages.node.length; e++) {
    if (averages.endsInLeaf(e)) continue;
    tick();
    const meeting = [e, e + 1, averages.sibling[e + 1]];
    for (let turn = 0; turn < 3; turn++) {
      const [moved, one, other] = [0, 1, 2].map((step) => meeting[(turn + step) % 3]);
      moves.push(finder.best(moved, one, other), finder.best(moved, other, one));
    }
  }
  return moves.filter(({ change }) => change < -least).sort((a, b) => a.change - b.change);
}

/** Each move as the nodes along its path, less the moves that touch the path of a better one. */
function separatePaths({ node, above }: BalancedAverages, moves: readonly Move[]): number[][] {
  const getEnds = (e: number): number[] => [node[e], e === 0 ? 0 : node[above[e]]];
  const taken = new Set<number>();
  const paths: number[][] = [];
  for (const { branches } of moves) {
    const path = getEnds(branches[0]).filter((end) => !getEnds(branches[1]).includes(end));
    for (const e of branches) path.push(...getEnds(e).filter((end) => end !== path.at(-1)));
    if (path.some((each) => taken.has(each))) continue;
    for (const each of path) taken.add(each);
    paths.push(path);
  }
  return paths;
}

function regrafted(tree: Neighbours, paths: readonly number[][]): Neighbours {
  const next = tree.map((neighbours) => [...neighbours]);
  const relink = (node: number, old: number, fresh: number): void => {
    next[node][next[node].indexOf(old)] = fresh;
  };
  for (const path of paths) {
    const [subtree, joint] = path;
    const [a, b] = next[joint].filter((node) => node !== subtree);
    const [x, y] = path.slice(-2);
    relink(a, joint, b);
    relink(b, joint, a);
    relink(x, y, joint);
    relink(y, x, joint);
    next[joint] = [subtree, x, y];
  }
  return next;
}

function toTopology(averages: BalancedAverages, leaves: number): Topology {
  const { node, above } = averages;
  const tree = emptyTopology(leaves, node.length + 1);
  let inner = node.length;
  const numbers = node.map((lower) => (lower < leaves ? lower : inner--));
  numbers.forEach((number, e) => {
    // The first branch leads to leaf 0, which hangs from the root like any other.
    const child = e === 0 ? 0 : number;
    tree.parent[child] = numbers[Math.max(0, above[e])];
    tree.length[child] = averages.length(e);
  });
  return tree;
}

export interface Refined {
  topology: Topology;
  moves: number;
  /** The balanced length of the tree. */
  before: number;
  after: number;
}

/**
 * Rearranges an unrooted tree of three or more leaves until no move lowers its balanced length.
 * The averages cost as much to update after one move as to compute afresh, so each round makes every
 * move that touches no better one; if together they do not shorten the tree, it makes fewer.
 */
export function minimiseEvolution(
  start: Topology,
  distances: Triangle,
  kind: Rearrangement,
  progress: Progress,
): Refined {
  let tree: Neighbours = Array.from(start.parent, (parent) => (parent < 0 ? [] : [parent]));
  start.parent.forEach((parent, child) => tree[parent]?.push(child));
  let rounds = 0;
  const tick = (): void => progress(rounds / (rounds + 5));
  const averages = new BalancedAverages(distances);
  averages.update(tree, tick);
  const before = averages.treeLength();
  // Smaller gains are lost in the rounding of the averages.
  const precision = distances.values instanceof Float32Array ? 1e-6 : 1e-12;
  const least = precision * Math.abs(averages.between(0, 0) + before / start.leaves);
  let [after, moves] = [before, 0];

  for (const reach of kind === 'nni' ? [1] : [1, Infinity]) {
    for (let improved = true; improved; rounds++) {
      let paths = separatePaths(averages, findMoves(averages, reach, least, tick));
      if (!paths.length) break;
      for (improved = false; paths.length && !improved; paths = paths.slice(0, paths.length >> 1)) {
        const tried = regrafted(tree, paths);
        averages.update(tried, tick);
        improved = averages.treeLength() < after;
        if (improved) [tree, after, moves] = [tried, averages.treeLength(), moves + paths.length];
      }
      if (!improved) averages.update(tree, tick);
    }
  }
  return { topology: toTopology(averages, start.leaves), moves, before, after };
}
