import { EIGHT_STATES } from '../../methods/predict/models';
import { argmax, eachResidue, rounded } from '../../methods/predict/probability';
import { STATES } from '../../methods/predict/states';
import type { Tracks } from '../../model/sequence';
import { annotate, predictWithHomologues, countShare, type Proteins } from '../prediction';
import type { Run } from '../tool';

const METHODS = {
  ssnet: 'residual convolutional network',
  sshmm: 'hidden Markov model',
  ssnear: 'nearest neighbours',
  ssinfo: 'information of residue pairs',
};
const STATE_NAMES = ['helix', 'strand', 'coil'];
const EIGHT = EIGHT_STATES.join('');

interface Options {
  single: boolean;
  probabilities: boolean;
  ss8?: boolean;
}

function callEightState(own: Float32Array, state: number): string {
  const group = EIGHT_STATES[state];
  const first = STATES.length + EIGHT.indexOf(group);
  return group[argmax(own.subarray(first, first + group.length))];
}

export function secondary(name: keyof typeof METHODS): Run<Proteins, Options> {
  return async (input, { single, probabilities, ss8 }, context) => {
    const width = STATES.length + (ss8 ? EIGHT.length : 0);
    const settings = { model: ss8 ? 'ssnet8' : name, width, single } as const;
    const { values, source } = await predictWithHomologues(input, settings, context);
    const method = `Patina’s ${name} (${METHODS[name]}), ${source}`;
    return annotate(input, name, method, (index) => {
      const each = <T>(read: (own: Float32Array, residue: number) => T): T[] =>
        eachResidue(values[index], width, read);
      const states = each((own) => argmax(own.subarray(0, STATES.length)));
      const ss = states.map((state) => STATES[state]).join('');
      const tracks: Tracks = { ss, confidence: each((own, i) => rounded(own[states[i]])) };
      if (ss8) tracks.ss8 = each((own, i) => callEightState(own, states[i])).join('');
      if (probabilities)
        STATE_NAMES.forEach((what, state) => (tracks[what] = each((own) => rounded(own[state]))));
      return {
        tracks,
        properties: { helixFraction: countShare(ss, 'H'), strandFraction: countShare(ss, 'E') },
      };
    });
  };
}
