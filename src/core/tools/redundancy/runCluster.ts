import { presentAs } from '../../formats/write';
import { connectedClusters, greedyClusters } from '../../methods/cull/clusters';
import { similarityGraph } from '../../methods/cull/comparison';
import { edgesFrom } from '../../methods/cull/edgeList';
import { DEFAULT_RULE } from '../../methods/cull/rule';
import type { RunContext } from '../../model/context';
import { sequencesData, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { CLUSTER, type Graph } from '../../model/graph';
import type { ToolResult } from '../../model/output';
import { withProperties } from '../../model/sequence';
import { count, describeData } from '../../model/words';
import { criterionFor, toGraph, type DescribedCriterion } from './criterion';
import type { PairOptions } from './ruleOptions';

interface ClusterOptions extends Omit<PairOptions, 'p'> {
  p: number | undefined;
  method: 'components' | 'greedy';
  only: number | undefined;
}

const METHODS = {
  components: 'Connected components of the similarity graph',
  greedy: 'Greedy clustering, longest first',
};

/** A graph's own pairs, or those of them that reach a higher threshold. */
function getGraphCriterion(
  { edges, rule, settings, partial }: Graph,
  p: number | undefined,
): DescribedCriterion {
  if (partial || (p !== undefined && p < (settings?.identity ?? 0))) {
    throw new InputError(
      partial
        ? 'This graph is incomplete, because some pairs were not compared.'
        : `This graph has no pairs below ${settings?.identity}%, which -p ${p} needs.`,
      'Cluster the sequences themselves: fasta | cluster.',
    );
  }
  if (p === undefined) return { criterion: { pairs: edges }, rule, settings };
  return {
    criterion: { pairs: edgesFrom(edges, p) },
    rule: `${rule} Of those pairs, only the ones with ${p}% identity or more count.`,
    settings: settings && { ...settings, identity: p },
  };
}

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

export async function runCluster(
  input: Sequences | Graph,
  options: ClusterOptions,
  context: RunContext,
): Promise<ToolResult> {
  const { p, method, only } = options;
  const described =
    input.kind === 'graph' && options.pairs === undefined
      ? getGraphCriterion(input, p)
      : await criterionFor(input.sequences, { ...options, p: p ?? DEFAULT_RULE.identity }, context);
  const found = await (method === 'greedy'
    ? greedyClusters(input.sequences, described.criterion, 'closest', context)
    : connectedClusters(input.sequences, described.criterion, context));

  const clusters = found.clusters.toSorted((a, b) => b.length - a.length);
  const sequences = [...input.sequences];
  clusters.forEach((members, index) => {
    const properties = {
      [CLUSTER]: index + 1,
      'cluster.size': members.length,
      'cluster.representative': sequences[members[0]].id,
    };
    for (const record of members) sequences[record] = withProperties(sequences[record], properties);
  });
  const representatives = sequencesData(clusters.map(([first]) => sequences[first]));
  const singles = clusters.filter(({ length }) => length === 1).length;
  const result = {
    method: METHODS[method],
    notes: [
      `${count(clusters.length, 'cluster')}: the largest has ${count(clusters[0].length, 'sequence')}, and ${count(singles, 'has', 'have')} only one.`,
      described.rule,
    ],
    sides: [{ name: 'Representatives.fasta', value: representatives }],
  };
  if (only === undefined) {
    const ordered = sequencesData(clusters.flat().map((record) => sequences[record]));
    const presentation = { ...presentAs('summary', ordered, context.warn), fallback: true };
    const value = toGraph(sequences, found, described, !found.complete);
    return { ...result, value, presentation };
  }
  if (only > clusters.length) {
    throw new InputError(
      `There is no cluster ${only}.`,
      `Give -only a number up to ${clusters.length}.`,
    );
  }
  return { ...result, value: sequencesData(clusters[only - 1].map((record) => sequences[record])) };
}
