/**
 * A chain as the evaluation scores see it: its main chain, with an ideal CB on every residue. It
 * holds nothing of the native sequence, so any sequence can be laid on it on equal terms.
 */
import { threeStates } from '../../../model/assignment';
import {
  idealBetas,
  measureBackboneTorsions,
  type Backbone,
  type BackboneTorsions,
} from '../backbone';
import { assignDssp } from '../dssp';
import { NeighbourGrid } from '../grid';
import { dot, pointAt, subtract, unit } from '../vector';

/** Another residue, as seen from a CB. */
export interface Neighbour {
  index: number;
  distance: number;
  /** 1 straight ahead of the side chain, -1 behind it. */
  ahead: number;
}

export interface Scaffold extends BackboneTorsions {
  /** Every letter is A: a proline's lack of an amide hydrogen would give it away. */
  backbone: Backbone;
  betas: Float64Array;
  /** `H`, `E` or `C`. */
  states: string;
  /** Undefined for a residue that lacks N, CA or C, and so cannot be scored. */
  neighbours: (Neighbour[] | undefined)[];
}

/** Between CB atoms, in Å. */
export const NEIGHBOURHOOD = 12;

export function buildScaffold(chain: Backbone): Scaffold {
  const backbone = { ...chain, residues: 'A'.repeat(chain.residues.length) };
  const betas = idealBetas(backbone);
  const grid = new NeighbourGrid(betas, NEIGHBOURHOOD);
  const neighbours = Array.from(backbone.residues, (_, i) => {
    const beta = pointAt(betas, i);
    if (Number.isNaN(beta[0])) return undefined;
    const direction = unit(subtract(beta, pointAt(backbone.ca, i)));
    const found: Neighbour[] = [];
    grid.around(i, (index, squared) => {
      const distance = Math.sqrt(squared);
      const ahead = dot(direction, subtract(pointAt(betas, index), beta)) / distance || 0;
      found.push({ index, distance, ahead });
    });
    return found;
  });
  const states = threeStates(assignDssp([backbone])[0]);
  return { backbone, betas, states, neighbours, ...measureBackboneTorsions(backbone) };
}

/** The count of neighbours fades about this distance, in Å. */
const BURYING_DISTANCE = 9;

/** Neighbours that bury a side chain: each counts by how near it is, and how straight ahead. */
export function measureBurial(neighbours: readonly Neighbour[]): number {
  return neighbours.reduce((sum, { distance, ahead }) => {
    const within = Math.max(0, (ahead + 0.5) / 1.5);
    return sum + within ** 2 / (1 + Math.exp(distance - BURYING_DISTANCE));
  }, 0);
}
