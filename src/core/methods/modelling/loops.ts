/** Rebuilds the main chain wherever the copy of the template leaves it open or strained. */
import type { Progress } from '../../model/context';
import type { Span } from '../../model/sequence';
import { seededRandom } from '../random';
import { distance } from '../structure/vector';
import { isLinked, measureOmega, measurePhi, type Draft } from './draft';
import { suitsProline, withFixedAtoms, type ResidueAtoms } from './geometry';
import { sampleWindow, type Surroundings, type Trial, type Window } from './sampling';
import { collectObstacles, WIDEST_CONTACT } from './sterics';

/** The most residues in a row that are built without a template. */
export interface LoopLimits {
  loop: number;
  tail: number;
}

export interface Omission extends Span {
  reason: 'long tail' | 'long loop' | 'unclosed';
}

/** The most copied residues that may move to let one gap close, and the energy that each costs. */
const MOST_FREED = 10;
const FREED_COST = 1;
/** A loop that closes only above this energy runs through the rest of the protein. */
const WORST_ENERGY = 400;
/** From CA to CA along a fully stretched chain. */
const LONGEST_STEP = 3.6;
const SEED = 1;

function findSurroundings(draft: Draft, site: number): Surroundings {
  const solid = draft.residues.map((placed, i) =>
    placed && !placed.CB ? withFixedAtoms(placed, draft.letters[i]) : placed,
  );
  const obstacles = collectObstacles(solid, WIDEST_CONTACT);
  return { draft, obstacles, random: seededRandom(SEED + site) };
}

function adopt(draft: Draft, { first, last, residues }: Trial): void {
  residues.forEach((placed, r) => {
    const i = first + r;
    const isAnchor = (i === first || i === last) && draft.residues[i];
    if (!isAnchor) draft.origins[i] = draft.guides[i] ? 'adjusted' : 'built';
    draft.residues[i] = placed;
  });
}

/** The windows that free so many residues around a gap. One may take in the next gaps, too. */
function windowsAround(draft: Draft, gap: Window, freed: number, longest: number): Window[] {
  const { residues } = draft;
  const windows: Window[] = [];
  const lasts = [gap.last];
  for (
    let i = gap.last + 1, missing = gap.last - gap.first - 1;
    i < residues.length && missing <= longest && lasts.length <= freed;
    i++
  ) {
    if (residues[i]) lasts.push(i);
    else missing++;
  }
  for (let left = 0; left <= freed && (!left || isLinked(draft, gap.first - left + 1)); left++) {
    const [first, last] = [gap.first - left, lasts[freed - left]];
    if (last === undefined) continue;
    const [from, to] = [residues[first], residues[last]] as ResidueAtoms[];
    const span = distance(from.CA, to.CA);
    if (span <= LONGEST_STEP * (last - first) + 0.4) windows.push({ first, last });
  }
  return windows;
}

/** Frees ever more residues on either side, until that no longer pays. Tells whether it closed. */
function closeGap(draft: Draft, gap: Window, longest: number, tick: () => void): boolean {
  const surroundings = findSurroundings(draft, gap.last);
  const missing = gap.last - gap.first - 1;
  let best: Trial | undefined;
  let bound = WORST_ENERGY;
  for (let freed = 0, most = MOST_FREED; freed <= most && bound > 2.5 * (freed - 1); freed++) {
    const windows = windowsAround(draft, gap, freed, longest);
    for (const window of windows) {
      tick();
      const trials = (60 * (missing + freed + 1)) / windows.length;
      const trial = sampleWindow(window, trials, bound - FREED_COST * freed, surroundings);
      if (!trial) continue;
      [best, bound] = [trial, trial.energy + FREED_COST * freed];
      most = Math.min(MOST_FREED, freed + 2);
    }
  }
  if (best) adopt(draft, best);
  return !!best;
}

function buildTail(draft: Draft, window: Window): void {
  const trials = 100 * (window.last - window.first);
  const trial = sampleWindow(window, trials, Infinity, findSurroundings(draft, window.first));
  if (trial) adopt(draft, trial);
}

/** A new proline whose ring the main chain cannot close, or a cis bond whose proline is gone. */
function strainAt(draft: Draft, i: number): Window | undefined {
  if (draft.origins[i] !== 'sideChain' || !isLinked(draft, i)) return;
  if (draft.letters[i] !== 'P') {
    return Math.abs(measureOmega(draft, i)) < 90 ? { first: i - 1, last: i } : undefined;
  }
  return suitsProline(measurePhi(draft, i)) ? undefined : { first: i - 1, last: i };
}

/** The runs of residues without coordinates. */
function findOmissions({ residues }: Draft, reach: LoopLimits): Omission[] {
  const marks = residues.map((placed) => (placed ? '+' : '-')).join('');
  return [...marks.matchAll(/-+/g)].map(({ index: from, 0: { length } }) => {
    const to = from + length;
    const isTail = !from || to === marks.length;
    if (length <= (isTail ? reach.tail : reach.loop)) return { from, to, reason: 'unclosed' };
    return { from, to, reason: isTail ? 'long tail' : 'long loop' };
  });
}

/** Builds loops and tails into a draft that has some residues, and lists what it left out. */
export function buildLoops(draft: Draft, reach: LoopLimits, progress: Progress): Omission[] {
  const { residues, origins } = draft;
  const { length } = residues;
  const start = residues.findIndex(Boolean);
  let end = start;
  for (let i = start + 1; i < length; i++) {
    if (!residues[i]) continue;
    const isOpen = !isLinked(draft, i) && i - end - 1 <= reach.loop;
    const gap = isOpen ? { first: end, last: i } : strainAt(draft, i);
    const closed = gap && closeGap(draft, gap, reach.loop, () => progress(i / length));
    if (gap && !closed && (isOpen ? residues[i - 1] : draft.letters[i] === 'P')) {
      // A missing bond, or a proline with no room for its ring, would pass for a whole chain.
      residues[i] = undefined;
      origins[i] = 'leftOut';
    } else end = i;
  }
  if (start > 0 && start <= reach.tail) buildTail(draft, { first: 0, last: start });
  const rest = length - 1 - end;
  if (rest > 0 && rest <= reach.tail) buildTail(draft, { first: end, last: length - 1 });
  return findOmissions(draft, reach);
}
