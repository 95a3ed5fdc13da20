/** Solvent-accessible area by slices (Lee and Richards, J Mol Biol 55:379, 1971). */
import type { Spheres } from './atomSet';
import { NeighbourGrid } from './grid';

const WATER_RADIUS = 1.4;
/** Through each atom, as in FreeSASA. */
export const SLICES = 20;
/** In Å: bonded atoms, and those in van der Waals contact. */
const CLOSE = 4;
const TURN = 2 * Math.PI;

/** The arcs of a circle that are still exposed. There are seldom more than two, in no order. */
class OpenArcs {
  private readonly starts = [0];
  private readonly ends = [TURN];
  size = 1;

  reset(): void {
    this.starts[0] = 0;
    this.ends[0] = TURN;
    this.size = 1;
  }

  /** `middle` is from 0 to a turn. What reaches past the origin is covered on the other side. */
  cover(middle: number, half: number): void {
    const start = middle - half;
    const end = middle + half;
    this.remove(start, end);
    if (start < 0) this.remove(start + TURN, TURN);
    if (end > TURN) this.remove(0, end - TURN);
  }

  private remove(start: number, end: number): void {
    const { starts, ends } = this;
    for (let k = this.size - 1; k >= 0; k--) {
      if (ends[k] <= start || starts[k] >= end) continue;
      if (ends[k] > end) {
        starts[this.size] = end;
        ends[this.size++] = ends[k];
      }
      if (starts[k] < start) ends[k] = start;
      else {
        starts[k] = starts[--this.size];
        ends[k] = ends[this.size];
      }
    }
  }

  /** In radians. */
  total(): number {
    let open = 0;
    for (let k = 0; k < this.size; k++) open += this.ends[k] - this.starts[k];
    return open;
  }
}

/** An overlapping sphere as an atom sees it: the slices lie across z. */
interface Neighbour {
  height: number;
  distance: number;
  bearing: number;
  squaredRadius: number;
}

export class AccessibleSurface {
  private readonly grid: NeighbourGrid;
  private readonly arcs = new OpenArcs();

  constructor(
    private readonly spheres: Spheres,
    private readonly probe = WATER_RADIUS,
  ) {
    this.grid = new NeighbourGrid(spheres.xyz, measureReach(spheres, probe));
  }

  /**
   * The atoms that keep the probe from some part of this one. Its close neighbours come first:
   * most circles are wholly covered by those, and the rest are then never looked at.
   */
  overlapping(atom: number): number[] {
    const { radii } = this.spheres;
    const [close, further]: number[][] = [[], []];
    this.grid.around(atom, (other, squared) => {
      if (squared >= (radii[atom] + radii[other] + 2 * this.probe) ** 2) return;
      (squared < CLOSE ** 2 ? close : further).push(other);
    });
    return close.concat(further);
  }

  /** In Å². Give only some of the overlapping atoms to see what the others bury. */
  area(atom: number, others = this.overlapping(atom)): number {
    const { xyz, radii } = this.spheres;
    const neighbours = others.map((other): Neighbour => {
      const x = xyz[3 * other] - xyz[3 * atom];
      const y = xyz[3 * other + 1] - xyz[3 * atom + 1];
      return {
        height: xyz[3 * other + 2] - xyz[3 * atom + 2],
        distance: Math.sqrt(x * x + y * y),
        bearing: Math.atan2(y, x) + Math.PI,
        squaredRadius: (radii[other] + this.probe) ** 2,
      };
    });
    const radius = radii[atom] + this.probe;
    const thickness = (2 * radius) / SLICES;
    let angle = 0;
    for (let slice = 0; slice < SLICES; slice++) {
      const height = (slice + 0.5) * thickness - radius;
      angle += this.exposedAngle(neighbours, height, radius * radius - height * height);
    }
    // By Archimedes, every slice of one thickness has the same share of a sphere's area.
    return angle * radius * thickness;
  }

  private exposedAngle(neighbours: readonly Neighbour[], height: number, squared: number): number {
    const radius = Math.sqrt(squared);
    this.arcs.reset();
    for (const other of neighbours) {
      const { distance } = other;
      const otherSquared = other.squaredRadius - (other.height - height) ** 2;
      // The law of cosines, for where the circles cross. Beyond 1 they do not; below -1 this one
      // lies within the other.
      const cosine = (squared + distance * distance - otherSquared) / (2 * radius * distance);
      if (cosine <= -1) return 0;
      if (cosine < 1) this.arcs.cover(other.bearing, Math.acos(cosine));
      if (!this.arcs.size) return 0;
    }
    return this.arcs.total();
  }
}

/** The furthest that two atoms can be apart and still shield each other. */
export function measureReach({ radii }: Spheres, probe: number): number {
  return 2 * (radii.reduce((most, radius) => Math.max(most, radius), 0) + probe);
}
