/** Draws conformations of a stretch of main chain, and keeps the one that suits its surroundings best. */
import type { Random } from '../random';
import { bondAngle, distance, movePoints, pointAt, torsionDifference } from '../structure/vector';
import { identity, PointPairs } from '../superposition/motion';
import { measureOmega, measurePhi, type Draft } from './draft';
import {
  carbonylOxygen,
  MAIN_CHAIN,
  measurePsi,
  ramachandranAt,
  suitsProline,
  withFixedAtoms,
  type ResidueAtoms,
} from './geometry';
import { classifyAtom, getContactDistance, isMainChain, type Obstacles } from './sterics';
import { Stretch } from './stretch';

/** Residues `first` to `last`. An end that has coordinates is an anchor, and keeps its N, CA and C. */
export interface Window {
  first: number;
  last: number;
}

export interface Trial extends Window {
  residues: ResidueAtoms[];
  energy: number;
}

export interface Surroundings {
  draft: Draft;
  obstacles: Obstacles;
  random: Random;
}

const BONDS = [MAIN_CHAIN.N, MAIN_CHAIN.CA, MAIN_CHAIN.C];
/** About the standard deviations in crystal structures, in degrees. */
const ANGLE_SLACK = [1.5, 1.5, 2.5];
const TORSION_SLACK = [20, 6, 20];
const PROLINE_PHI_SLACK = 8;
/** No angle or peptide bond may be bent by more than this many of them. */
const MOST_STRAIN = 3.5;

const CIS_PROLINE_SHARE = 0.06;
/** The chance that a residue with coordinates starts a trial from its own torsions. */
const KEPT_SHARE = 0.7;
/** Energies per Å²: of an overlap, and of an aligned CA's distance from the template's. */
const OVERLAP_COST = 4;
const SHIFT_COST = 1.2;
/** A copied side chain can give way. */
const SIDE_CHAIN_WEIGHT = 0.4;

function stretchFor({ residues, letters }: Draft, { first, last }: Window): Stretch {
  const { N, CA, C } = (residues[first] ?? residues[last]) as ResidueAtoms;
  const stretch = new Stretch(3 * (last - first + 1), [N, CA, C]);
  for (let k = 3; k < stretch.size; k++) {
    const isProlinePhi = k % 3 === 2 && letters[first + Math.floor(k / 3)] === 'P';
    stretch.lengths[k] = BONDS[k % 3].length;
    stretch.angleSlack[k] = ANGLE_SLACK[k % 3];
    stretch.torsionSlack[k] = isProlinePhi ? PROLINE_PHI_SLACK : TORSION_SLACK[k % 3];
  }
  const end = residues[last];
  if (end) {
    stretch.lengths.set([distance(end.N, end.CA), distance(end.CA, end.C)], stretch.size - 2);
    stretch.angleSlack[stretch.size - 1] = 0;
  }
  return stretch;
}

function drawStart(
  stretch: Stretch,
  { first, last }: Window,
  { draft, random }: Surroundings,
): void {
  const { torsions, angles, size } = stretch;
  for (let k = 3; k < size; k++) angles[k] = BONDS[k % 3].angle;
  const end = draft.residues[last];
  if (end) angles[size - 1] = bondAngle(end.N, end.CA, end.C);
  for (let i = first, k = 0; i <= last; i++, k += 3) {
    const isFit = draft.letters[i] !== 'P' || suitsProline(measurePhi(draft, i));
    const own = isFit && random() < KEPT_SHARE ? draft.residues[i] : undefined;
    const [phi, psi] = own
      ? [measurePhi(draft, i), measurePsi(own)].map((angle) => angle + 30 * (random() - 0.5))
      : ramachandranAt(draft.letters, i).draw(random);
    const isCis =
      draft.letters[i] === 'P' &&
      (own ? Math.abs(measureOmega(draft, i)) < 90 : random() < CIS_PROLINE_SHARE);
    torsions[k + 1] = isCis ? 0 : 180;
    torsions[k + 2] = phi;
    if (i < last) torsions[k + 3] = psi;
  }
}

/** Where the chain ends, psi has no torsion of the stretch to come from. */
const END_PSI = 150;

function torsionsAt({ torsions }: Stretch, window: Window, draft: Draft, i: number): number[] {
  const { first, last } = window;
  const k = 3 * (i - first);
  const end = draft.residues[last];
  return [
    i > first ? torsions[k + 2] : measurePhi(draft, i),
    i < last ? torsions[k + 3] : end ? measurePsi(end) : END_PSI,
  ];
}

/** The energy of the angles and torsions alone. */
function scoreStrain(stretch: Stretch, window: Window, draft: Draft): number {
  let energy = 0;
  for (let k = 3; k < stretch.size - 1; k++) {
    const bend = (stretch.angles[k] - BONDS[k % 3].angle) / ANGLE_SLACK[k % 3];
    const fromCis = k % 3 === 1 ? torsionDifference(stretch.torsions[k], 0) : 180;
    const twist = Math.min(fromCis, 180 - fromCis) / TORSION_SLACK[1];
    if (Math.max(Math.abs(bend), twist) > MOST_STRAIN) return Infinity;
    energy += (bend * bend + twist * twist) / 2 + (fromCis < 90 ? 2 : 0);
  }
  for (let i = window.first; i <= window.last; i++) {
    const [phi, psi] = torsionsAt(stretch, window, draft, i);
    if (i > window.first && draft.letters[i] === 'P' && !suitsProline(phi)) return Infinity;
    energy += ramachandranAt(draft.letters, i).energy(phi, psi);
  }
  return energy;
}

function measureShift(stretch: Stretch, { first, last }: Window, { guides }: Draft): number {
  let sum = 0;
  for (let i = first + 1; i < last; i++) {
    const guide = guides[i];
    if (guide) sum += SHIFT_COST * distance(guide.CA, stretch.atom(3 * (i - first) + 1)) ** 2;
  }
  return sum;
}

function placeResidues(stretch: Stretch, window: Window, draft: Draft): ResidueAtoms[] {
  const { first, last } = window;
  let xyz: Float64Array = Float64Array.from(
    Array.from({ length: stretch.size }, (_, k) => stretch.atom(k)).flat(),
  );
  const [start, end] = [draft.residues[first], draft.residues[last]];
  if (!start && end) {
    // A tail at the start of the chain was built anywhere, and now moves onto its anchor.
    const anchor = Float64Array.of(...end.N, ...end.CA, ...end.C);
    const pairs = new PointPairs(3);
    for (let k = 0; k < 3; k++) pairs.add(xyz, stretch.size - 3 + k, anchor, k);
    xyz = movePoints(xyz, pairs.fit(identity()));
  }
  return Array.from({ length: last - first + 1 }, (_, r) => {
    if (first + r === last && end) return end;
    const [N, CA, C] = [0, 1, 2].map((k) => pointAt(xyz, 3 * r + k));
    const O = carbonylOxygen(N, CA, C, torsionsAt(stretch, window, draft, first + r)[1]);
    return !r && start
      ? { ...start, O }
      : withFixedAtoms({ N, CA, C, O }, draft.letters[first + r]);
  });
}

/** Neighbours along the chain are left to the Ramachandran tables. */
function scoreOverlap(residues: ResidueAtoms[], window: Window, obstacles: Obstacles): number {
  const { first, last } = window;
  const { grid, owners, names, kinds } = obstacles;
  const atoms = residues.flatMap((placed, r) =>
    Object.entries(placed)
      .filter(([name]) => isMainChain(name) || (r > 0 && first + r < last))
      .map(([name, at]) => ({ owner: first + r, kind: classifyAtom(name), at })),
  );
  let sum = 0;
  atoms.forEach(({ owner, kind, at }, index) => {
    grid.near(at[0], at[1], at[2], (other, squared) => {
      const isReplaced = owners[other] > first && owners[other] < last;
      if (isReplaced || Math.abs(owners[other] - owner) < 2) return;
      const overlap = getContactDistance(kind, kinds[other]) - Math.sqrt(squared);
      const isFirm = isMainChain(names[other]) || names[other] === 'CB';
      if (overlap > 0) sum += (isFirm ? 1 : SIDE_CHAIN_WEIGHT) * overlap * overlap;
    });
    for (let k = 0; k < index && atoms[k].owner < owner - 1; k++) {
      sum += Math.max(0, getContactDistance(kind, atoms[k].kind) - distance(at, atoms[k].at)) ** 2;
    }
  });
  return OVERLAP_COST * sum;
}

/** The best of some trials, if any closes with an energy below `bound`. */
export function sampleWindow(
  window: Window,
  trials: number,
  bound: number,
  surroundings: Surroundings,
): Trial | undefined {
  const { draft } = surroundings;
  const stretch = stretchFor(draft, window);
  const [start, end] = [draft.residues[window.first], draft.residues[window.last]];
  const goal = start && end && [...end.N, ...end.CA, ...end.C];
  let best: Trial | undefined;
  for (let trial = 0; trial < trials; trial++) {
    drawStart(stretch, window, surroundings);
    if (!goal) stretch.build();
    else if (!stretch.close(goal)) continue;
    let energy =
      scoreStrain(stretch, window, draft) + (goal ? measureShift(stretch, window, draft) : 0);
    if (energy >= (best?.energy ?? bound)) continue;
    const residues = placeResidues(stretch, window, draft);
    energy += scoreOverlap(residues, window, surroundings.obstacles);
    if (energy < (best?.energy ?? bound)) best = { ...window, residues, energy };
  }
  return best;
}
