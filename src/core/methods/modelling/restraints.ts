/** A small force field that holds a model's own bonds, angles and torsions while overlaps are pushed out. */
import { NeighbourGrid } from '../structure/grid';
import { CHI_PATHS } from '../structure/sideChains';
import { DEGREES_PER_RADIAN, pointAt, squaredDistance, torsion } from '../structure/vector';
import { getContactDistance, isMainChain, WIDEST_CONTACT, type ModelAtoms } from './sterics';

/** Energies per Å², and per radian². */
const BOND = 300;
const ANGLE = 100;
const OVERLAP = 10;
const RIGID_TORSION = 40;
const FREE_TORSION = 2;
/** Pairs are listed out to this far beyond contact, since atoms move after that. */
const SKIN = 1.2;

/** For each atom, the atoms that it is bonded to. */
export type Bonds = number[][];

export function listBonds({ xyz, names, owners }: ModelAtoms): Bonds {
  const bonds = names.map((): number[] => []);
  new NeighbourGrid(xyz, 2.4).pairs((a, b, squared) => {
    const isPeptide = owners[b] === owners[a] + 1 && names[a] === 'C' && names[b] === 'N';
    const isDisulfide = names[a] === 'SG' && names[b] === 'SG' && squared > 1.8 ** 2;
    // Within a residue, only sulphur makes bonds longer than 1.75 Å.
    const longest = names[a][0] === 'S' || names[b][0] === 'S' ? 2.1 : 1.85;
    if (!isPeptide && !isDisulfide && !(owners[a] === owners[b] && squared < longest ** 2)) return;
    bonds[a].push(b);
    bonds[b].push(a);
  });
  return bonds;
}

/** Visits the pairs within `skin` of contact that are more than three bonds apart. */
export function visitContacts(
  model: ModelAtoms,
  bonds: Bonds,
  skin: number,
  visit: (a: number, b: number, distance: number, contact: number) => void,
): void {
  const near = new Int32Array(bonds.length).fill(-1);
  new NeighbourGrid(model.xyz, WIDEST_CONTACT + skin).pairs((a, b, squared) => {
    if (near[a] !== a) {
      for (const p of bonds[a])
        for (const q of bonds[p]) for (const r of bonds[q]) near[p] = near[q] = near[r] = a;
      near[a] = a;
    }
    const contact = getContactDistance(model.kinds[a], model.kinds[b]);
    if (near[b] !== a && squared < (contact + skin) ** 2) visit(a, b, Math.sqrt(squared), contact);
  });
}

interface Spring {
  a: number;
  b: number;
  length: number;
  stiffness: number;
  /** It pushes, but never pulls. */
  isRepulsive: boolean;
}

interface TorsionRestraint {
  atoms: number[];
  radians: number;
  stiffness: number;
}

function turnsFreely(
  { names, owners }: ModelAtoms,
  letters: string,
  b: number,
  c: number,
): boolean {
  if (owners[b] !== owners[c]) return names[b] === 'SG';
  const path = CHI_PATHS[letters[owners[b]]]?.slice(0, -1) ?? [];
  return [b, c].every((atom) => isMainChain(names[atom]) || path.includes(names[atom]));
}

/** What holds the `free` atoms to the geometry that they have now. */
export function covalentRestraints(
  model: ModelAtoms,
  bonds: Bonds,
  letters: string,
  free: readonly boolean[],
): { springs: Spring[]; torsions: TorsionRestraint[] } {
  const { xyz } = model;
  const springs: Spring[] = [];
  const torsions: TorsionRestraint[] = [];
  const hold = (a: number, b: number, stiffness: number): void => {
    if (!free[a] && !free[b]) return;
    const length = Math.sqrt(squaredDistance(xyz, a, xyz, b));
    springs.push({ a, b, length, stiffness, isRepulsive: false });
  };
  const holdTorsionRestraint = (atoms: number[], stiffness: number): void => {
    if (!atoms.some((atom) => free[atom])) return;
    const [a, b, c, d] = atoms.map((atom) => pointAt(xyz, atom));
    torsions.push({ atoms, radians: torsion(a, b, c, d) / DEGREES_PER_RADIAN, stiffness });
  };
  bonds.forEach((partners, b) => {
    // An improper torsion keeps a branching atom flat, or keeps its chirality.
    if (partners.length === 3) holdTorsionRestraint([b, ...partners], RIGID_TORSION);
    for (const c of partners) {
      for (const a of partners) if (a < c) hold(a, c, ANGLE);
      if (c < b) continue;
      hold(b, c, BOND);
      const [a, d] = [partners.find((atom) => atom !== c), bonds[c].find((atom) => atom !== b)];
      if (a === undefined || d === undefined) continue;
      holdTorsionRestraint(
        [a, b, c, d],
        turnsFreely(model, letters, b, c) ? FREE_TORSION : RIGID_TORSION,
      );
    }
  });
  return { springs, torsions };
}

export function buildRepulsions(
  model: ModelAtoms,
  bonds: Bonds,
  free: readonly boolean[],
): Spring[] {
  const repulsions: Spring[] = [];
  visitContacts(model, bonds, SKIN, (a, b, _distance, contact) => {
    // Crystal structures have many pairs a little inside contact.
    if (free[a] || free[b])
      repulsions.push({ a, b, length: contact - 0.15, stiffness: OVERLAP, isRepulsive: true });
  });
  return repulsions;
}

export function addSprings(
  springs: readonly Spring[],
  xyz: Float64Array,
  gradient: Float64Array,
): number {
  let energy = 0;
  for (const { a, b, length, stiffness, isRepulsive } of springs) {
    const squared = squaredDistance(xyz, a, xyz, b);
    if (isRepulsive && squared >= length * length) continue;
    const distance = Math.sqrt(squared) + 1e-9;
    energy += stiffness * (distance - length) ** 2;
    const force = (2 * stiffness * (distance - length)) / distance;
    for (let axis = 0; axis < 3; axis++) {
      const part = force * (xyz[3 * a + axis] - xyz[3 * b + axis]);
      gradient[3 * a + axis] += part;
      gradient[3 * b + axis] -= part;
    }
  }
  return energy;
}

/** The derivatives are those of Blondel and Karplus, J Comput Chem 17:1132 (1996). */
export function addTorsionRestraints(
  torsions: readonly TorsionRestraint[],
  xyz: Float64Array,
  gradient: Float64Array,
): number {
  let energy = 0;
  const [f, g, h, u, v] = Array.from({ length: 5 }, () => new Float64Array(3));
  for (const { atoms, radians, stiffness } of torsions) {
    for (let k = 0; k < 3; k++) {
      f[k] = xyz[3 * atoms[0] + k] - xyz[3 * atoms[1] + k];
      g[k] = xyz[3 * atoms[1] + k] - xyz[3 * atoms[2] + k];
      h[k] = xyz[3 * atoms[3] + k] - xyz[3 * atoms[2] + k];
    }
    crossInto(u, f, g);
    crossInto(v, h, g);
    const length = Math.sqrt(dot3(g, g));
    const error = Math.atan2(-length * dot3(f, v), dot3(u, v)) - radians;
    const turned = error - 2 * Math.PI * Math.round(error / (2 * Math.PI));
    energy += stiffness * turned * turned;
    const first = (-2 * stiffness * turned * length) / dot3(u, u);
    const last = (2 * stiffness * turned * length) / dot3(v, v);
    const alongFirst = dot3(f, g) / (length * length);
    const alongLast = dot3(h, g) / (length * length);
    for (let k = 0; k < 3; k++) {
      const shared = first * u[k] * alongFirst + last * v[k] * alongLast;
      gradient[3 * atoms[0] + k] += first * u[k];
      gradient[3 * atoms[1] + k] -= first * u[k] + shared;
      gradient[3 * atoms[2] + k] -= last * v[k] - shared;
      gradient[3 * atoms[3] + k] += last * v[k];
    }
  }
  return energy;
}

const dot3 = (a: Float64Array, b: Float64Array): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function crossInto(result: Float64Array, a: Float64Array, b: Float64Array): void {
  result[0] = a[1] * b[2] - a[2] * b[1];
  result[1] = a[2] * b[0] - a[0] * b[2];
  result[2] = a[0] * b[1] - a[1] * b[0];
}
