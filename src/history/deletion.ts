/**
 * A deleted node loses its value. The node itself stays for as long as another links to it, so that
 * the methods text of the other is still complete.
 */
import { isActive } from '../core/model/job';
import { consult, transact } from './database';
import { withDescription } from './methods';
import { getNodes, getUsers, putNode } from './nodes';
import { isPurged, listNeeded, listPrerequisites, listTargets, type HistoryNode } from './records';
import type { Transaction } from './stores';

/** The nodes that used some of these, directly or through deleted nodes, and are not deleted. */
export function findDependents(labels: readonly string[]): Promise<HistoryNode[]> {
  return consult(async (transaction) => {
    const deleted = new Set(labels);
    const dependents = new Map<string, HistoryNode>();
    for (const label of deleted) {
      for (const user of await getUsers(transaction, label)) {
        if (user.deleted) deleted.add(user.label);
        if (!deleted.has(user.label)) dependents.set(user.label, user);
      }
    }
    return [...dependents.values()].sort((a, b) => a.created - b.created);
  });
}

async function deleteValue(transaction: Transaction, label: string): Promise<void> {
  await transaction.objectStore('values').delete(label);
  await transaction.objectStore('views').delete(label);
}

/**
 * Deletes nodes, with the inputs and runs that only they used, and gives the descriptions that must
 * be written in place of those that are still linked to.
 */
async function deleteNodes(
  transaction: Transaction,
  labels: readonly string[],
): Promise<HistoryNode[]> {
  const store = transaction.objectStore('nodes');
  const chosen = new Set<string>();
  for (const { label, type } of await getNodes(transaction, labels)) {
    // Another tab may just have started a step on an input that was unused.
    const users = type === 'input' ? await getUsers(transaction, label) : [];
    if (!users.flatMap(listNeeded).includes(label)) chosen.add(label);
  }
  const inputs = new Set<string>();
  const queue = [...chosen];
  for (const label of queue) {
    const node = await store.get(label);
    if (!node) continue;
    const goes =
      chosen.has(label) || isPurged(node) || (node.type === 'input' && inputs.has(label));
    if (!goes || (await getUsers(transaction, label)).length) continue;
    await store.delete(label);
    await deleteValue(transaction, label);
    queue.push(...listTargets(node));
    if (node.type !== 'step') continue;
    for (const target of listPrerequisites(node)) inputs.add(target);
    if (!(await store.index('run').getAll(node.run)).length)
      await transaction.objectStore('runs').delete(node.run);
  }
  const descriptions: HistoryNode[] = [];
  for (const node of await getNodes(transaction, [...chosen])) {
    descriptions.push(await toPurged(transaction, node));
    await deleteValue(transaction, node.label);
  }
  return descriptions;
}

export async function toPurged(transaction: Transaction, node: HistoryNode): Promise<HistoryNode> {
  const purged = { ...(await withDescription(transaction, node)), deleted: true, owner: undefined };
  return purged.type === 'step' && isActive(purged) ? { ...purged, status: 'cancelled' } : purged;
}

const putNodes = (transaction: Transaction, nodes: readonly HistoryNode[]): Promise<unknown> =>
  Promise.all(nodes.map((node) => putNode(transaction, node)));

/**
 * Deletes nodes permanently. A browser whose quota is full allows deleting but not writing. This
 * then only deletes, and gives the descriptions that `keepDescriptions` must write once there is room.
 */
export function purgeNodes(labels: readonly string[]): Promise<HistoryNode[]> {
  return transact(async (transaction) =>
    putNodes(transaction, await deleteNodes(transaction, labels)),
  ).then(
    () => [],
    () => transact((transaction) => deleteNodes(transaction, labels)),
  );
}

export async function keepDescriptions(nodes: readonly HistoryNode[]): Promise<void> {
  await transact((transaction) => putNodes(transaction, nodes));
}

/** Settles what a closed tab left: its steps are interrupted, and its deletions become permanent. */
export function settleTabRows(owner: string): Promise<void> {
  return transact(async (transaction) => {
    const owned = await transaction.objectStore('nodes').index('owner').getAll(owner);
    const deleted = owned.flatMap((node) => (node.deleted ? node.label : []));
    await putNodes(transaction, await deleteNodes(transaction, deleted));
    for (const node of owned) {
      if (node.type === 'step' && !node.deleted && isActive(node))
        await putNode(transaction, { ...node, status: 'interrupted', owner: undefined });
    }
  });
}
