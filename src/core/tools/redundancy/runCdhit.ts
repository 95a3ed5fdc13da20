import { greedyClusters } from '../../methods/cull/clusters';
import { describeRule } from '../../methods/cull/rule';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import { plainText, type Sequences } from '../../model/data';
import type { ToolResult } from '../../model/output';
import type { SimilarityRule } from '../../model/similarity';
import { count } from '../../model/words';
import { reasonsTable, toRemoval } from './reasons';
import { takeSubset } from '../../methods/columns/subset';
import type { CdhitOptions } from './cdhit';

/** 0.57 is not 57 hundredths in binary. */
const percent = (share: number): number => Number((100 * share).toPrecision(12));

export async function runCdhit(
  input: Sequences | Alignment,
  options: CdhitOptions,
  context: RunContext,
): Promise<ToolResult> {
  const { sequences } = input;
  const rule: SimilarityRule = {
    identity: percent(options.c),
    denominator: 'shorter',
    evalue: Infinity,
    columns: 0,
    shorterCoverage: percent(options.aS),
    longerCoverage: percent(options.aL),
    // A contained sequence covers the longer one by their ratio of lengths, so -aL limits that too.
    lengthRatio: percent(Math.max(options.s, options.aL)),
    exact: options.exact,
  };
  const assignTo = options.g ? 'closest' : 'best';
  const { clusters, resembles } = await greedyClusters(sequences, { rule }, assignTo, context);

  const clstr = clusters.map((members, cluster) => {
    const lines = members
      .toSorted((a, b) => a - b)
      .map((record, place) => {
        const { id, residues } = sequences[record];
        const like = resembles[record];
        return `${place}\t${residues.length}aa, >${id}... ${like ? `at ${like.identity.toFixed(2)}%` : '*'}\n`;
      });
    return `>Cluster ${cluster}\n${lines.join('')}`;
  });
  const removals = sequences.flatMap((sequence, record) => {
    const like = resembles[record];
    return like ? toRemoval(sequence, like, sequences) : [];
  });
  const kept = [...sequences.keys()].filter((record) => !resembles[record]);
  return {
    value: takeSubset(input, kept, context.warn),
    method: "Greedy incremental clustering by CD-HIT's rule, on Patina's alignments",
    notes: [
      `Kept ${clusters.length} of ${count(sequences.length, 'sequence')}, one for each cluster.`,
      describeRule(rule),
    ],
    sides: [
      { name: 'Clusters.clstr', value: plainText(clstr.join('')) },
      { name: 'Reasons.tsv', value: reasonsTable(removals) },
    ],
  };
}
