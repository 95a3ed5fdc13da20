import { isUnbroken, type Backbone } from './backbone';
import { isBonded } from './hydrogenBonds';

/** Consecutive β bridges between residues `i` to `iLast` and the later `j` to `jLast`. */
export interface Ladder {
  parallel: boolean;
  i: number;
  iLast: number;
  j: number;
  jLast: number;
}

/** Each bridge as a ladder of one rung, in the order of `i` and then of `j`. */
function findBridges(backbone: Backbone, bonds: Int32Array): Ladder[] {
  const size = backbone.residues.length;
  const candidates = new Set<number>();
  bonds.forEach((acceptor, slot) => {
    if (acceptor < 0) return;
    // Each of the patterns below has a bond between i and j, or from beyond one to before the other.
    const donor = slot >> 1;
    for (const [a, b] of [
      [donor, acceptor],
      [donor - 1, acceptor],
      [donor - 1, acceptor + 1],
    ]) {
      if (Math.abs(a - b) >= 3) candidates.add(Math.min(a, b) * size + Math.max(a, b));
    }
  });
  const bond = (donor: number, acceptor: number): boolean => isBonded(bonds, donor, acceptor);
  const found: Ladder[] = [];
  for (const pair of Float64Array.from(candidates).sort()) {
    const [i, j] = [Math.floor(pair / size), pair % size];
    if (!isUnbroken(backbone, i - 1, i + 1) || !isUnbroken(backbone, j - 1, j + 1)) continue;
    const parallel = (bond(i + 1, j) && bond(j, i - 1)) || (bond(j + 1, i) && bond(i, j - 1));
    const antiparallel = (bond(i + 1, j - 1) && bond(j + 1, i - 1)) || (bond(j, i) && bond(i, j));
    if (parallel || antiparallel) found.push({ parallel, i, iLast: i, j, jLast: j });
  }
  return found;
}

function extend(ladder: Ladder, next: Ladder): void {
  ladder.iLast = next.iLast;
  if (ladder.parallel) ladder.jLast = next.jLast;
  else ladder.j = next.j;
}

/** How far the second strand moves on from one ladder to the next, in the ladder's direction. */
function stepAcross(ladder: Ladder, next: Ladder): number {
  return ladder.parallel ? next.j - ladder.jLast : ladder.j - next.jLast;
}

/** A bulge has at most one extra residue on one strand, and at most four on the other. */
const LONGEST_BULGE_STEP = 5;
const SHORT_BULGE_STEP = 2;

function bulgeJoins(backbone: Backbone, ladder: Ladder, next: Ladder): boolean {
  const [along, across] = [next.i - ladder.iLast, stepAcross(ladder, next)];
  return (
    across >= 0 &&
    Math.max(along, across) <= LONGEST_BULGE_STEP &&
    Math.min(along, across) <= SHORT_BULGE_STEP &&
    isUnbroken(backbone, ladder.i, next.iLast) &&
    isUnbroken(backbone, Math.min(ladder.j, next.j), Math.max(ladder.jLast, next.jLast))
  );
}

/** Lets each ladder take in the later ones of its type that `joins` accepts. */
function merge(pieces: Ladder[], joins: (ladder: Ladder, next: Ladder) => boolean): Ladder[] {
  const taken = new Set<Ladder>();
  pieces.forEach((ladder, index) => {
    if (taken.has(ladder)) return;
    for (let k = index + 1; pieces[k]?.i <= ladder.iLast + LONGEST_BULGE_STEP; k++) {
      const next = pieces[k];
      if (taken.has(next) || next.parallel !== ladder.parallel || next.i <= ladder.iLast) continue;
      if (!joins(ladder, next)) continue;
      extend(ladder, next);
      taken.add(next);
    }
  });
  return pieces.filter((piece) => !taken.has(piece));
}

/** The β ladders of Kabsch and Sander (1983), joined across bulges. */
export function findLadders(backbone: Backbone, bonds: Int32Array): Ladder[] {
  const plain = merge(
    findBridges(backbone, bonds),
    (ladder, next) => next.i === ladder.iLast + 1 && stepAcross(ladder, next) === 1,
  );
  return merge(plain, (ladder, next) => bulgeJoins(backbone, ladder, next));
}
