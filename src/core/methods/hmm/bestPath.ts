import type { Span } from '../../model/sequence';
import { BOTH, QUERY_ONLY, SUBJECT_ONLY } from '../pairwise/path';
import { C, DELETE, INSERT, MATCH, N, OUTER, rowWidth, type Lattice } from './lattice';

/** An alignment to a profile. */
export interface DomainPath extends Span {
  /** Counted from 0, as the residues are. */
  nodes: Span;
  /** As in a `PairAlignment` whose query is the profile. */
  path: Uint8Array;
  /** The expected share of the envelope's residues that are placed correctly. */
  accuracy: number;
}

/** A cell's byte: in its two low bits, the state before its match state; then two flags. */
const [BEGIN, INSERT_EXTENDS, DELETE_EXTENDS] = [3, 4, 8];

/** The alignment with the greatest sum of posterior probabilities, from a decoded lattice. */
export function bestPath({ profile, codes, outer, cells }: Lattice): DomainPath {
  const { length } = profile;
  const width = rowWidth(profile);
  const row = new Float64Array(width).fill(-Infinity);
  const steps = new Uint8Array((codes.length + 1) * (length + 1));
  let [before, total, to, lastNode] = [0, -Infinity, 0, 0];
  for (let i = 1; i <= codes.length; i++) {
    total += outer[i * OUTER + C];
    let diagonal = -Infinity;
    let origin = MATCH;
    for (let k = 1, at = 3; k <= length; k++, at += 3) {
      let step = before > diagonal ? BEGIN : origin;
      const matched = Math.max(before, diagonal) + cells[i * width + at];
      const open = Math.max(row[at], row[at + INSERT]);
      const extendsInsert = row[at + INSERT] > row[at];
      origin = row[at + DELETE] > open ? DELETE : extendsInsert ? INSERT : MATCH;
      diagonal = row[at + origin];
      if (extendsInsert) step |= INSERT_EXTENDS;
      if (row[at - 3 + DELETE] > row[at - 3]) step |= DELETE_EXTENDS;
      row[at] = matched;
      row[at + INSERT] = open + cells[i * width + at + INSERT];
      row[at + DELETE] = Math.max(row[at - 3], row[at - 3 + DELETE]);
      steps[i * (length + 1) + k] = step;
      if (matched > total) [total, to, lastNode] = [matched, i, k];
    }
    before += outer[i * OUTER + N];
  }

  const path: number[] = [];
  let [i, k] = [to, lastNode];
  for (let state = MATCH; state !== BEGIN;) {
    const step = steps[i * (length + 1) + k];
    path.push(state === MATCH ? BOTH : state === INSERT ? SUBJECT_ONLY : QUERY_ONLY);
    if (state !== DELETE) i--;
    if (state !== INSERT) k--;
    if (state === MATCH) state = step & 3;
    else if (!(step & (state === INSERT ? INSERT_EXTENDS : DELETE_EXTENDS))) state = MATCH;
  }
  const nodes = { from: k, to: lastNode };
  return {
    from: i,
    to,
    nodes,
    path: Uint8Array.from(path).reverse(),
    accuracy: total / codes.length,
  };
}
