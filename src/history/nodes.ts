/** Reads and writes the nodes of the graph, and follows their links in both directions. */
import { consult } from './database';
import { labelNumber, listTargets, type History, type HistoryNode, type Link } from './records';
import type { Transaction } from './stores';

export function putNode(transaction: Transaction, node: HistoryNode): Promise<string> {
  return transaction.objectStore('nodes').put({ ...node, targets: listTargets(node) });
}

/** In the order of the labels, without those that are missing. */
export async function getNodes(
  transaction: Transaction,
  labels: readonly string[],
): Promise<HistoryNode[]> {
  const nodes = await Promise.all(
    labels.map((label) => transaction.objectStore('nodes').get(label)),
  );
  return nodes.filter((node) => node !== undefined);
}

/** The nodes that link to a label. */
export function getUsers(transaction: Transaction, label: string): Promise<HistoryNode[]> {
  return transaction.objectStore('nodes').index('targets').getAll(label);
}

/** Some nodes, and all that they used through links of any type. Deleted nodes are among them. */
export async function getLineage(
  transaction: Transaction,
  labels: readonly string[],
): Promise<HistoryNode[]> {
  const wanted = new Set(labels);
  const nodes: HistoryNode[] = [];
  for (const label of wanted) {
    const node = await transaction.objectStore('nodes').get(label);
    if (!node) continue;
    nodes.push(node);
    for (const target of listTargets(node)) wanted.add(target);
  }
  return nodes;
}

/** Keeps the candidate links whose targets are in the history. */
export async function confirmLinks(transaction: Transaction, links: Link[]): Promise<Link[]> {
  const nodes = await getNodes(transaction, listTargets({ links }));
  return links.filter((link) => nodes.some((node) => node.label === link.target && !node.deleted));
}

export function findNode(label: string): Promise<HistoryNode | undefined> {
  return consult((transaction) => transaction.objectStore('nodes').get(label));
}

export function toHistory(nodes: readonly HistoryNode[]): History {
  const sorted = nodes.toSorted((a, b) => labelNumber(b.label) - labelNumber(a.label));
  return {
    inputs: sorted.filter((node) => node.type === 'input'),
    rows: sorted.filter((node) => node.type === 'step'),
  };
}

/** The nodes of one project, or of all projects. Deleted nodes are among them. */
export function readHistory(project?: string): Promise<History> {
  return consult(async (transaction) => {
    const nodes = transaction.objectStore('nodes');
    return toHistory(await (project ? nodes.index('project').getAll(project) : nodes.getAll()));
  });
}
