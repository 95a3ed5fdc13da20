import WEIGHTS from './weights.json';
import { HIDDEN, hiddenLayer, symbolAt } from './contextNetwork';

/** What is known of a residue from its neighbours: a context vector, then three log weights. */
export const CONTEXT = 6;
export const MATCH = CONTEXT;
export const GAP_SITE = CONTEXT + 1;
export const GAP_SKIP = CONTEXT + 2;
export const FEATURES = CONTEXT + 3;

export interface PairModel {
  /** 20 × 20 odds of a match. */
  odds: Float32Array;
  /** Opening a long gap, relative to a short one. */
  longOpen: number;
  longExtend: number;
  /** A long gap in one sequence that directly follows one in the other. */
  longSwitch: number;
  /** Leaving one end of one sequence unaligned. */
  flank: number;
  /** The two layers of the network that gives a residue its features. */
  window: Float32Array;
  heads: Float32Array;
}

/** The file is written by training/align/train.ts. Its numbers are in thousandths. */
const unpacked = (numbers: number[]): Float32Array => Float32Array.from(numbers, (n) => n / 1000);

/**
 * Training makes the model a little too sure of itself for consistency to overrule it, so all its
 * logarithmic weights are scaled down. Context vectors meet in a product, and take the root.
 */
const SOFTENING = 0.8;

const softened = (numbers: number[]): Float32Array =>
  unpacked(numbers).map((weight) => Math.exp(SOFTENING * weight));

const [longOpen, longExtend, longSwitch, flank] = softened(WEIGHTS.scalars);

export const PAIR_MODEL: PairModel = {
  odds: softened(WEIGHTS.odds),
  longOpen,
  longExtend,
  longSwitch,
  flank,
  window: unpacked(WEIGHTS.window),
  heads: unpacked(WEIGHTS.heads).map(
    (weight, k) => weight * (k % FEATURES < CONTEXT ? Math.sqrt(SOFTENING) : SOFTENING),
  ),
};

/** `FEATURES` numbers for each residue, from the stretch of sequence around it. */
export function residueFeatures(codes: Uint8Array): Float32Array {
  const { window, heads } = PAIR_MODEL;
  const features = new Float32Array(codes.length * FEATURES);
  const hidden = new Float32Array(HIDDEN);
  for (let i = 0; i < codes.length; i++) {
    hiddenLayer(window, codes, i, hidden);
    const own = (HIDDEN + symbolAt(codes, i)) * FEATURES;
    for (let f = 0; f < FEATURES; f++) {
      let sum = heads[own + f];
      for (let h = 0; h < HIDDEN; h++) sum += hidden[h] * heads[h * FEATURES + f];
      features[i * FEATURES + f] = sum;
    }
  }
  return features;
}
