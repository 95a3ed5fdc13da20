/** Secondary structure from hydrogen bonds (Kabsch and Sander 1983), by the rules of mkdssp 4. */
import {
  isComplete,
  isUnbroken,
  joinBackbones,
  measureBackboneTorsions,
  type Backbone,
} from './backbone';
import { findHydrogenBonds, isBonded } from './hydrogenBonds';
import { findLadders } from './ladders';
import { angleBetween, pointAt, subtract } from './vector';

/** In the place of a letter, for a residue that lacks N, CA, C or O. */
export const UNASSIGNED = ' ';
const LOOP = '-';
const SHARPEST_STRAIGHT = 70;

/** In order of assignment, each with the states that it may replace. Only version 4 lets I take H. */
const HELICES = [
  { letter: 'H', pitch: 4, replaces: '-BEH' },
  { letter: 'G', pitch: 3, replaces: '-G' },
  { letter: 'I', pitch: 5, replaces: '-HI' },
];

const POLYPROLINE = { phi: -75, psi: 145, tolerance: 29, shortest: 3 };

function markHelices(states: string[], backbone: Backbone, bonds: Int32Array): void {
  const turnsAt = (i: number, pitch: number): boolean =>
    isBonded(bonds, i + pitch, i) && isUnbroken(backbone, i, i + pitch);
  for (const { letter, pitch, replaces } of HELICES) {
    for (let i = 1; i + pitch < states.length; i++) {
      if (!turnsAt(i - 1, pitch) || !turnsAt(i, pitch)) continue;
      const free = states.slice(i, i + pitch).every((state) => replaces.includes(state));
      if (free) states.fill(letter, i, i + pitch);
    }
  }
  for (const { pitch } of HELICES) {
    for (let i = 0; i + pitch < states.length; i++) {
      if (!turnsAt(i, pitch)) continue;
      for (let k = i + 1; k < i + pitch; k++) if (states[k] === LOOP) states[k] = 'T';
    }
  }
}

function markStrands(states: string[], backbone: Backbone, bonds: Int32Array): void {
  const ladders = findLadders(backbone, bonds);
  for (const { i, iLast, j } of ladders) if (i === iLast) states[i] = states[j] = 'B';
  for (const { i, iLast, j, jLast } of ladders) {
    if (i < iLast) states.fill('E', i, iLast + 1).fill('E', j, jLast + 1);
  }
}

function markBends(states: string[], backbone: Backbone): void {
  states.forEach((state, i) => {
    if (state !== LOOP || !isUnbroken(backbone, i - 2, i + 2)) return;
    const [before, here, after] = [i - 2, i, i + 2].map((k) => pointAt(backbone.ca, k));
    const kappa = angleBetween(subtract(here, before), subtract(after, here));
    if (kappa > SHARPEST_STRAIGHT) states[i] = 'S';
  });
}

function markPolyproline(states: string[], backbone: Backbone): void {
  const { phi, psi } = measureBackboneTorsions(backbone);
  const { tolerance, shortest } = POLYPROLINE;
  for (let i = 0, run = 0; i < states.length; i++) {
    const away = Math.max(Math.abs(phi[i] - POLYPROLINE.phi), Math.abs(psi[i] - POLYPROLINE.psi));
    run = away <= tolerance ? run + 1 : 0;
    if (run < shortest) continue;
    for (let k = i - shortest + 1; k <= i; k++) if (states[k] === LOOP) states[k] = 'P';
  }
}

/**
 * The letters `HBEGITS-` along each chain. Give all chains of a structure at once, since sheets
 * run between them. `polyproline` adds the ninth state, `P`.
 */
export function assignDssp(chains: readonly Backbone[], { polyproline = false } = {}): string[] {
  const backbone = joinBackbones(chains);
  const states: string[] = Array.from(backbone.linked, (_, i) =>
    isComplete(backbone, i) ? LOOP : UNASSIGNED,
  );
  states.forEach((state, i) => state === UNASSIGNED && backbone.linked.fill(0, i, i + 2));
  const bonds = findHydrogenBonds(backbone);
  markStrands(states, backbone, bonds);
  markHelices(states, backbone, bonds);
  markBends(states, backbone);
  if (polyproline) markPolyproline(states, backbone);
  let end = 0;
  return chains.map(({ residues }) => states.slice(end, (end += residues.length)).join(''));
}
