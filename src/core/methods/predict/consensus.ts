/** One verdict from several methods' tracks, each method counting by its confidence and its merit. */
import { sumBy } from '../../model/collections';
import type { Sequence, Tracks } from '../../model/sequence';
import { argmax, rounded } from './probability';
import { findRuns } from './runs';
import { STATES } from './states';

/**
 * The networks are so much better that the simpler methods should only settle their near ties.
 * Assignments from a structure outweigh any prediction. Other methods count 1.
 */
const WEIGHTS = new Map([
  ['ssnet', 12],
  ['psipred', 12],
  ['tmnet', 4],
  ['dssp', 100],
  ['stride', 100],
]);
/** For a track that comes without confidences. */
const USUAL_CONFIDENCE = 0.8;
/** Where methods place a helix differently, slivers can win the vote. */
const SHORTEST_HELIX = 10;

interface Prediction {
  name: string;
  letters: string;
  weight: number;
  confidence?: number[];
}

function listPredictions(tracks: Tracks, what: string): Prediction[] {
  return Object.entries(tracks).flatMap(([name, letters]) => {
    const method = name.slice(0, -what.length - 1);
    if (typeof letters !== 'string' || !name.endsWith(`.${what}`) || method === 'consensus')
      return [];
    const values = tracks[`${method}.confidence`];
    const confidence = Array.isArray(values) ? values : undefined;
    return { name, letters, weight: WEIGHTS.get(method) ?? 1, confidence };
  });
}

/** A linear opinion pool, which stays about as well calibrated as its members. */
function pooledStates(methods: readonly Prediction[], length: number): Tracks {
  const pools = Array.from({ length }, (_, i) => {
    const voters = methods.filter(({ letters }) => STATES.includes(letters[i]));
    const total = sumBy(voters, ({ weight }) => weight);
    const getProbability = (state: string, { letters, confidence }: Prediction): number => {
      const sure = confidence && confidence[i] >= 0 ? confidence[i] : USUAL_CONFIDENCE;
      return letters[i] === state ? sure : (1 - sure) / 2;
    };
    return Array.from(
      STATES,
      (state) => sumBy(voters, (voter) => voter.weight * getProbability(state, voter)) / total,
    );
  });
  const states = pools.map((pool) => (Number.isNaN(pool[0]) ? '-' : STATES[argmax(pool)]));
  const confidence = pools.map((pool) => rounded(Math.max(...pool)));
  return { 'consensus.ss': states.join(''), 'consensus.confidence': confidence };
}

/** `M` or `B` where most of the weight puts a membrane segment that is no signal peptide. */
function membraneSegments(
  methods: readonly Prediction[],
  signals: readonly Prediction[],
  length: number,
): string {
  const total = sumBy(methods, ({ weight }) => weight);
  const voted = Array.from({ length }, (_, i) => {
    const support = (label: string): number =>
      sumBy(methods, ({ letters, weight }) => (letters[i] === label ? weight : 0));
    return [...'MB'].find((label) => support(label) > total / 2) ?? '-';
  });
  for (const { from, to } of findRuns(voted.join(''), 'M')) {
    const inSignal = signals.some(({ letters }) => letters[(from + to) >> 1] === 'S');
    const cutByEnd = from === 0 || to === length;
    if (inSignal || (to - from < SHORTEST_HELIX && !cutByEnd)) voted.fill('-', from, to);
  }
  return voted.join('');
}

const canPool = (methods: readonly Prediction[]): boolean =>
  methods.length > 1 && methods.some(({ confidence }) => confidence);

/** `consensus.ss` with its confidence, if there are several predictions and any has confidences. */
export function secondaryConsensus({ residues, tracks = {} }: Sequence): Tracks {
  const methods = listPredictions(tracks, 'ss');
  return canPool(methods) ? pooledStates(methods, residues.length) : {};
}

/** `Consensus.mm`, as PAT spells it, if there is any topology. */
export function membraneConsensus({ residues, tracks = {} }: Sequence): Tracks {
  const methods = listPredictions(tracks, 'topology');
  if (!methods.length) return {};
  const signals = listPredictions(tracks, 'signal');
  return { 'Consensus.mm': membraneSegments(methods, signals, residues.length) };
}

/** How these two weigh a sequence's tracks. */
export function describeWeights({ tracks = {} }: Sequence): string[] {
  const [secondary, membrane] = ['ss', 'topology'].map((what) => listPredictions(tracks, what));
  const weights = (methods: readonly Prediction[]): string =>
    methods.map(({ name, weight }) => `${name} × ${weight}`).join(', ');
  return [
    ...(canPool(secondary) ? [`consensus.ss pools the confidences of ${weights(secondary)}.`] : []),
    ...(membrane.length
      ? [`Consensus.mm is the vote of ${weights(membrane)}, without signal peptides.`]
      : []),
  ];
}
