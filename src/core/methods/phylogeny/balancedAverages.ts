import { triangleIndex, rowStart, triangleValues, type Triangle } from './triangle';

/** An unrooted binary tree: the neighbours of each node. The leaves come first. */
export type Neighbours = number[][];

/**
 * The balanced average distances between all subtrees (Desper and Gascuel 2002), in which the two
 * halves of a subtree weigh the same whatever their sizes. The tree hangs from leaf 0, and a branch
 * has the number of its lower node in preorder. Two branches stand for the two subtrees that they
 * cut off away from each other; a branch with itself, for its two sides.
 */
export class BalancedAverages {
  /** For each branch, its lower node, the branch above (-1 for none) and its sibling. */
  readonly node: Int32Array;
  readonly above: Int32Array;
  readonly sibling: Int32Array;
  private readonly values: Triangle['values'];

  constructor(private readonly distances: Triangle) {
    const branches = 2 * distances.size - 3;
    this.node = new Int32Array(branches);
    this.above = new Int32Array(branches);
    this.sibling = new Int32Array(branches);
    this.values = triangleValues(distances.size, rowStart(branches + 1));
  }

  between(e: number, f: number): number {
    return this.values[e > f ? rowStart(e + 1) + f : rowStart(f + 1) + e];
  }

  /** A branch that has branches below it has `e + 1` and that one's sibling. */
  endsInLeaf(e: number): boolean {
    return this.node[e] < this.distances.size;
  }

  /** The least-squares length of a branch under balanced weights. */
  length(e: number): number {
    const { above, sibling } = this;
    const lower = this.endsInLeaf(e) ? 0 : this.between(e + 1, sibling[e + 1]);
    const upper = e === 0 ? 0 : this.between(above[e], sibling[e]);
    return this.between(e, e) - (lower + upper) / 2;
  }

  treeLength(): number {
    return this.node.reduce((sum, _, e) => sum + this.length(e), 0);
  }

  update(tree: Neighbours, tick: () => void): void {
    this.number(tree);
    const { values, sibling } = this;
    for (let e = sibling.length - 1; e >= 0; e--) {
      tick();
      if (this.endsInLeaf(e)) {
        this.fillLeafRow(e);
        continue;
      }
      const [row, first, second] = [rowStart(e + 1), rowStart(e + 2), rowStart(sibling[e + 1] + 1)];
      for (let f = 0; f <= e; f++) values[row + f] = (values[first + f] + values[second + f]) / 2;
    }
  }

  private number(tree: Neighbours): void {
    const { node, above, sibling } = this;
    const pending = [{ lower: tree[0][0], upper: 0, branch: -1 }];
    for (let e = 0, next = pending.pop(); next; e++, next = pending.pop()) {
      const { lower, upper, branch } = next;
      node[e] = lower;
      above[e] = branch;
      if (branch + 1 < e) [sibling[e], sibling[branch + 1]] = [branch + 1, e];
      for (const other of tree[lower]) {
        if (other !== upper) pending.push({ lower: other, upper: lower, branch: e });
      }
    }
  }

  /** First the subtrees that lie beside the leaf, from the tips up; then its path from the top. */
  private fillLeafRow(e: number): void {
    const { values, node, above, sibling } = this;
    const { size, values: distances } = this.distances;
    const row = rowStart(e + 1);
    const path = [e];
    for (let f = e - 1, ancestor = above[e]; f >= 0; f--) {
      if (f === ancestor) {
        path.push(f);
        ancestor = above[f];
      } else if (node[f] < size) {
        values[row + f] = distances[triangleIndex(node[e], node[f])];
      } else {
        values[row + f] = (values[row + f + 1] + values[row + sibling[f + 1]]) / 2;
      }
    }
    values[row] = distances[triangleIndex(node[e], 0)];
    for (let step = path.length - 2; step >= 0; step--) {
      const f = path[step];
      values[row + f] = (values[row + above[f]] + this.between(e, sibling[f])) / 2;
    }
  }
}
