import { hydrophobicTopology, type Topology } from '../../methods/predict/hydrophobic';
import { predictAll } from '../../methods/predict/predict';
import { rounded } from '../../methods/predict/probability';
import { findRuns } from '../../methods/predict/runs';
import { parseTopology } from '../../methods/predict/topology';
import hydrophobic from '../../methods/predict/weights/hydrophobic.json';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { byRecord } from '../../model/scatter';
import { annotate, proteinCodes, type Findings, type Proteins } from '../prediction';

function toFindings({ labels, confidence }: Topology): Required<Findings> {
  return {
    tracks: { topology: labels, confidence: confidence.map(rounded) },
    properties: { helices: findRuns(labels, 'M').length },
  };
}

export async function runTmnet(
  input: Proteins,
  _options: object,
  context: RunContext,
): Promise<ToolResult> {
  const chances = await predictAll(context, 'tmnet', proteinCodes(input, context.warn));
  const value = annotate(input, 'tmnet', (index) => {
    const topology = parseTopology(chances[index]);
    const { tracks, properties } = toFindings(topology);
    return {
      tracks,
      properties: { ...properties, strands: findRuns(topology.labels, 'B').length },
    };
  });
  return {
    value,
    naturalFormat: 'selex',
    method: 'Patina’s tmnet (convolutional network and topology grammar)',
  };
}

export async function runTmscan(
  input: Proteins,
  _options: object,
  context: RunContext,
): Promise<ToolResult> {
  const codes = proteinCodes(input, context.warn);
  const findings = await byRecord(context, 'tmscan', codes.length, () =>
    codes.map((own, index) => {
      context.progress(index / codes.length);
      return own.length ? toFindings(hydrophobicTopology(own, hydrophobic)) : {};
    }),
  );
  const value = annotate(input, 'tmscan', (index) => findings[index]);
  return {
    value,
    naturalFormat: 'selex',
    method: 'Patina’s tmscan (hydrophobic windows and the positive-inside rule)',
  };
}
