/** Trains one of the models that need no PyTorch: `tsx training/classic.ts MODEL DATA_FOLDER`. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scanHelices, type HydrophobicModel } from '../src/core/methods/predict/hydrophobic';
import { SCORERS, type Predict } from '../src/core/methods/predict/models';
import { argmax, calibrated, eachResidue } from '../src/core/methods/predict/probability';
import { STATES } from '../src/core/methods/predict/states';
import { WEIGHTS_VERSION } from '../src/core/methods/predict/stored';
import { encode } from '../src/core/model/residues';
import { encodeStates, trainHiddenMarkov, trainInformation, trainNeighbours } from './counting';
import { onePerCluster, readRows, split, type Row } from './labelled';
import { fitLogistic, type Case } from './regression';

const [name, folder] = process.argv.slice(2);

function secondary<Stored extends object>(
  train: (rows: Row[]) => Stored,
  scorer: (stored: Stored) => Predict,
): object {
  const { training, validation } = split(readRows(join(folder, 'secondary-train.tsv.gz')), 25);
  const stored = train(onePerCluster(training));
  const score = scorer(stored);
  const held = onePerCluster(validation);
  const scores = Float32Array.from(held.flatMap((row) => [...score(encode(row.sequence))]));
  const wanted = held.flatMap((row) => [...encodeStates(row)]);
  const known = (_: unknown, i: number): boolean => wanted[i] < STATES.length;
  const cases = eachResidue(scores, STATES.length, (own, i) => ({
    features: Array.from(own, (value, state) => [value, Number(state === 0), Number(state === 1)]),
    wanted: wanted[i],
  }));
  const [scale, helix, strand] = fitLogistic(cases.filter(known));
  const calibration = { scale, bias: [helix, strand, 0] };
  const right = eachResidue(
    calibrated(scores, calibration),
    STATES.length,
    (own, i) => argmax(own) === wanted[i],
  ).filter(known);
  console.log(`validation Q3 ${(right.filter(Boolean).length / right.length).toFixed(4)}`);
  return { ...stored, calibration };
}

/** The threshold in `choices` that scores best. */
function choose(choices: number[], score: (choice: number) => number): number {
  return choices[argmax(choices.map(score))];
}

/** Six numbers are fitted, so the whole training file is used. */
function hydrophobic(): HydrophobicModel {
  const rows = readRows(join(folder, 'membrane-train.tsv.gz'));
  const helical = rows.filter((row) => row.topology.includes('M'));
  const limits = Array.from({ length: 20 }, (_, i) => (i - 4) / 20);
  const helices = (labels: string): number => labels.match(/M+/g)?.length ?? 0;
  const lowest = rows.map((row) =>
    Math.min(...scanHelices(encode(row.sequence), { certain: -1, likely: -1 }).costs),
  );
  const certain = choose(limits, (limit) => {
    const found = rows.filter((_, i) => lowest[i] < limit);
    return (
      found.filter((row) => row.topology.includes('M')).length / (found.length + helical.length)
    );
  });
  const likely = choose(
    limits,
    (limit) =>
      helical.filter(
        (row) =>
          helices(scanHelices(encode(row.sequence), { certain, likely: limit }).labels) ===
          helices(row.topology),
      ).length,
  );
  const [inHelix, inLoop]: Case[][] = [[], []];
  for (const row of rows) {
    const { labels, costs } = scanHelices(encode(row.sequence), { certain, likely });
    // Neighbouring residues tell nearly the same, so a sample of them will do.
    for (let i = 0; i < labels.length; i += 13) {
      if (row.topology[i] === '-') continue;
      const own = {
        features: [
          [0, 0],
          [costs[i], 1],
        ],
        wanted: Number(row.topology[i] === 'M'),
      };
      (labels[i] === 'M' ? inHelix : inLoop).push(own);
    }
  }
  return { certain, likely, inHelix: fitLogistic(inHelix), inLoop: fitLogistic(inLoop) };
}

const TRAINERS: Record<string, () => object> = {
  information: () => secondary(trainInformation, (stored) => SCORERS.information(stored)),
  neighbours: () => secondary(trainNeighbours, (stored) => SCORERS.neighbours(stored)),
  hiddenMarkov: () => secondary(trainHiddenMarkov, (stored) => SCORERS.hiddenMarkov(stored)),
  hydrophobic,
};

if (!Object.hasOwn(TRAINERS, name) || !folder) {
  throw new Error(
    `Name a model (${Object.keys(TRAINERS).join(', ')}) and the folder of the training files.`,
  );
}
writeFileSync(
  new URL(`../src/core/methods/predict/weights/${name}.json`, import.meta.url),
  `${JSON.stringify({ version: WEIGHTS_VERSION, ...TRAINERS[name]() })}\n`,
);
