import { writeAs } from '../../formats/write';
import { connectedClusters, greedyClusters } from '../../methods/cull/clusters';
import { edgesFrom } from '../../methods/cull/edgeList';
import { DEFAULT_RULE } from '../../methods/cull/rule';
import type { RunContext } from '../../model/context';
import { sequencesData, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { CLUSTER, type Graph } from '../../model/graph';
import type { ToolResult } from '../../model/output';
import { withProperties } from '../../model/sequence';
import { count } from '../../model/words';
import { criterionFor, type DescribedCriterion } from './criterion';
import { toGraph } from './graphs';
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
  const singles = clusters.filter(({ length }) => length === 1).length;
  const result = {
    method: METHODS[method],
    notes: [
      `${count(clusters.length, 'cluster')}: the largest has ${count(clusters[0].length, 'sequence')}, and ${count(singles, 'has', 'have')} only one.`,
      described.rule,
    ],
    sides: [
      {
        name: 'Representatives.fasta',
        value: sequencesData(clusters.map(([first]) => sequences[first])),
      },
    ],
  };
  if (only === undefined) {
    const ordered = sequencesData(clusters.flat().map((record) => sequences[record]));
    const { text } = writeAs('summary', ordered, context.warn);
    const value = toGraph(sequences, found, described, !found.complete);
    return {
      ...result,
      value,
      presentation: { type: 'text', format: 'summary', text, fallback: true },
    };
  }
  if (only > clusters.length) {
    throw new InputError(
      `There is no cluster ${only}.`,
      `Give -only a number up to ${clusters.length}.`,
    );
  }
  return { ...result, value: sequencesData(clusters[only - 1].map((record) => sequences[record])) };
}
