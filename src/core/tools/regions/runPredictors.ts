import { findCoils, type CoilSettings } from '../../methods/predict/coils';
import { hydrophobicTopology, type Topology } from '../../methods/predict/hydrophobic';
import { argmax, rounded } from '../../methods/predict/probability';
import { findRuns } from '../../methods/predict/runs';
import { likeliestPeptide, N_TERMINUS, PEPTIDE_KINDS } from '../../methods/predict/signalPeptide';
import { parseTopology } from '../../methods/predict/topology';
import hydrophobic from '../../methods/predict/weights/hydrophobic.json';
import { getRange, type Sequence } from '../../model/sequence';
import {
  annotate,
  computeEach,
  countShare,
  predict,
  toMask,
  warnAbout,
  warnIfUnreliable,
  warnOfSegments,
  type Findings,
  type Proteins,
} from '../prediction';
import type { Run } from '../tool';

interface CoilOptions {
  window: '14' | '21' | '28';
  weighted: boolean;
  threshold: number;
}

export const runCoils: Run<Proteins, CoilOptions> = async (input, options, context) => {
  const { weighted, threshold } = options;
  const window = Number(options.window) as CoilSettings['window'];
  const fault = `These sequences are shorter than the window of ${window}, so no coiled coil can be found`;
  warnAbout(input.sequences, ({ residues }) => residues.length < window, fault, context.warn);
  const coils = await computeEach(input, 'ncoils', context, (codes) =>
    findCoils(codes, { window, weighted }),
  );
  const method = `Lupas’ method (MTIDK, window ${window}${weighted ? ', core weighted' : ''})`;
  return annotate(input, 'ncoils', method, (index) => {
    const { probabilities, heptad } = coils[index];
    const mask = toMask(probabilities, threshold);
    const register = heptad.replace(/./g, (place, i: number) => (mask[i] === 'X' ? place : '-'));
    return {
      tracks: { mask, heptad: register, probability: probabilities.map(rounded) },
      properties: { fraction: countShare(mask, 'X') },
    };
  });
};

export const runDisorder: Run<Proteins, { threshold: number }> = async (
  input,
  options,
  context,
) => {
  const probabilities = await predict(input, 'disorder', context);
  const method = 'Patina’s disorder (convolutional network)';
  return annotate(input, 'disorder', method, (index) => {
    const disorder = Array.from(probabilities[index], rounded);
    const mask = toMask(disorder, options.threshold);
    return { tracks: { disorder, mask }, properties: { fraction: countShare(mask, 'X') } };
  });
};

function describeTopology({ labels, confidence }: Topology, more = {}): Findings {
  return {
    tracks: { topology: labels, confidence: confidence.map(rounded) },
    properties: { helices: findRuns(labels, 'M').length, ...more },
  };
}

export const runTmnet: Run<Proteins, object> = async (input, _options, context) => {
  const probabilities = await predict(input, 'tmnet', context);
  const method = 'Patina’s tmnet (convolutional network and topology grammar)';
  return annotate(input, 'tmnet', method, (index) => {
    const topology = parseTopology(probabilities[index]);
    return describeTopology(topology, { strands: findRuns(topology.labels, 'B').length });
  });
};

export const runTmscan: Run<Proteins, object> = async (input, _options, context) => {
  warnIfUnreliable(input, context.warn);
  const findings = await computeEach(input, 'tmscan', context, (codes) =>
    codes.length ? describeTopology(hydrophobicTopology(codes, hydrophobic)) : {},
  );
  const method = 'Patina’s tmscan (hydrophobic windows and the positive-inside rule)';
  return annotate(input, 'tmscan', method, (index) => findings[index]);
};

function describePeptide(probabilities: Float32Array, sequence: Sequence): Findings {
  const { probability, kindProbabilities, length, siteProbability, within } =
    likeliestPeptide(probabilities);
  const cut = probability >= 0.5 ? length : 0;
  const kind = argmax(kindProbabilities);
  const tracks = {
    signal: 'S'.repeat(cut).padEnd(sequence.residues.length, '-'),
    confidence: Array.from(sequence.residues, (_, i) =>
      rounded(i < cut ? within[i] : 1 - (within[i] ?? 0)),
    ),
  };
  if (!cut) return { tracks, properties: { probability: rounded(probability), kind: 'none' } };
  const properties = {
    probability: rounded(probability),
    kind: PEPTIDE_KINDS[kind],
    kindProbability: rounded(kindProbabilities[kind]),
    cleavage: getRange(sequence).first + cut - 1,
    cleavageProbability: rounded(siteProbability),
  };
  return { tracks, properties };
}

export const runSignal: Run<Proteins, object> = async (input, _options, context) => {
  warnOfSegments(input, context.warn);
  const probabilities = await predict(input, 'signal', context, (codes) =>
    codes.subarray(0, N_TERMINUS),
  );
  const method = 'Patina’s signal (convolutional network)';
  return annotate(input, 'signal', method, (index, sequence) =>
    describePeptide(probabilities[index], sequence),
  );
};
