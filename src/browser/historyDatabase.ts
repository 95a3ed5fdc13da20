/** The history in IndexedDB, or in the page's memory where IndexedDB cannot be used. */
import type { IDBPDatabase } from 'idb';
import { transactInMemory } from '../history/memory';
import { putNode } from '../history/nodes';
import { getParts, type StoredValue } from '../history/records';
import type { Database, Transaction } from '../history/stores';
import { upgradeNodes, type OldInput, type OldNode, type OldRow } from '../history/version1';
import { connector, explainQuota, type Migrations, type Upgrade } from './indexedDb';
import { getMemoryFallback } from './memoryFallback';
import { withBlobFallback } from './blobFallback';

/** Version 3 replaces inputs and rows by linked nodes. The values are not written again. */
async function addGraph(database: IDBPDatabase, transaction: Upgrade): Promise<void> {
  const store = database.createObjectStore('nodes', { keyPath: 'label' });
  for (const field of ['run', 'project', 'owner']) store.createIndex(field, field);
  store.createIndex('targets', 'targets', { multiEntry: true });
  database.createObjectStore('runs', { keyPath: 'id' }).createIndex('project', 'project');
  database.createObjectStore('projects', { keyPath: 'id' });
  database.createObjectStore('views');

  const rows = (await transaction.objectStore('rows').getAll()) as OldRow[];
  const old: OldNode[] = rows.map((row) => ({ row }));
  for (const input of (await transaction.objectStore('inputs').getAll()) as OldInput[]) {
    // Only names can hold a link, so an input of another kind is not loaded.
    const mayHaveNames = (input.kind ?? 'names') === 'names';
    const value =
      mayHaveNames && ((await transaction.objectStore('values').get(input.label)) as StoredValue);
    old.push({ input, parts: value ? getParts(value).filter(({ kind }) => kind === 'names') : [] });
  }
  const graph = transaction as unknown as Transaction;
  const [I, O] = await Promise.all(
    ['I', 'O'].map((letter) => graph.objectStore('counters').get(letter)),
  );
  const { nodes, runs } = upgradeNodes(old, { I, O });
  await Promise.all(nodes.map((node) => putNode(graph, node)));
  await Promise.all(runs.map((run) => graph.objectStore('runs').add(run)));
  for (const name of ['inputs', 'rows']) database.deleteObjectStore(name);
}

const MIGRATIONS: Migrations = [
  (database) => {
    for (const name of ['inputs', 'rows']) database.createObjectStore(name, { keyPath: 'label' });
    database.createObjectStore('macros', { keyPath: 'name' });
    for (const name of ['values', 'counters']) database.createObjectStore(name);
  },
  (database) => void database.createObjectStore('attachments'),
  addGraph,
];

export const openHistory = connector('patina-history', MIGRATIONS);

export const browserHistory: Database = withBlobFallback(async (mode, work) => {
  const { history } = await getMemoryFallback();
  if (history) return transactInMemory(history, work);
  const database = await openHistory();
  const transaction = database.transaction([...database.objectStoreNames], mode);
  try {
    const [result] = await Promise.all([work(transaction as Transaction), transaction.done]);
    return result;
  } catch (error) {
    if (!transaction.error) transaction.abort();
    return explainQuota(transaction.error ?? error);
  }
});
