/** A file's atoms in the order of its lines: what both readers fill, before chains are made of it. */
import type { Atoms } from '../../model/structure';

/** Successive atoms of one residue. A residue with alternate locations may have several runs. */
export interface Run {
  model: number;
  chain: string;
  name: string;
  number: number;
  insertion: string;
  /** Written as HETATM. */
  hetero: boolean;
  /** It follows the TER line of its chain. */
  ended?: boolean;
  /** Whether it is part of the chain's polymer, where the file says so. */
  polymer?: boolean;
  /** Its place in the whole sequence, from 0, where the file says so. */
  position?: number;
  from: number;
  to: number;
}

/** The atom that is being read. A reader fills the same one again and again. */
export class Site {
  name = '';
  element = '';
  altLoc = '';
  x = NaN;
  y = NaN;
  z = NaN;
  occupancy = NaN;
  bFactor = NaN;
  charge = 0;
}

/** x, y, z, occupancy, B-factor and charge. */
const STRIDE = 6;

export class Sites {
  readonly runs: Run[] = [];
  readonly names: string[] = [];
  readonly altLocs: string[] = [];
  private readonly elements: string[] = [];
  private numbers = new Float32Array(16 * STRIDE);

  /** The atoms that are added from now on are this residue's. */
  open(run: Run): void {
    run.from = run.to = this.names.length;
    this.runs.push(run);
  }

  add(site: Site): void {
    const at = STRIDE * this.names.length;
    if (at === this.numbers.length) {
      const larger = new Float32Array(2 * at);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const { numbers } = this;
    numbers[at] = site.x;
    numbers[at + 1] = site.y;
    numbers[at + 2] = site.z;
    numbers[at + 3] = site.occupancy;
    numbers[at + 4] = site.bFactor;
    numbers[at + 5] = site.charge;
    this.names.push(site.name);
    this.elements.push(site.element);
    this.altLocs.push(site.altLoc);
    this.runs[this.runs.length - 1].to++;
  }

  occupancy(atom: number): number {
    return this.numbers[STRIDE * atom + 3];
  }

  distance(a: number, b: number): number {
    const along = (axis: number): number =>
      this.numbers[STRIDE * a + axis] - this.numbers[STRIDE * b + axis];
    return Math.sqrt(along(0) ** 2 + along(1) ** 2 + along(2) ** 2);
  }

  /** Of the coordinates of some runs. It does not depend on their order, so PDB and mmCIF agree. */
  checksum(runs: readonly Run[]): string {
    let sum = 0;
    for (const { from, to } of runs) {
      for (let at = STRIDE * from; at < STRIDE * to; at += STRIDE) {
        let hash = 0;
        for (let axis = 0; axis < 3; axis++) {
          hash = Math.imul(hash ^ Math.round(1000 * this.numbers[at + axis]), 0x2c1b3c6d);
        }
        sum = (sum + (hash ^ (hash >>> 15))) >>> 0;
      }
    }
    return sum.toString(36);
  }

  /** The first atom of some name in a residue's runs, or -1. */
  find(runs: readonly Run[], name: string): number {
    for (const { from, to } of runs) {
      for (let atom = from; atom < to; atom++) if (this.names[atom] === name) return atom;
    }
    return -1;
  }

  /** Some of the atoms, in columns of their own. */
  pick(picked: readonly number[]): Atoms {
    const { numbers } = this;
    const { length } = picked;
    const atoms: Atoms = {
      names: picked.map((atom) => this.names[atom]),
      elements: picked.map((atom) => this.elements[atom]),
      xyz: new Float32Array(3 * length),
      occupancies: new Float32Array(length),
      bFactors: new Float32Array(length),
    };
    for (let i = 0; i < length; i++) {
      const at = STRIDE * picked[i];
      for (let axis = 0; axis < 3; axis++) atoms.xyz[3 * i + axis] = numbers[at + axis];
      atoms.occupancies[i] = numbers[at + 3];
      atoms.bFactors[i] = numbers[at + 4];
      if (numbers[at + 5]) (atoms.charges ??= new Int8Array(length))[i] = numbers[at + 5];
    }
    if (picked.some((atom) => this.altLocs[atom])) {
      atoms.altLocs = picked.map((atom) => this.altLocs[atom]);
    }
    return atoms;
  }
}
