import type { Data } from '../core/model/data';
import type { Output } from '../core/model/output';
import { consult } from './database';
import { listNames } from './links';
import { describeGiven, describeMethods, type Methods } from './methodsText';
import { getLineage, toHistory } from './nodes';
import { getParts, type HistoryNode } from './records';
import type { Transaction } from './stores';

/** A node with all that the methods text needs of its value, so that the value can be deleted. */
export async function withDescription(
  transaction: Transaction,
  node: HistoryNode,
): Promise<HistoryNode> {
  const isNeeded = node.type === 'step' || (node.kind ?? 'names') === 'names';
  const stored = isNeeded && (await transaction.objectStore('values').get(node.label));
  if (!stored) return node;
  if (node.type === 'step') {
    const { provenance, notes } = stored as Output;
    return { ...node, report: { provenance, notes } };
  }
  const parts = getParts(stored);
  if (!listNames(parts).length) return node;
  // Labels mean nothing to a reader. The text describes their targets instead.
  const labels = new Set(node.links.flatMap((link) => (link.type === 'name' ? link.names : [])));
  const rest = parts.flatMap((part): Data | [] => {
    if (part.kind !== 'names') return part;
    const names = part.names.filter((name) => !labels.has(name));
    return names.length ? { ...part, names } : [];
  });
  return { ...node, summary: rest.length ? describeGiven(rest) : '' };
}

/** Covers these outputs and all that they used, through links of any type, deleted or not. */
export function composeMethods(labels: readonly string[]): Promise<Methods> {
  return consult(async (transaction) => {
    const nodes: HistoryNode[] = [];
    for (const node of await getLineage(transaction, labels))
      nodes.push(await withDescription(transaction, node));
    const { inputs, rows } = toHistory(nodes);
    const steps = rows.flatMap(({ label, links, report }) =>
      report ? { label, links, ...report } : [],
    );
    return describeMethods({ given: inputs, steps: steps.reverse() });
  });
}
