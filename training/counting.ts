/** The three secondary structure models that are trained by counting. */
import {
  findCentre,
  CONTEXTS,
  encodeContexts,
  PATTERNS,
  SPAN,
  type HiddenMarkovModel,
} from '../src/core/methods/predict/hiddenMarkov';
import { BEYOND, HALF_WINDOW, SYMBOLS, WINDOW } from '../src/core/methods/predict/information';
import { MOST_SIMILAR, WINDOW as NEIGHBOUR_WINDOW } from '../src/core/methods/predict/neighbours';
import { sum } from '../src/core/model/collections';
import { LETTERS, OTHER, padded, STATES } from '../src/core/methods/predict/states';
import type { StoredMatrix } from '../src/core/methods/predict/stored';
import { seededRandom, shuffle } from '../src/core/methods/random';
import { BLOSUM62 } from '../src/core/methods/scoring/blosum62';
import { encode, STRIDE } from '../src/core/model/residues';
import type { Row } from './labelled';

const WIDTH = STATES.length;
const EXAMPLE_RESIDUES = 180_000;
const PATTERN_WEIGHT = 12;

/** `WIDTH` where the state is not known. */
export function encodeStates(row: Row): Uint8Array {
  return Uint8Array.from(row.ss3, (letter) => `${STATES}-`.indexOf(letter));
}

const base64 = ({ buffer }: ArrayBufferView): string => Buffer.from(buffer).toString('base64');
const table = (rows: number, columns: number, value: number): number[][] =>
  Array.from({ length: rows }, () => new Array<number>(columns).fill(value));
const brief = (row: number[]): number[] => row.map((value) => Number(value.toPrecision(3)));

function shares(counts: readonly number[]): number[] {
  const total = sum(counts);
  return counts.map((count) => count / total);
}

/** Counts as shares, drawn towards what is expected by so many pseudocounts. */
function shrunk(
  counts: readonly number[],
  expected: readonly number[],
  pseudocounts: number,
): number[] {
  return shares(counts.map((count, i) => count + pseudocounts * expected[i]));
}

function quantised(rows: readonly number[][]): StoredMatrix {
  const steps = Float32Array.from(rows, (row) => Math.max(...row.map(Math.abs)) / 127);
  const weights = Int8Array.from(
    rows.flatMap((row, i) => row.map((value) => Math.round(value / steps[i]))),
  );
  return {
    weights: base64(weights),
    steps: base64(steps),
    bias: base64(new Float32Array(rows.length)),
  };
}

/** Pair terms count 2/17 and single terms -15/17; each single term is spread over its 16 pairs. */
export function trainInformation(rows: readonly Row[]): { table: StoredMatrix } {
  const proteins = rows.map((row) => ({
    symbols: padded(encode(row.sequence), HALF_WINDOW, BEYOND),
    states: encodeStates(row),
  }));
  function countPairs(m: number, n: number): (a: number, b: number) => number[] {
    const counts = new Int32Array(SYMBOLS * SYMBOLS * (WIDTH + 1));
    for (const { symbols, states } of proteins) {
      for (let i = 0; i < states.length; i++)
        counts[(symbols[i + m] * SYMBOLS + symbols[i + n]) * (WIDTH + 1) + states[i]]++;
    }
    return (a, b) =>
      Array.from(STATES, (_, state) => counts[(a * SYMBOLS + b) * (WIDTH + 1) + state]);
  }
  const symbols = Array.from({ length: SYMBOLS }, (_, a) => a);
  const centre = countPairs(HALF_WINDOW, HALF_WINDOW);
  const prior = shares(
    Array.from(STATES, (_, state) => sum(symbols.map((a) => centre(a, a)[state]))),
  );
  const singles = Array.from({ length: WINDOW }, (_, m) => {
    const counts = countPairs(m, m);
    return symbols.map((a) => (a === OTHER ? prior : shrunk(counts(a, a), prior, 100)));
  });
  const information = (chances: number[], state: number): number =>
    Math.log(chances[state] / prior[state]);
  const pairs = singles.flatMap((_, m) =>
    singles.slice(m + 1).map((second, k) => {
      const counts = countPairs(m, m + 1 + k);
      return symbols.flatMap((a) =>
        symbols.flatMap((b) => {
          const [x, y] = [singles[m][a], second[b]];
          const apart = shares(prior.map((chance, state) => (x[state] * y[state]) / chance));
          const both = a === OTHER || b === OTHER ? apart : shrunk(counts(a, b), apart, 200);
          const single = (WINDOW - 2) / (WINDOW - 1);
          return prior.map(
            (_, s) =>
              (2 * information(both, s) - single * (information(x, s) + information(y, s))) /
              WINDOW,
          );
        }),
      );
    }),
  );
  return { table: quantised(pairs) };
}

/** Calls `visit` for each known residue whose whole pattern, and the state after it, are known. */
function forEachPattern(
  rows: readonly Row[],
  visit: (pattern: number, next: number, letter: number, context: number) => void,
): void {
  for (const row of rows) {
    const [letters, states] = [padded(encode(row.sequence), 0), encodeStates(row)];
    const contexts = encodeContexts(letters);
    for (let i = 0, pattern = 0, known = 0; i < states.length; i++) {
      known = states[i] < WIDTH ? known + 1 : 0;
      const centre = i - 1 - (SPAN >> 1);
      if (known > SPAN && letters[centre] !== OTHER)
        visit(pattern, states[i], letters[centre], contexts[centre]);
      pattern = (pattern * WIDTH + states[i]) % PATTERNS;
    }
  }
}

export function trainHiddenMarkov(rows: readonly Row[]): HiddenMarkovModel {
  const transitions = table(PATTERNS, WIDTH, 0.1);
  const emissions = table(PATTERNS, OTHER, 0);
  const byState = table(WIDTH, OTHER, 0);
  const byContext = table(WIDTH * CONTEXTS, OTHER, 0);
  forEachPattern(rows, (pattern, next, letter, context) => {
    transitions[pattern][next]++;
    emissions[pattern][letter]++;
    byState[findCentre(pattern)][letter]++;
    byContext[findCentre(pattern) * CONTEXTS + context][letter]++;
  });
  const usual = byState.map(shares);
  return {
    transitions: transitions.map(shares).map(brief),
    emissions: emissions.map((counts, pattern) =>
      brief(shrunk(counts, usual[findCentre(pattern)], 100)),
    ),
    preferences: byContext.map((counts, k) => {
      const expected = usual[Math.floor(k / CONTEXTS)];
      return brief(shrunk(counts, expected, 200).map((share, letter) => share / expected[letter]));
    }),
  };
}

/** BLOSUM62, plus the log odds that two amino acids lie in the same pattern of states. */
function buildSimilarity(rows: readonly Row[]): number[] {
  const counts = table(OTHER, PATTERNS, 0.1);
  forEachPattern(rows, (pattern, _next, letter) => counts[letter][pattern]++);
  const usual = shares(counts[0].map((_, pattern) => sum(counts.map((own) => own[pattern]))));
  const habits = counts.map(shares);
  return Array.from({ length: LETTERS * LETTERS }, (_, at) => {
    const [a, b] = [Math.floor(at / LETTERS), at % LETTERS];
    const zero = 10;
    if (a === OTHER || b === OTHER) return zero - (a === b ? 0 : 2);
    const alike = Math.log(sum(usual.map((share, p) => (habits[a][p] * habits[b][p]) / share)));
    const score = Math.round(zero + BLOSUM62.scores[a * STRIDE + b] + PATTERN_WEIGHT * alike);
    return Math.max(0, Math.min(MOST_SIMILAR, score));
  });
}

/** A seeded sample of the proteins; a byte holds a residue's letter and state. */
export function trainNeighbours(rows: readonly Row[]): { examples: string; similarity: number[] } {
  const spacer = new Array<number>(NEIGHBOUR_WINDOW >> 1).fill(WIDTH * LETTERS + OTHER);
  const examples = [...spacer, ...spacer];
  for (const row of shuffle([...rows], seededRandom(1))) {
    if (examples.length > EXAMPLE_RESIDUES) break;
    const states = encodeStates(row);
    examples.push(
      ...padded(encode(row.sequence), 0).map((letter, i) => states[i] * LETTERS + letter),
      ...spacer,
    );
  }
  return { examples: base64(Uint8Array.from(examples)), similarity: buildSimilarity(rows) };
}
