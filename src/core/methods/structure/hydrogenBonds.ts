import { isComplete, type Backbone } from './backbone';
import { NeighbourGrid } from './grid';
import { add, pointAt, squaredDistance, subtract, unit } from './vector';

/** Kabsch and Sander (1983): charges of 0.42 and 0.20 e, times 332, give kcal/mol from ångströms. */
const COUPLING = 27.888;
const WEAKEST_BOND = -0.5;
const STRONGEST_BOND = -9.9;
const NEAREST_ATOMS = 0.5;
const FURTHEST_CAS = 9;

/** Each amide hydrogen lies 1 Å from its N, against the C=O before it. NaN where there is none. */
function amideHydrogens(backbone: Backbone): Float64Array {
  const { residues, n, c, o, linked } = backbone;
  const hydrogens = new Float64Array(n.length).fill(NaN);
  for (let i = 1; i < residues.length; i++) {
    if (!linked[i] || residues[i] === 'P') continue;
    const direction = unit(subtract(pointAt(c, i - 1), pointAt(o, i - 1)));
    hydrogens.set(add(pointAt(n, i), direction), 3 * i);
  }
  return hydrogens;
}

/**
 * The main chain's hydrogen bonds. As in DSSP an N-H keeps its two strongest: the residues whose
 * C=O accepts from residue `i` are at `2 * i` and `2 * i + 1`, with -1 for none.
 */
export function findHydrogenBonds(backbone: Backbone): Int32Array {
  const { n, c, o, residues } = backbone;
  const h = amideHydrogens(backbone);
  const acceptors = new Int32Array(2 * residues.length).fill(-1);
  const energies = new Float64Array(acceptors.length).fill(WEAKEST_BOND);

  const weigh = (donor: number, acceptor: number): void => {
    const ho = Math.sqrt(squaredDistance(h, donor, o, acceptor));
    const hc = Math.sqrt(squaredDistance(h, donor, c, acceptor));
    const nc = Math.sqrt(squaredDistance(n, donor, c, acceptor));
    const no = Math.sqrt(squaredDistance(n, donor, o, acceptor));
    const exact = COUPLING * (1 / no + 1 / hc - 1 / ho - 1 / nc);
    // DSSP rounds to a thousandth, which decides the bonds that lie at the limit.
    const energy =
      Math.min(ho, hc, nc, no) < NEAREST_ATOMS
        ? STRONGEST_BOND
        : Math.max(STRONGEST_BOND, Math.round(1000 * exact) / 1000);
    const [best, second] = [2 * donor, 2 * donor + 1];
    if (energy < energies[best]) {
      [acceptors[second], energies[second]] = [acceptors[best], energies[best]];
      [acceptors[best], energies[best]] = [acceptor, energy];
    } else if (energy < energies[second]) {
      [acceptors[second], energies[second]] = [acceptor, energy];
    }
  };

  const alphas = backbone.ca.map((value, k) => (isComplete(backbone, (k / 3) | 0) ? value : NaN));
  new NeighbourGrid(alphas, FURTHEST_CAS).pairs((i, j) => {
    weigh(i, j);
    if (j !== i + 1) weigh(j, i);
  });
  return acceptors;
}

/** Whether the N-H of `donor` is bonded to the C=O of `acceptor`. */
export function isBonded(bonds: Int32Array, donor: number, acceptor: number): boolean {
  return bonds[2 * donor] === acceptor || bonds[2 * donor + 1] === acceptor;
}
