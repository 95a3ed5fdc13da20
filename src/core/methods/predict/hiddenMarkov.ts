/**
 * Secondary structure from a hidden Markov model. A hidden state is the pattern of helix, strand and
 * coil in a window of five, so the caps of helices and strands have states of their own. A residue
 * also depends on how hydrophobic the four before it are, which tells helices by their period.
 */
import { sum } from '../../model/collections';
import { ALPHABET } from '../../model/residues';
import type { PerResidue } from './probability';
import { LETTERS, OTHER, padded, STATES } from './states';

export const SPAN = 5;
const WIDTH = STATES.length;
/** Numbered in base 3, the last residue in the lowest digit. */
export const PATTERNS = WIDTH ** SPAN;

const MEMORY = 4;
const GROUPS = ['CFILMVWY', 'AGHPST', 'DEKNQR'];
const GROUP_OF = Array.from(ALPHABET.slice(0, LETTERS), (letter, code) =>
  code === OTHER ? 1 : GROUPS.findIndex((group) => group.includes(letter)),
);
export const CONTEXTS = GROUPS.length ** MEMORY;

/** Each row holds probabilities, but for `preferences`. */
export interface HiddenMarkovModel {
  /** By pattern: the state that comes next. */
  transitions: number[][];
  /** By pattern: the letter at its centre. */
  emissions: number[][];
  /** By central state and context: the factor by which the context favours each letter. */
  preferences: number[][];
}

export function findCentre(pattern: number): number {
  return Math.floor(pattern / WIDTH ** (SPAN >> 1)) % WIDTH;
}

/** The groups of the residues before each residue, as one number. */
export function encodeContexts(letters: Uint8Array): Uint8Array {
  const contexts = new Uint8Array(letters.length).fill(CONTEXTS >> 1);
  for (let i = 1; i < letters.length; i++) {
    contexts[i] = (contexts[i - 1] * GROUPS.length + GROUP_OF[letters[i - 1]]) % CONTEXTS;
  }
  return contexts;
}

/** By context, letter and pattern. An unknown letter is as likely in every pattern. */
function emissionTable({ emissions, preferences }: HiddenMarkovModel): Float32Array {
  const table = new Float32Array(CONTEXTS * LETTERS * PATTERNS).fill(1);
  for (let context = 0; context < CONTEXTS; context++) {
    for (let pattern = 0; pattern < PATTERNS; pattern++) {
      const own = emissions[pattern];
      const factors = preferences[findCentre(pattern) * CONTEXTS + context];
      let total = 0;
      for (let a = 0; a < OTHER; a++) total += own[a] * factors[a];
      for (let a = 0; a < OTHER; a++) {
        table[(context * LETTERS + a) * PATTERNS + pattern] = (own[a] * factors[a]) / total;
      }
    }
  }
  return table;
}

function normalise(values: Float64Array): Float64Array {
  const total = sum(values);
  for (let i = 0; i < values.length; i++) values[i] /= total;
  return values;
}

/** Gives the function that scores a sequence: the logarithm of each state's posterior probability. */
export function hiddenMarkovScorer(model: HiddenMarkovModel): (codes: Uint8Array) => PerResidue {
  const table = emissionTable(model);
  const transitions = Float64Array.from(model.transitions.flat());
  const centres = Uint8Array.from({ length: PATTERNS }, (_, pattern) => findCentre(pattern));
  // Chains begin and end in coil, the last of the states.
  const allCoil = PATTERNS - 1;
  const endings = Float64Array.from({ length: PATTERNS }, (_, p) =>
    p % WIDTH ** 3 === WIDTH ** 3 - 1 ? 1 : 0.01,
  );

  return (codes) => {
    const letters = padded(codes, 0);
    const contexts = encodeContexts(letters);
    const rowAt = (i: number): number => (contexts[i] * LETTERS + letters[i]) * PATTERNS;
    // Step `s` leads from the pattern `s / 3` to the pattern `s % PATTERNS`.
    const stepForward = (before: Float64Array): Float64Array => {
      const after = new Float64Array(PATTERNS);
      for (let s = 0; s < transitions.length; s++)
        after[s % PATTERNS] += before[(s / WIDTH) | 0] * transitions[s];
      return after;
    };

    let last = stepForward(new Float64Array(PATTERNS).fill(1, allCoil));
    const forward = Array.from(letters, (_, i) => {
      last = stepForward(last);
      for (let p = 0, row = rowAt(i); p < PATTERNS; p++) last[p] *= table[row + p];
      return normalise(last);
    });

    const scores = new Float32Array(codes.length * WIDTH);
    let backward: Float64Array = endings;
    for (let i = codes.length - 1; i >= 0; i--) {
      const posterior = new Float64Array(WIDTH);
      for (let p = 0; p < PATTERNS; p++) posterior[centres[p]] += forward[i][p] * backward[p];
      normalise(posterior).forEach((p, state) => (scores[i * WIDTH + state] = Math.log(p + 1e-4)));
      const before = new Float64Array(PATTERNS);
      for (let s = 0, row = rowAt(i); s < transitions.length; s++) {
        before[(s / WIDTH) | 0] +=
          transitions[s] * table[row + (s % PATTERNS)] * backward[s % PATTERNS];
      }
      backward = normalise(before);
    }
    return scores;
  };
}
