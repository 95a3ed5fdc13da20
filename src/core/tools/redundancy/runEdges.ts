import { similarityGraph } from '../../methods/cull/comparison';
import type { RunContext } from '../../model/context';
import type { Sequences } from '../../model/data';
import type { ToolResult } from '../../model/output';
import { describeData } from '../../model/words';
import { criterionFor } from './criterion';
import { toGraph } from './graphs';
import type { PairOptions } from './ruleOptions';

export async function runEdges(
  { sequences }: Sequences,
  options: PairOptions,
  context: RunContext,
): Promise<ToolResult> {
  const described = await criterionFor(sequences, options, context);
  const found = await similarityGraph(sequences, described.criterion, context);
  const value = toGraph(sequences, found, described, false);
  return {
    value,
    method: described.settings ? 'All-against-all local alignment' : 'Pairs as listed',
    notes: [`Found ${describeData(value)}.`, described.rule],
  };
}
