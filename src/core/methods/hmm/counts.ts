import { DD, DM, II, IM, MD, MI, MM, TRANSITIONS } from '../../model/profile';
import { GAP_CODE } from '../columns/summary';
import { POSSIBLE_AMINO_ACIDS } from '../scoring/ambiguity';

/** The code of a gap beyond the ends of a fragment, which is no evidence of a deletion. */
export const UNSEEN = GAP_CODE - 1;

/** Weighted counts, laid out as an `Hmm`'s probabilities are. */
export interface Counts {
  match: Float64Array;
  insert: Float64Array;
  transitions: Float64Array;
}

interface Step {
  /** `?` lies beyond the end of a fragment. */
  state: 'M' | 'I' | 'D' | '?';
  node: number;
  code: number;
}

const TRANSITION_NAMED: Partial<Record<string, number>> = { MM, MI, MD, IM, II, DM, DD };

/**
 * A row's path from the begin state to the end. The model has no step between an insert and a delete
 * state, so where they meet, the inserted residue fills the deleted match state.
 */
function traceStates(row: Uint8Array, isMatch: Uint8Array): Step[] {
  const path: Step[] = [{ state: 'M', node: 0, code: GAP_CODE }];
  let node = 0;
  row.forEach((code, c) => {
    const last = path[path.length - 1];
    node += isMatch[c];
    if (code === UNSEEN) {
      if (last.state !== '?') path.push({ state: '?', node, code });
    } else if (code === GAP_CODE) {
      if (!isMatch[c]) return;
      if (last.state === 'I') Object.assign(last, { state: 'M', node });
      else path.push({ state: 'D', node, code });
    } else if (!isMatch[c] && last.state === 'D') {
      Object.assign(last, { state: 'M', code });
    } else {
      path.push({ state: isMatch[c] ? 'M' : 'I', node, code });
    }
  });
  return [...path, { state: 'M', node: node + 1, code: GAP_CODE }];
}

export function countPaths(
  rows: readonly Uint8Array[],
  weights: Float64Array,
  matchColumns: readonly number[],
): Counts {
  const nodes = matchColumns.length + 1;
  const match = new Float64Array(nodes * 20);
  const insert = new Float64Array(nodes * 20);
  const transitions = new Float64Array(nodes * TRANSITIONS);
  const isMatch = new Uint8Array(rows[0].length);
  for (const c of matchColumns) isMatch[c] = 1;
  rows.forEach((row, i) => {
    traceStates(row, isMatch).forEach(({ state, node, code }, step, path) => {
      const meant = POSSIBLE_AMINO_ACIDS[code] ?? [];
      for (const a of meant)
        (state === 'M' ? match : insert)[node * 20 + a] += weights[i] / meant.length;
      const transition = TRANSITION_NAMED[state + path[step + 1]?.state];
      if (transition !== undefined) transitions[node * TRANSITIONS + transition] += weights[i];
    });
  });
  return { match, insert, transitions };
}

/** The columns in which residues have at least this share of the weight, and some weight. */
export function filledColumns(
  rows: readonly Uint8Array[],
  weights: ArrayLike<number>,
  share: number,
): number[] {
  const residues = new Float64Array(rows[0].length);
  const seen = new Float64Array(rows[0].length);
  rows.forEach((row, i) => {
    for (let c = 0; c < row.length; c++) {
      if (row[c] < UNSEEN) residues[c] += weights[i];
      if (row[c] !== UNSEEN) seen[c] += weights[i];
    }
  });
  return [...residues.keys()].filter(
    (c) => residues[c] > 0 && residues[c] / seen[c] >= share - 1e-9,
  );
}
