import { argmax, rounded } from '../../methods/predict/probability';
import { likeliestPeptide, N_TERMINUS, PEPTIDE_KINDS } from '../../methods/predict/signalPeptide';
import { getRange, type Sequence } from '../../model/sequence';
import {
  annotate,
  predict,
  warnOfSegments,
  type Findings,
  toResult,
  type Proteins,
} from '../prediction';
import type { Run } from '../tool';

function toFindings(probabilities: Float32Array, sequence: Sequence): Findings {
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
  const value = annotate(input, 'signal', (index, sequence) =>
    toFindings(probabilities[index], sequence),
  );
  return toResult(value, 'Patina’s signal (convolutional network)');
};
