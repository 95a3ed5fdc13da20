import { predictAll } from '../../methods/predict/predict';
import { argmax, rounded } from '../../methods/predict/probability';
import { likeliestPeptide, N_TERMINUS, PEPTIDE_KINDS } from '../../methods/predict/signalPeptide';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { getRange, type Sequence } from '../../model/sequence';
import {
  annotate,
  proteinCodes,
  warnOfSegments,
  type Findings,
  type Proteins,
} from '../prediction';

function toFindings(chances: Float32Array, sequence: Sequence): Findings {
  const { probability, kindProbabilities, length, siteProbability, within } =
    likeliestPeptide(chances);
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

export async function runSignal(
  input: Proteins,
  _options: object,
  context: RunContext,
): Promise<ToolResult> {
  warnOfSegments(input, context.warn);
  const starts = proteinCodes(input, context.warn).map((codes) => codes.subarray(0, N_TERMINUS));
  const chances = await predictAll(context, 'signal', starts);
  const value = annotate(input, 'signal', (index, sequence) =>
    toFindings(chances[index], sequence),
  );
  return { value, naturalFormat: 'selex', method: 'Patina’s signal (convolutional network)' };
}
