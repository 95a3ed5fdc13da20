import * as model from '../../model/profile';
import * as profiles from './searchProfile';
import type { Flanks, SearchProfile } from './searchProfile';

// Copies that are local to the module, which the compiler can fold into the inner loops.
const { MM, MI, MD, IM, II, DM, DD } = model;
const { ENTRY, MOVES } = profiles;

/** A row has the match, insert and delete state of each node side by side, from node 0. */
export const [MATCH, INSERT, DELETE] = [0, 1, 2];

/** The states outside the model at one row, and the log of the factor taken out of the row. */
export const [N, B, E, J, C, SCALE] = [0, 1, 2, 3, 4, 5];
export const OUTER = 6;

/** Sums are kept as odds, not logs. A row that passes this is scaled down. */
const TOO_LARGE = 1e60;

/** The Forward sums of a sequence. Row `i` has emitted `i` residues. */
export interface Lattice {
  profile: SearchProfile;
  codes: Uint8Array;
  flanks: Flanks;
  /** Log odds, before the null model's length term. */
  score: number;
  /** `OUTER` to a row. */
  outer: Float64Array;
  /** Every row if they were kept, else the last. */
  cells: Float64Array;
}

export const rowWidth = ({ length }: SearchProfile): number => 3 * (length + 1);

/** Fills the row at `to` from that at `from`, which may be the same. Gives the sum of its exits. */
function forwardRow(
  { length, odds, moves }: SearchProfile,
  code: number,
  begin: number,
  cells: Float64Array,
  from: number,
  to: number,
): number {
  const emitted = code * (length + 1);
  let diagonal = 0;
  let deleted = 0;
  let end = 0;
  for (let k = 1, at = MOVES; k <= length; k++, at += MOVES) {
    from += 3;
    to += 3;
    const matched = (diagonal + begin * moves[at + ENTRY]) * odds[emitted + k];
    const upMatch = cells[from];
    const upInsert = cells[from + 1];
    diagonal =
      upMatch * moves[at + MM] + upInsert * moves[at + IM] + cells[from + 2] * moves[at + DM];
    cells[to] = matched;
    cells[to + 1] = upMatch * moves[at + MI] + upInsert * moves[at + II];
    cells[to + 2] = deleted;
    end += matched + deleted;
    deleted = matched * moves[at + MD] + deleted * moves[at + DD];
  }
  return end;
}

function scaleDown(cells: Float64Array, outer: Float64Array, factor: number): void {
  for (let i = 0; i < cells.length; i++) cells[i] /= factor;
  for (let state = 0; state < SCALE; state++) outer[state] /= factor;
  outer[SCALE] += Math.log(factor);
}

export function forward(
  profile: SearchProfile,
  codes: Uint8Array,
  flanks: Flanks,
  keepRows = false,
): Lattice {
  const { loop, leave, again, finish } = flanks;
  const width = rowWidth(profile);
  const stride = keepRows ? width : 0;
  const cells = new Float64Array(width + stride * codes.length);
  const outer = new Float64Array(OUTER * (codes.length + 1));
  outer[N] = 1;
  outer[B] = leave;
  for (let i = 1, up = 0, at = OUTER; i <= codes.length; i++, up = at, at += OUTER) {
    const row = i * stride;
    const end = forwardRow(profile, codes[i - 1], outer[up + B], cells, row - stride, row);
    outer[at + E] = end;
    outer[at + N] = outer[up + N] * loop;
    outer[at + J] = outer[up + J] * loop + end * again;
    outer[at + C] = outer[up + C] * loop + end * finish;
    outer[at + B] = (outer[at + N] + outer[at + J]) * leave;
    outer[at + SCALE] = outer[up + SCALE];
    if (end > TOO_LARGE) scaleDown(cells.subarray(row, row + width), outer.subarray(at), end);
  }
  const last = OUTER * codes.length;
  const score = Math.log(outer[last + C] * leave) + outer[last + SCALE];
  return { profile, codes, flanks, score, outer, cells };
}

/** Makes `cells` emit the residue, and gives the sum of the ways to begin a domain with it. */
function emitBackward(
  { length, odds, moves }: SearchProfile,
  code: number,
  cells: Float64Array,
): number {
  const emitted = code * (length + 1);
  let begin = 0;
  for (let k = 1; k <= length; k++) {
    cells[3 * k] *= odds[emitted + k];
    begin += cells[3 * k] * moves[k * MOVES + ENTRY];
  }
  return begin;
}

function backwardRow({ length, moves }: SearchProfile, end: number, cells: Float64Array): void {
  let diagonal = 0;
  let deleted = 0;
  for (let cell = 3 * length, at = MOVES * length; cell > 0; cell -= 3, at -= MOVES) {
    const below = cells[cell];
    const inserted = cells[cell + 1];
    cells[cell] =
      end + diagonal * moves[at + MM] + inserted * moves[at + MI] + deleted * moves[at + MD];
    cells[cell + 1] = diagonal * moves[at + IM] + inserted * moves[at + II];
    deleted = end + diagonal * moves[at + DM] + deleted * moves[at + DD];
    diagonal = below;
  }
}

/**
 * Runs Backward, and turns the lattice's sums into posterior probabilities in place. Afterwards B
 * and E at a row are those of a domain beginning after it and ending at it; N, J, C and, if the
 * rows were kept, each match and insert state, those of having emitted the row's residue.
 */
export function decode({ profile, codes, flanks, score, outer, cells }: Lattice): void {
  const { loop, leave, again, finish } = flanks;
  const width = rowWidth(profile);
  const row = new Float64Array(width);
  const back = new Float64Array(OUTER);
  // The cap only matters where a sum has underflowed: it keeps 0 from being multiplied by Infinity.
  const weightAt = (at: number): number =>
    Math.exp(Math.min(400, outer[at + SCALE] + back[SCALE] - score));
  for (let i = codes.length, at = i * OUTER; i >= 0; i--, at -= OUTER) {
    const isLast = i === codes.length;
    back[B] = isLast ? 0 : emitBackward(profile, codes[i], row);
    back[C] = isLast ? leave : back[C] * loop;
    back[N] = back[J] = back[J] * loop + back[B] * leave;
    back[E] = back[J] * again + back[C] * finish;
    backwardRow(profile, back[E], row);
    if (back[B] > TOO_LARGE) scaleDown(row, back, back[B]);

    const weight = weightAt(at);
    outer[at + B] *= back[B] * weight;
    outer[at + E] *= back[E] * weight;
    if (i === 0) break;
    const looped = loop * weightAt(at - OUTER);
    outer[at + N] = outer[at - OUTER + N] * back[N] * looped;
    outer[at + J] = outer[at - OUTER + J] * back[J] * looped;
    outer[at + C] = outer[at - OUTER + C] * back[C] * looped;
    if (cells.length > width) {
      for (let cell = 3; cell < width; cell++) cells[i * width + cell] *= row[cell] * weight;
    }
  }
}

/** The best path's log odds, with the flanks' loops free. */
export function viterbiScore({ length, odds, moves }: SearchProfile, codes: Uint8Array): number {
  const { leave, again, finish } = profiles.flanksFor(codes.length, 'many');
  const matches = new Float64Array(length + 1);
  const inserts = new Float64Array(length + 1);
  const deletes = new Float64Array(length + 1);
  let best = 0;
  for (const code of codes) {
    const begin = Math.max(1, best * again) * leave;
    for (let k = 1, at = MOVES, diagonal = 0, deleted = 0; k <= length; k++, at += MOVES) {
      const matched = Math.max(diagonal, begin * moves[at + ENTRY]) * odds[code * (length + 1) + k];
      diagonal = Math.max(
        matches[k] * moves[at + MM],
        inserts[k] * moves[at + IM],
        deletes[k] * moves[at + DM],
      );
      inserts[k] = Math.max(matches[k] * moves[at + MI], inserts[k] * moves[at + II]);
      matches[k] = matched;
      deletes[k] = deleted;
      deleted = Math.max(matched * moves[at + MD], deleted * moves[at + DD]);
      if (matched > best) best = matched;
    }
  }
  return Math.log(best * finish * leave);
}
