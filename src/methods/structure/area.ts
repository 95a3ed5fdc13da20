/** Solvent-accessible area by slices (Lee and Richards, J Mol Biol 55:379, 1971). */
import type { Spheres } from './cloud';
import { NeighbourGrid } from './grid';

export const WATER_RADIUS = 1.4;
/** Through each atom, as in FreeSASA. */
export const SLICES = 20;
const TURN = 2 * Math.PI;

/** The stretches of a circle that its neighbours cover, kept in the order of their starts. */
class Arcs {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private size = 0;

  clear(): void {
    this.size = 0;
  }

  /** `middle` is from 0 to a turn. An arc across the origin counts as two. */
  cover(middle: number, half: number): void {
    const [start, end] = [middle - half, middle + half];
    if (start < 0) this.insert(start + TURN, TURN);
    if (end > TURN) this.insert(0, end - TURN);
    this.insert(Math.max(start, 0), Math.min(end, TURN));
  }

  private insert(start: number, end: number): void {
    const { starts, ends } = this;
    let slot = this.size++;
    for (; slot > 0 && starts[slot - 1] > start; slot--) {
      starts[slot] = starts[slot - 1];
      ends[slot] = ends[slot - 1];
    }
    starts[slot] = start;
    ends[slot] = end;
  }

  /** In radians. */
  exposed(): number {
    let [open, reached] = [0, 0];
    for (let k = 0; k < this.size; k++) {
      if (this.starts[k] > reached) open += this.starts[k] - reached;
      if (this.ends[k] > reached) reached = this.ends[k];
    }
    return open + TURN - reached;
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
  private readonly arcs = new Arcs();

  constructor(
    private readonly spheres: Spheres,
    private readonly probe = WATER_RADIUS,
  ) {
    this.grid = new NeighbourGrid(spheres.xyz, reachOf(spheres, probe));
  }

  /** The atoms that keep the probe from some part of this one. */
  overlapping(atom: number): number[] {
    const { radii } = this.spheres;
    const found: number[] = [];
    this.grid.around(atom, (other, squared) => {
      if (squared < (radii[atom] + radii[other] + 2 * this.probe) ** 2) found.push(other);
    });
    return found;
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
    this.arcs.clear();
    for (const other of neighbours) {
      const { distance } = other;
      const otherSquared = other.squaredRadius - (other.height - height) ** 2;
      // The law of cosines, for where the circles cross. Beyond 1 they do not; below -1 this one
      // lies within the other.
      const cosine = (squared + distance * distance - otherSquared) / (2 * radius * distance);
      if (cosine <= -1) return 0;
      if (cosine < 1) this.arcs.cover(other.bearing, Math.acos(cosine));
    }
    return this.arcs.exposed();
  }
}

/** The furthest that two atoms can be apart and still shield each other. */
export function reachOf({ radii }: Spheres, probe: number): number {
  return 2 * (radii.reduce((most, radius) => Math.max(most, radius), 0) + probe);
}
