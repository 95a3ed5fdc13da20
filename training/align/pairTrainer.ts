import {
  HIDDEN,
  hiddenLayer,
  INPUTS,
  symbolAt,
  SYMBOLS,
} from '../../src/core/methods/msa/contextNetwork';
import { CONTEXT, FEATURES, GAP_SITE, GAP_SKIP } from '../../src/core/methods/msa/pairModel';
import type { Random } from '../../src/core/methods/random';
import { BLOSUM62 } from '../../src/core/methods/scoring/blosum62';
import { STRIDE } from '../../src/core/model/residues';
import { addExpectations, addMatchGradients, reward, setOdds, type Side } from './expectations';
import type { ReferencePair } from './pairs';

/** How much more an alignment weighs for each reference pair that it has. */
const CORE_REWARD = Math.exp(2);
const OTHER_REWARD = Math.exp(0.7);

/** Weights that climb their gradient by Adam, while they decay towards where they began. */
class Weights {
  readonly gradient: Float64Array;
  private readonly initial: Float64Array;
  private readonly mean: Float64Array;
  private readonly square: Float64Array;
  private steps = 0;

  constructor(
    readonly values: Float64Array,
    private readonly rate: number,
    private readonly decay: number,
  ) {
    this.initial = values.slice();
    [this.gradient, this.mean, this.square] = [0, 1, 2].map(() => new Float64Array(values.length));
  }

  step(pace: number): void {
    const { values, gradient, mean, square, initial } = this;
    const warmed = 1 - 0.99 ** ++this.steps;
    gradient.forEach((slope, k) => {
      mean[k] += 0.1 * (slope - mean[k]);
      square[k] += 0.01 * (slope * slope - square[k]);
      const climb = mean[k] / (Math.sqrt(square[k] / warmed) + 1e-8);
      values[k] += pace * this.rate * (climb - this.decay * (values[k] - initial[k]));
    });
    gradient.fill(0);
  }
}

/** Trains the pair model as a conditional random field, over a fixed window layer. */
export class PairTrainer {
  readonly logOdds: Weights;
  readonly logScalars = new Weights(Float64Array.of(0.05, 0.97, 0.05, 0.03).map(Math.log), 0.01, 0);
  /** `INPUTS` rows of `FEATURES`. They see the hidden units less `centre`. */
  private readonly heads: Weights;
  private readonly biases = new Weights(new Float64Array(FEATURES), 0.01, 0);

  constructor(
    private readonly window: Float32Array,
    private readonly centre: Float32Array,
    random: Random,
  ) {
    const blosum = (k: number): number => BLOSUM62.scores[Math.floor(k / 20) * STRIDE + (k % 20)];
    this.logOdds = new Weights(
      Float64Array.from({ length: 400 }, (_, k) => 0.27 * blosum(k)),
      0.006,
      0.3,
    );
    const start = (k: number): number => (k % FEATURES < CONTEXT ? 0.06 * (random() - 0.5) : 0);
    this.heads = new Weights(
      Float64Array.from({ length: INPUTS * FEATURES }, (_, k) => start(k)),
      0.006,
      0.2,
    );
    this.biases.values[GAP_SITE] = Math.log(0.02);
    this.biases.values[GAP_SKIP] = Math.log(0.65);
  }

  /** Gathers the gradient of the logarithm of one pair's expected reward. */
  learn({ a: codesA, b: codesB, matches }: ReferencePair): void {
    const [a, b] = [this.side(codesA), this.side(codesB)];
    const scalars = new Float64Array(this.logScalars.values.length);
    setOdds(a, b, this.logOdds.values);
    const free = addExpectations(a, b, this.logScalars.values, scalars, -1);
    for (const { i, j, core } of matches) reward(b, i, j, core ? CORE_REWARD : OTHER_REWARD);
    const guided = addExpectations(a, b, this.logScalars.values, scalars, 1);
    if (!Number.isFinite(guided - free)) return;
    addMatchGradients(a, b, this.logOdds.gradient);
    scalars.forEach((slope, k) => (this.logScalars.gradient[k] += slope));
    for (const side of [a, b]) this.passBack(side);
  }

  step(pace: number): void {
    for (const weights of [this.logOdds, this.logScalars, this.heads, this.biases])
      weights.step(pace);
    // A long gap may not be cheaper to extend than an unaligned end.
    this.logScalars.values[1] = Math.min(this.logScalars.values[1], 0);
  }

  /** The heads as the aligner reads them: the biases and the centre go into the symbols' rows. */
  foldedHeads(): Float64Array {
    const heads = this.heads.values.slice();
    for (let f = 0; f < FEATURES; f++) {
      let bias = this.biases.values[f];
      for (let h = 0; h < HIDDEN; h++) bias -= this.centre[h] * heads[h * FEATURES + f];
      for (let symbol = 0; symbol < SYMBOLS; symbol++)
        heads[(HIDDEN + symbol) * FEATURES + f] += bias;
    }
    return heads;
  }

  private side(codes: Uint8Array): Side & { hidden: Float32Array } {
    const { values } = this.heads;
    const hidden = new Float32Array(codes.length * HIDDEN);
    const features = new Float64Array(codes.length * FEATURES);
    for (let i = 0; i < codes.length; i++) {
      const units = hidden.subarray(i * HIDDEN, (i + 1) * HIDDEN);
      hiddenLayer(this.window, codes, i, units);
      for (let h = 0; h < HIDDEN; h++) units[h] -= this.centre[h];
      for (let f = 0; f < FEATURES; f++) {
        let sum = this.biases.values[f] + values[(HIDDEN + symbolAt(codes, i)) * FEATURES + f];
        for (let h = 0; h < HIDDEN; h++) sum += units[h] * values[h * FEATURES + f];
        features[i * FEATURES + f] = sum;
      }
    }
    return { codes, hidden, features, gradient: new Float64Array(features.length) };
  }

  private passBack({ codes, hidden, gradient }: Side & { hidden: Float32Array }): void {
    const total = this.heads.gradient;
    for (let i = 0; i < codes.length; i++) {
      for (let f = 0; f < FEATURES; f++) {
        const slope = gradient[i * FEATURES + f];
        if (f >= CONTEXT) this.biases.gradient[f] += slope;
        total[(HIDDEN + symbolAt(codes, i)) * FEATURES + f] += slope;
        for (let h = 0; h < HIDDEN; h++) total[h * FEATURES + f] += slope * hidden[i * HIDDEN + h];
      }
    }
  }
}
