/** Trains the aligner's pair model: `npx tsx training/align/train.ts`. It takes a few minutes. */
import { writeFileSync } from 'node:fs';
import { HIDDEN, hiddenLayer } from '../../src/core/methods/msa/contextNetwork';
import { seededRandom } from '../../src/core/methods/random';
import { drawPair, tuningFamilies } from './pairs';
import { PairTrainer } from './pairTrainer';
import { trainWindow } from './window';

const DATA = '../shared/data';
const STEPS = 600;
const PAIRS_PER_STEP = 6;

const thousandths = (values: Iterable<number>): number[] =>
  Array.from(values, (value) => Math.round(1000 * value));

function meanHidden(window: Float32Array, sequences: readonly Uint8Array[]): Float32Array {
  const [sums, hidden] = [new Float32Array(HIDDEN), new Float32Array(HIDDEN)];
  let residues = 0;
  for (const codes of sequences) {
    for (let i = 0; i < codes.length; i++, residues++) {
      hiddenLayer(window, codes, i, hidden);
      hidden.forEach((value, h) => (sums[h] += value));
    }
  }
  return sums.map((sum) => sum / residues);
}

const window = trainWindow(`${DATA}/predict/secondary-train.tsv.gz`);
// A fifth of the tuning families is left out, on which to watch for overfitting.
const families = tuningFamilies(`${DATA}/msa`).filter((_, index) => index % 5 !== 2);
const random = seededRandom(1);
const sample = Array.from({ length: 200 }, () => drawPair(families, random).a);
const trainer = new PairTrainer(window, meanHidden(window, sample), random);
for (let step = 0; step < STEPS; step++) {
  for (let k = 0; k < PAIRS_PER_STEP; k++) trainer.learn(drawPair(families, random));
  trainer.step(1 - step / STEPS);
}
const weights = {
  scalars: thousandths(trainer.logScalars.values),
  odds: thousandths(trainer.logOdds.values),
  heads: thousandths(trainer.foldedHeads()),
  window: thousandths(window),
};
writeFileSync('src/core/methods/msa/weights.json', `${JSON.stringify(weights)}\n`);
