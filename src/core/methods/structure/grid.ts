/** Finds the points within a fixed reach of a place, in a time that does not grow with their number. */
export class NeighbourGrid {
  private readonly origin = [Infinity, Infinity, Infinity];
  private readonly cells: number[];
  private readonly side: number;
  /** The points of cell `c` are `order[starts[c]]` up to `order[starts[c + 1]]`. */
  private readonly starts: Int32Array;
  private readonly order: Int32Array;
  /** The coordinates in that order, so that a row of cells is read in one sweep. */
  private readonly sorted: Float64Array;

  /** `xyz` holds x, y and z of each point in turn. Missing points (NaN) are never found. */
  constructor(
    private readonly xyz: ArrayLike<number>,
    private readonly reach: number,
  ) {
    const present: number[] = [];
    const far = [-Infinity, -Infinity, -Infinity];
    for (let i = 0; 3 * i < xyz.length; i++) {
      if (!Number.isFinite(xyz[3 * i] + xyz[3 * i + 1] + xyz[3 * i + 2])) continue;
      present.push(i);
      for (let axis = 0; axis < 3; axis++) {
        this.origin[axis] = Math.min(this.origin[axis], xyz[3 * i + axis]);
        far[axis] = Math.max(far[axis], xyz[3 * i + axis]);
      }
    }
    const cellsAt = (side: number): number[] =>
      far.map((end, axis) => Math.max(1, Math.floor((end - this.origin[axis]) / side) + 1));
    const total = (side: number): number => cellsAt(side).reduce((a, b) => a * b);
    // Scattered points get larger cells, so that memory follows their number and not their extent.
    this.side = Math.max(reach, 0.1);
    while (total(this.side) > 32 * present.length + 4096) this.side *= 1.5;
    this.cells = cellsAt(this.side);

    const homes = present.map((i) => {
      const [x, y, z] = [0, 1, 2].map((axis) => this.cellAlong(axis, xyz[3 * i + axis]));
      return (x * this.cells[1] + y) * this.cells[2] + z;
    });
    this.starts = new Int32Array(total(this.side) + 1);
    for (const home of homes) this.starts[home]++;
    for (let cell = 1; cell < this.starts.length; cell++)
      this.starts[cell] += this.starts[cell - 1];
    this.order = new Int32Array(present.length);
    this.sorted = new Float64Array(3 * present.length);
    for (let k = present.length - 1; k >= 0; k--) {
      const slot = --this.starts[homes[k]];
      this.order[slot] = present[k];
      for (let axis = 0; axis < 3; axis++)
        this.sorted[3 * slot + axis] = xyz[3 * present[k] + axis];
    }
  }

  private cellAlong(axis: number, value: number): number {
    return Math.floor((value - this.origin[axis]) / this.side);
  }

  /** Visits each point within reach of a place, with its squared distance, in no special order. */
  near(x: number, y: number, z: number, visit: (point: number, squared: number) => void): void {
    const { cells, starts, order, sorted } = this;
    const limit = this.reach * this.reach;
    const [cx, cy, cz] = [this.cellAlong(0, x), this.cellAlong(1, y), this.cellAlong(2, z)];
    const [low, high] = [Math.max(cz - 1, 0), Math.min(cz + 2, cells[2])];
    if (!(low < high)) return;
    for (let i = Math.max(cx - 1, 0); i < Math.min(cx + 2, cells[0]); i++) {
      for (let j = Math.max(cy - 1, 0); j < Math.min(cy + 2, cells[1]); j++) {
        const row = (i * cells[1] + j) * cells[2];
        for (let slot = starts[row + low], end = starts[row + high]; slot < end; slot++) {
          const dx = sorted[3 * slot] - x;
          const dy = sorted[3 * slot + 1] - y;
          const dz = sorted[3 * slot + 2] - z;
          const squared = dx * dx + dy * dy + dz * dz;
          if (squared <= limit) visit(order[slot], squared);
        }
      }
    }
  }

  /** Visits each other point within reach of one of the grid's own. */
  around(point: number, visit: (other: number, squared: number) => void): void {
    const { xyz } = this;
    this.near(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2], (other, squared) => {
      if (other !== point) visit(other, squared);
    });
  }

  /** Visits each pair within reach once, with `i < j`, in rising order of `i`. */
  pairs(visit: (i: number, j: number, squared: number) => void): void {
    const { xyz } = this;
    for (let i = 0; 3 * i < xyz.length; i++) {
      this.near(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2], (j, squared) => {
        if (j > i) visit(i, j, squared);
      });
    }
  }
}
