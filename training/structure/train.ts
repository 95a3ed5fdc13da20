/** Derives parameters from known structures: `tsx training/structure/train.ts CHAINS [MODEL...]`. */
import { writeFileSync } from 'node:fs';
import { WEIGHTS_VERSION } from '../../src/core/methods/predict/stored';
import type { NativeScores, ScoreName } from '../../src/core/methods/structure/evaluation/scores';
import { meanScore, smoothScores } from '../../src/core/methods/structure/evaluation/threading';
import { RAMACHANDRAN_CLASSES } from '../../src/core/methods/structure/ramachandran';
import { readChains, type Example } from './chains';
import { heldOutTrials, TRAINERS } from './heldOut';
import { fitLandscape } from './regions';
import { precise, quantile } from './statistics';

function nativeScores(examples: readonly Example[], name: ScoreName): NativeScores {
  const chains = heldOutTrials(examples, name).map(({ native }) => native.scores);
  const means = chains.map(meanScore);
  const windows = chains.flatMap((scores) => smoothScores(scores));
  return {
    low: precise(quantile(means, 0.05), 2),
    high: precise(quantile(means, 0.95), 2),
    floor: Number(quantile(windows, 0.05).toFixed(2)),
  };
}

function derive(examples: readonly Example[], name: string): object {
  if (name === 'ramachandran') {
    return Object.fromEntries(
      RAMACHANDRAN_CLASSES.map((own) => [own, fitLandscape(examples, own)]),
    );
  }
  const score = name as ScoreName;
  return { native: nativeScores(examples, score), ...TRAINERS[score](examples).model };
}

const MODELS = [...Object.keys(TRAINERS), 'ramachandran'];
const [folder, ...named] = process.argv.slice(2);
if (!folder || named.some((name) => !MODELS.includes(name))) {
  throw new Error(`Name the folder of the chains, and then any of ${MODELS.join(', ')}.`);
}
const examples = readChains(folder);
for (const name of named.length ? named : MODELS) {
  writeFileSync(
    new URL(`../../src/core/methods/structure/weights/${name}.json`, import.meta.url),
    `${JSON.stringify({ version: WEIGHTS_VERSION, ...derive(examples, name) })}\n`,
  );
}
