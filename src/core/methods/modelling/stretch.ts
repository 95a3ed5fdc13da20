import { DEGREES_PER_RADIAN, pointAt, type Vector } from '../structure/vector';

/** The three atoms at the end give nine coordinates to match. */
const MATCHED = 9;
const CLOSED = 0.01;
const MOST_ROUNDS = 25;

/** Solves `matrix · x = vector` in place of the vector. The matrix is symmetric and positive. */
function solve(matrix: Float64Array, vector: Float64Array): void {
  for (let p = 0; p < MATCHED; p++) {
    for (let q = p + 1; q < MATCHED; q++) {
      const factor = matrix[p * MATCHED + q] / matrix[p * MATCHED + p];
      for (let k = q; k < MATCHED; k++) matrix[q * MATCHED + k] -= factor * matrix[p * MATCHED + k];
      vector[q] -= factor * vector[p];
    }
  }
  for (let p = MATCHED - 1; p >= 0; p--) {
    for (let k = p + 1; k < MATCHED; k++) vector[p] -= matrix[p * MATCHED + k] * vector[k];
    vector[p] /= matrix[p * MATCHED + p];
  }
}

/**
 * N, CA and C of successive residues, in internal coordinates. The first three atoms are given, and
 * atom `k` lies at `lengths[k]`, `angles[k]` and `torsions[k]` from the three before it. So the
 * torsion of an N is psi of the residue before, that of a CA is omega, and that of a C is phi.
 */
export class Stretch {
  readonly lengths: Float64Array;
  readonly angles: Float64Array;
  readonly torsions: Float64Array;
  /** How readily each gives way in closing, in degrees. */
  readonly angleSlack: Float64Array;
  readonly torsionSlack: Float64Array;
  private readonly xyz: Float64Array;
  /** Six numbers for each atom: the axis that its torsion turns about, and that of its angle. */
  private readonly axes: Float64Array;
  private readonly slopes: Float64Array;

  constructor(
    readonly size: number,
    start: readonly Vector[],
  ) {
    [this.lengths, this.angles, this.torsions, this.angleSlack, this.torsionSlack] = Array.from(
      { length: 5 },
      () => new Float64Array(size),
    );
    this.xyz = new Float64Array(3 * size);
    this.xyz.set(start.flat());
    this.axes = new Float64Array(6 * size);
    this.slopes = new Float64Array(2 * MATCHED * size);
  }

  atom(k: number): Vector {
    return pointAt(this.xyz, k);
  }

  /** Places the atoms, by carrying a frame along the chain: `u` along a bond, `n` normal to its angle. */
  build(): void {
    const { xyz, axes } = this;
    const [ax, ay, az] = [xyz[3] - xyz[0], xyz[4] - xyz[1], xyz[5] - xyz[2]];
    let [ux, uy, uz] = [xyz[6] - xyz[3], xyz[7] - xyz[4], xyz[8] - xyz[5]];
    let [nx, ny, nz] = [ay * uz - az * uy, az * ux - ax * uz, ax * uy - ay * ux];
    const [u, n] = [Math.sqrt(ux * ux + uy * uy + uz * uz), Math.sqrt(nx * nx + ny * ny + nz * nz)];
    [ux, uy, uz, nx, ny, nz] = [ux / u, uy / u, uz / u, nx / n, ny / n, nz / n];
    for (let k = 3; k < this.size; k++) {
      const cos = Math.cos(this.torsions[k] / DEGREES_PER_RADIAN);
      const sin = Math.sin(this.torsions[k] / DEGREES_PER_RADIAN);
      const along = -Math.cos(this.angles[k] / DEGREES_PER_RADIAN);
      const across = Math.sin(this.angles[k] / DEGREES_PER_RADIAN);
      const vx = (ny * uz - nz * uy) * cos + nx * sin;
      const vy = (nz * ux - nx * uz) * cos + ny * sin;
      const vz = (nx * uy - ny * ux) * cos + nz * sin;
      axes[6 * k] = ux;
      axes[6 * k + 1] = uy;
      axes[6 * k + 2] = uz;
      nx = uy * vz - uz * vy;
      ny = uz * vx - ux * vz;
      nz = ux * vy - uy * vx;
      axes[6 * k + 3] = -nx;
      axes[6 * k + 4] = -ny;
      axes[6 * k + 5] = -nz;
      ux = ux * along + vx * across;
      uy = uy * along + vy * across;
      uz = uz * along + vz * across;
      xyz[3 * k] = xyz[3 * k - 3] + this.lengths[k] * ux;
      xyz[3 * k + 1] = xyz[3 * k - 2] + this.lengths[k] * uy;
      xyz[3 * k + 2] = xyz[3 * k - 1] + this.lengths[k] * uz;
    }
  }

  /** How the last three atoms move as each torsion and angle gives way by its slack. */
  private findSlopes(): void {
    const { xyz, axes, slopes, size } = this;
    for (let turn = 6; turn < 2 * size; turn++) {
      const k = turn >> 1;
      const slack = (turn & 1 ? this.angleSlack : this.torsionSlack)[k] / DEGREES_PER_RADIAN;
      const ux = slack * axes[3 * turn];
      const uy = slack * axes[3 * turn + 1];
      const uz = slack * axes[3 * turn + 2];
      for (let end = Math.max(k, size - 3); end < size; end++) {
        const x = xyz[3 * end] - xyz[3 * k - 3];
        const y = xyz[3 * end + 1] - xyz[3 * k - 2];
        const z = xyz[3 * end + 2] - xyz[3 * k - 1];
        const at = MATCHED * turn + 3 * (end - size + 3);
        slopes[at] = uy * z - uz * y;
        slopes[at + 1] = uz * x - ux * z;
        slopes[at + 2] = ux * y - uy * x;
      }
    }
  }

  /**
   * Brings the last three atoms onto `goal` by the least change of torsions and angles (damped
   * Gauss–Newton steps), and tells whether they came within a hundredth of an ångström.
   */
  close(goal: readonly number[]): boolean {
    const { xyz, slopes, size } = this;
    const matrix = new Float64Array(MATCHED * MATCHED);
    const pull = new Float64Array(MATCHED);
    for (let round = 0, before = Infinity; round < MOST_ROUNDS; round++) {
      this.build();
      let miss = 0;
      for (let p = 0; p < MATCHED; p++) {
        pull[p] = goal[p] - xyz[3 * size - MATCHED + p];
        miss += pull[p] * pull[p];
      }
      if (miss < CLOSED * CLOSED) return true;
      if (round > 4 && miss > 0.9 * before) return false;
      before = miss;

      this.findSlopes();
      matrix.fill(0);
      for (let p = 0; p < MATCHED; p++) {
        for (let q = p; q < MATCHED; q++) {
          let sum = p === q ? 1e-6 + 0.05 * miss : 0;
          for (let at = 6 * MATCHED; at < slopes.length; at += MATCHED)
            sum += slopes[at + p] * slopes[at + q];
          matrix[p * MATCHED + q] = sum;
        }
      }
      solve(matrix, pull);
      for (let turn = 6; turn < 2 * size; turn++) {
        let change = 0;
        for (let p = 0; p < MATCHED; p++) change += slopes[MATCHED * turn + p] * pull[p];
        const k = turn >> 1;
        if (turn & 1) this.angles[k] += change * this.angleSlack[k];
        else this.torsions[k] += change * this.torsionSlack[k];
      }
    }
    return false;
  }
}
