/** Every trained model, behind one interface: residues in, probabilities out. */
import { fromBase64 } from '../../model/base64';
import { sum } from '../../model/collections';
import { hiddenMarkovScorer } from './hiddenMarkov';
import { informationScores } from './information';
import { predictLocation } from './location';
import { neighbourScorer } from './neighbours';
import { readNetwork, runNetwork, type Network, type StoredNetwork } from './network';
import { calibrated, perResidue, softmax, type Calibration } from './probability';
import { predictCleavage } from './signalPeptide';
import { LETTERS, STATES } from './states';
import { readMatrix, type StoredMatrix } from './stored';
import { TOPOLOGY_CLASSES } from './topology';

export type Predict = (codes: Uint8Array) => Float32Array;

export interface Model<Stored = unknown> {
  /** Weights load on first use. */
  load(): Promise<{ default: Stored }>;
  prepare(stored: Stored): Predict;
}

/** DSSP's states in the order of the network's outputs, grouped as `STATES` reduces them. */
export const EIGHT_STATES = ['HGI', 'EB', 'TS-'];
const EIGHT = EIGHT_STATES.join('').length;
/** Where the heads of the secondary structure network start. */
const [RSA_HEAD, EIGHT_HEAD] = [3, 13];
const RSA_BINS = EIGHT_HEAD - RSA_HEAD;
/** A residue in so many of the lowest tenths of accessibility is buried. */
const BURIED_BINS = 2;

type Load<Stored> = Model<Stored>['load'];

function wholeNetwork(
  load: Load<StoredNetwork>,
  read: (network: Network, codes: Uint8Array) => Float32Array,
): Model {
  const prepare = (stored: StoredNetwork): Predict => {
    const network = readNetwork(stored);
    return (codes) => read(network, codes);
  };
  return { load, prepare };
}

function residueNetwork(
  load: Load<StoredNetwork>,
  width: number,
  read: (outputs: Float64Array) => number[],
): Model {
  return wholeNetwork(load, (network, codes) => {
    const outputs = runNetwork(network, codes);
    return perResidue(codes.length, width, (i) => read(outputs(i)));
  });
}

function classic<Stored>(
  load: Load<NoInfer<Stored> & { calibration: Calibration }>,
  scorer: (stored: Stored) => Predict,
): Model {
  const prepare = (stored: Stored & { calibration: Calibration }): Predict => {
    const score = scorer(stored);
    return (codes) => calibrated(score(codes), stored.calibration);
  };
  return { load, prepare };
}

/** The uncalibrated scores of the models that `training/classic.ts` makes. */
export const SCORERS = {
  information: (stored: { table: StoredMatrix }): Predict => {
    const { values } = readMatrix(stored.table);
    return (codes) => informationScores(values, codes);
  },
  neighbours: (stored: { examples: string; similarity: number[] }): Predict => {
    const examples = fromBase64(stored.examples);
    return neighbourScorer({
      letters: examples.map((byte) => byte % LETTERS),
      states: examples.map((byte) => byte / LETTERS),
      similarity: Uint8Array.from(stored.similarity),
    });
  },
  hiddenMarkov: hiddenMarkovScorer,
};

const secondary: Load<StoredNetwork> = () => import('./weights/secondary.json');
const threeStates = (outputs: Float64Array): number[] => softmax(outputs.subarray(0, RSA_HEAD));

export const MODELS = {
  /** These four give the probabilities of `STATES`. */
  ssinfo: classic(() => import('./weights/information.json'), SCORERS.information),
  ssnear: classic(() => import('./weights/neighbours.json'), SCORERS.neighbours),
  sshmm: classic(() => import('./weights/hiddenMarkov.json'), SCORERS.hiddenMarkov),
  ssnet: residueNetwork(secondary, STATES.length, threeStates),
  /** `STATES`, then `EIGHT_STATES`. */
  ssnet8: residueNetwork(secondary, STATES.length + EIGHT, (outputs) => [
    ...threeStates(outputs),
    ...softmax(outputs.subarray(EIGHT_HEAD, EIGHT_HEAD + EIGHT)),
  ]),
  /** The expected relative accessibility, and the probability of being buried. */
  access: residueNetwork(secondary, 2, (outputs) => {
    const bins = softmax(outputs.subarray(RSA_HEAD, EIGHT_HEAD));
    return [
      sum(bins.map((p, bin) => (p * (bin + 0.5)) / RSA_BINS)),
      sum(bins.slice(0, BURIED_BINS)),
    ];
  }),
  disorder: residueNetwork(
    () => import('./weights/disorder.json'),
    1,
    (outputs) => softmax(outputs.subarray(0, 2)).slice(1),
  ),
  tmnet: residueNetwork(
    () => import('./weights/membrane.json'),
    TOPOLOGY_CLASSES.length,
    (outputs) => softmax(outputs.subarray(0, TOPOLOGY_CLASSES.length)),
  ),
  signal: wholeNetwork(() => import('./weights/signal.json'), predictCleavage),
  locate: wholeNetwork(() => import('./weights/location.json'), predictLocation),
};

export type ModelName = keyof typeof MODELS;
