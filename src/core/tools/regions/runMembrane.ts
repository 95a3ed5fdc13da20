import { hydrophobicTopology, type Topology } from '../../methods/predict/hydrophobic';
import { rounded } from '../../methods/predict/probability';
import { findRuns } from '../../methods/predict/runs';
import { parseTopology } from '../../methods/predict/topology';
import hydrophobic from '../../methods/predict/weights/hydrophobic.json';
import {
  annotate,
  computeEach,
  predict,
  type Findings,
  toResult,
  warnIfUnreliable,
  type Proteins,
} from '../prediction';
import type { Run } from '../tool';

function toFindings({ labels, confidence }: Topology, more = {}): Findings {
  return {
    tracks: { topology: labels, confidence: confidence.map(rounded) },
    properties: { helices: findRuns(labels, 'M').length, ...more },
  };
}

export const runTmnet: Run<Proteins, object> = async (input, _options, context) => {
  const probabilities = await predict(input, 'tmnet', context);
  const value = annotate(input, 'tmnet', (index) => {
    const topology = parseTopology(probabilities[index]);
    return toFindings(topology, { strands: findRuns(topology.labels, 'B').length });
  });
  return toResult(value, 'Patina’s tmnet (convolutional network and topology grammar)');
};

export const runTmscan: Run<Proteins, object> = async (input, _options, context) => {
  warnIfUnreliable(input, context.warn);
  const findings = await computeEach(input, 'tmscan', context, (codes) =>
    codes.length ? toFindings(hydrophobicTopology(codes, hydrophobic)) : {},
  );
  const value = annotate(input, 'tmscan', (index) => findings[index]);
  return toResult(value, 'Patina’s tmscan (hydrophobic windows and the positive-inside rule)');
};
