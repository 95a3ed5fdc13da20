import type { Progress } from '../../model/context';
import { bestJoin } from './bestJoin';
import { leavesUnder, getRoot, type GuideTree } from './guideTree';
import type { Library } from './library';
import { RowSums, SparseBuilder } from './sparse';
import { emptySupport, type Support } from './support';

const SWEEPS = 2;

/** Puts the units of a library into common columns, for the largest weighted sum of its entries. */
export class Assembly {
  /** The column of each position, within the group that its unit is in so far. */
  private readonly columnAt: Int32Array;
  /** A position's weight while it is on the far side of a join, else 0. */
  private readonly facing: Float32Array;
  width: number;

  constructor(
    private readonly library: Library,
    /** The weight of each position. */
    private readonly weightAt: Float32Array,
  ) {
    const { offsets } = library;
    this.columnAt = new Int32Array(weightAt.length);
    this.facing = new Float32Array(weightAt.length);
    for (let unit = 0; unit + 1 < offsets.length; unit++) {
      this.getColumns(unit).forEach((_, i, columns) => (columns[i] = i));
    }
    this.width = offsets[1];
  }

  getColumns(unit: number): Int32Array {
    return this.columnAt.subarray(this.library.offsets[unit], this.library.offsets[unit + 1]);
  }

  follow(tree: GuideTree, progress: Progress): void {
    tree.merges.forEach(({ left, right }, k) => {
      this.join(leavesUnder(tree, left), leavesUnder(tree, right));
      progress((k + 1) / tree.merges.length);
    });
  }

  /** Splits the units at each branch in turn and joins them again, which can only raise the sum. */
  refine(tree: GuideTree, progress: Progress): void {
    const units = leavesUnder(tree);
    if (units.length < 3) return;
    const steps = SWEEPS * getRoot(tree);
    for (let step = 0; step < steps; step++) {
      const inside = new Set(leavesUnder(tree, step % getRoot(tree)));
      const outside = units.filter((unit) => !inside.has(unit));
      this.join([...inside], outside);
      progress((step + 1) / steps);
    }
  }

  /** How well `evidence`, a library of the same units, supports the pairs in each column. */
  support(evidence: Library, weights: readonly Float32Array[]): Support {
    const { columnAt } = this;
    const weightAt = new Float32Array(columnAt.length);
    weights.forEach((own, unit) => weightAt.set(own, evidence.offsets[unit]));
    const { starts, columns, values } = evidence;
    const support = emptySupport(this.width);
    const seen = new Float64Array(this.width);
    columnAt.forEach((column, position) => {
      support.judged[column] += weightAt[position] * seen[column];
      seen[column] += weightAt[position];
      for (let k = starts[position]; k < starts[position + 1]; k++) {
        const other = columns[k];
        if (other > position || columnAt[other] !== column) continue;
        support.expected[column] += weightAt[position] * weightAt[other] * values[k];
      }
    });
    return support;
  }

  private join(one: number[], other: number[]): void {
    const [near, far] = one.length <= other.length ? [one, other] : [other, one];
    const { offsets, starts, columns, values } = this.library;
    const { columnAt, facing, weightAt } = this;
    const nearWidth = this.removeEmptyColumns(near);
    const farWidth = this.removeEmptyColumns(far);
    for (const unit of far)
      facing.set(weightAt.subarray(offsets[unit], offsets[unit + 1]), offsets[unit]);
    const builder = new SparseBuilder();
    const row = new RowSums(farWidth);
    const cursors = near.map((unit) => offsets[unit]);
    for (let column = 0; column < nearWidth; column++) {
      for (let u = 0; u < near.length; u++) {
        const position = cursors[u];
        if (position === offsets[near[u] + 1] || columnAt[position] !== column) continue;
        cursors[u]++;
        const weight = weightAt[position];
        for (let k = starts[position], end = starts[position + 1]; k < end; k++) {
          const target = columns[k];
          if (facing[target] > 0) row.add(columnAt[target], weight * facing[target] * values[k]);
        }
      }
      row.flush(builder);
    }
    facing.fill(0);
    const join = bestJoin(builder.finish(), farWidth);
    this.move(near, join.left);
    this.move(far, join.right);
    this.width = join.width;
  }

  /** Drops the columns that none of these units is in, and gives the number left. */
  private removeEmptyColumns(units: number[]): number {
    const used = new Int32Array(Math.max(...units.map((u) => this.getColumns(u).at(-1) ?? 0)) + 1);
    for (const unit of units) {
      const columns = this.getColumns(unit);
      for (let i = 0; i < columns.length; i++) used[columns[i]] = 1;
    }
    let width = 0;
    const places = used.map((isUsed) => (isUsed ? width++ : -1));
    this.move(units, places);
    return width;
  }

  private move(units: number[], places: Int32Array): void {
    for (const unit of units) {
      const columns = this.getColumns(unit);
      for (let i = 0; i < columns.length; i++) columns[i] = places[columns[i]];
    }
  }
}
