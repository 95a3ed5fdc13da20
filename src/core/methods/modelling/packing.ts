/** Gives a rotamer to each residue whose side chain was not copied. */
import { maxBy } from '../../model/collections';
import type { Progress } from '../../model/context';
import { seededRandom } from '../random';
import { NeighbourGrid } from '../structure/grid';
import { CHI_PATHS } from '../structure/sideChains';
import { squaredDistance, torsionDifference } from '../structure/vector';
import { measurePhi, type Draft } from './draft';
import {
  getAtomGeometry,
  measurePsi,
  rotamersAt,
  withFixedAtoms,
  withSideChain,
  type ResidueAtoms,
} from './geometry';
import {
  collectObstacles,
  flattenAtoms,
  getContactDistance,
  isMainChain,
  type ModelAtoms,
  type Obstacles,
} from './sterics';

interface Choice {
  placed: ResidueAtoms;
  /** The atoms beyond CB. */
  atoms: ModelAtoms;
  /** By itself, and among the atoms that are fixed. */
  energy: number;
}

interface Site {
  index: number;
  choices: Choice[];
  /** For each other site within reach, the energy of each own choice with each of its choices. */
  neighbours: { site: number; energies: Float32Array }[];
}

/** Atoms further apart than this have no energy, and CBs further than that no atoms so near. */
const REACH = 4.6;
const SITE_REACH = 13;
const MOST_CHOICES = 24;
/** Rotamers are also tried with chi 1 turned by this many degrees, at this cost. */
const NUDGE = 12;
const NUDGE_COST = 0.6;
/** The gain for each torsion, from chi 1 on, that is like the template's. */
const CONSERVED_GAIN = 1;
const SWEEPS = 40;

/** A soft wall, since the main chain is only copied, and a faint pull that favours packing. */
function pairEnergy(a: number, b: number, squared: number): number {
  const overlap = getContactDistance(a, b) - Math.sqrt(squared);
  return overlap > 0 ? 2.5 * overlap * Math.min(overlap + 0.3, 1.5) : -0.04;
}

function scoreRotamer(
  placed: ResidueAtoms,
  prior: number,
  index: number,
  obstacles: Obstacles,
): Choice {
  const beyond = Object.entries(placed).filter(([name]) => !isMainChain(name) && name !== 'CB');
  const atoms = flattenAtoms([Object.fromEntries(beyond)]);
  const { xyz, kinds } = atoms;
  let energy = prior;
  kinds.forEach((kind, atom) => {
    obstacles.grid.near(xyz[3 * atom], xyz[3 * atom + 1], xyz[3 * atom + 2], (other, squared) => {
      if (obstacles.owners[other] !== index)
        energy += pairEnergy(kind, obstacles.kinds[other], squared);
    });
  });
  return { placed, atoms, energy };
}

function choicesAt(draft: Draft, index: number, obstacles: Obstacles): Choice[] {
  const residue = draft.residues[index] as ResidueAtoms;
  const letter = draft.letters[index];
  const guide = draft.guides[index]?.chis ?? [];
  return rotamersAt(letter, measurePhi(draft, index), measurePsi(residue))
    .flatMap(({ chis, energy }) => {
      const differing = chis.findIndex((chi, k) => !(torsionDifference(chi, guide[k]) < 45));
      const prior = energy - CONSERVED_GAIN * (differing < 0 ? chis.length : differing);
      return [0, -NUDGE, NUDGE].map((nudge) => {
        const placed = withSideChain(residue, letter, [chis[0] + nudge, ...chis.slice(1)]);
        return scoreRotamer(placed, prior + (nudge ? NUDGE_COST : 0), index, obstacles);
      });
    })
    .sort((a, b) => a.energy - b.energy)
    .slice(0, MOST_CHOICES);
}

function energyBetween(a: ModelAtoms, b: ModelAtoms): number {
  let energy = 0;
  for (let p = 0; p < a.kinds.length; p++) {
    for (let q = 0; q < b.kinds.length; q++) {
      const squared = squaredDistance(a.xyz, p, b.xyz, q);
      if (squared < REACH * REACH) energy += pairEnergy(a.kinds[p], b.kinds[q], squared);
    }
  }
  return energy;
}

function linkSites(sites: Site[], progress: Progress): void {
  const betas = sites.flatMap(({ choices }) => choices[0].placed.CB);
  new NeighbourGrid(betas, SITE_REACH).pairs((s, t) => {
    progress(s / sites.length);
    const [own, other] = [sites[s].choices, sites[t].choices];
    const [forth, back] = [0, 1].map(() => new Float32Array(own.length * other.length));
    for (let p = 0; p < own.length; p++) {
      for (let q = 0; q < other.length; q++) {
        const energy = energyBetween(own[p].atoms, other[q].atoms);
        forth[q * own.length + p] = back[p * other.length + q] = energy;
      }
    }
    if (!forth.some(Boolean)) return;
    sites[s].neighbours.push({ site: t, energies: forth });
    sites[t].neighbours.push({ site: s, energies: back });
  });
}

/** Simulated annealing: each site in turn draws a choice given the others', ever more greedily. */
function anneal(sites: readonly Site[]): Int32Array {
  const random = seededRandom(1);
  const chosen = new Int32Array(sites.length);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const temperature = 2 * Math.max(0, 1 - sweep / (SWEEPS - 4));
    sites.forEach(({ choices, neighbours }, s) => {
      // The least energy under Gumbel noise is a draw from the Boltzmann distribution.
      const totals = choices.map(
        ({ energy }) => energy + temperature * Math.log(1e-9 - Math.log(1 - random())),
      );
      for (const { site, energies } of neighbours) {
        const row = chosen[site] * totals.length;
        for (let p = 0; p < totals.length; p++) totals[p] += energies[row + p];
      }
      chosen[s] = totals.indexOf(Math.min(...totals));
    });
  }
  return chosen;
}

export function packSideChains(draft: Draft, progress: Progress): void {
  const { residues, letters, origins } = draft;
  const open = [...residues.keys()].filter(
    (i) => residues[i] && origins[i] !== 'copied' && getAtomGeometry(letters[i]).length,
  );
  for (const i of open) residues[i] = withFixedAtoms(residues[i] as ResidueAtoms, letters[i]);
  // A proline's ring is bonded to the main chain twice, and its pucker follows from phi and psi.
  for (const i of open.filter((index) => letters[index] === 'P')) {
    const placed = residues[i] as ResidueAtoms;
    const rotamers = rotamersAt('P', measurePhi(draft, i), measurePsi(placed));
    residues[i] = withSideChain(placed, 'P', maxBy(rotamers, ({ energy }) => -energy).chis);
  }
  const obstacles = collectObstacles(residues, REACH);
  const sites = open
    .filter((index) => CHI_PATHS[letters[index]] && letters[index] !== 'P')
    .map((index): Site => {
      progress(index / residues.length / 2);
      return { index, choices: choicesAt(draft, index, obstacles), neighbours: [] };
    });
  linkSites(sites, (fraction) => progress((1 + fraction) / 2));
  anneal(sites).forEach(
    (choice, s) => (residues[sites[s].index] = sites[s].choices[choice].placed),
  );
}
