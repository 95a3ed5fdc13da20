/** A potential of mean force between CB atoms, after Sippl (J Mol Biol 213:859, 1990). */
import { fromBase64 } from '../../../model/base64';
import { NEIGHBOURHOOD, type Scaffold } from './scaffold';
import { TYPES, type ScoreField } from './threading';

export interface PairModel {
  /** For each kind of pair a table of log-odds, as signed bytes in base64. */
  tables: string;
}

export const STEPS_PER_BIT = 32;

/** The least separation along the chain in each range. In the last, order no longer matters. */
export const SEPARATIONS = [1, 2, 3, 4, 5, 9];
/** Distances go in shells of 1 Å. The first takes in all that are shorter. */
const FIRST_SHELL = 4;
export const SHELLS = NEIGHBOURHOOD - FIRST_SHELL;

/** The neighbours, `i` before `j`, each with its kind: a range of separation and a shell. */
export function findPairs({ neighbours }: Scaffold): { i: number; j: number; kind: number }[] {
  return neighbours.flatMap((around = [], i) =>
    around
      .filter(({ index }) => index > i)
      .map(({ index: j, distance }) => {
        const range = SEPARATIONS.findLastIndex((least) => j - i >= least);
        const shell = Math.min(Math.max(Math.floor(distance) - FIRST_SHELL, 0), SHELLS - 1);
        return { i, j, kind: range * SHELLS + shell };
      }),
  );
}

export function pairScorer(model: PairModel): (scaffold: Scaffold) => ScoreField {
  const all = Float64Array.from(
    new Int8Array(fromBase64(model.tables).buffer),
    (steps) => steps / STEPS_PER_BIT,
  );
  const tables = Array.from({ length: SEPARATIONS.length * SHELLS }, (_, kind) =>
    all.subarray(kind * TYPES ** 2, (kind + 1) * TYPES ** 2),
  );
  const nothing = new Float64Array(TYPES);
  return (scaffold) => ({
    sites: scaffold.neighbours.map((around) => around && nothing),
    pairs: findPairs(scaffold).map(({ i, j, kind }) => ({ i, j, table: tables[kind] })),
  });
}
