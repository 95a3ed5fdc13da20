/** The history in IndexedDB, or in the page's memory where IndexedDB cannot be used. */
import { transactInMemory } from '../history/memory';
import { KEY_FIELDS, type Database, type StoreName, type Transaction } from '../history/stores';
import { connector, explainQuota, type Migrations } from './indexedDb';
import { getMemoryFallback } from './memoryFallback';
import { withBlobFallback } from './blobFallback';

const creating =
  (...names: StoreName[]): Migrations[number] =>
  (database) => {
    for (const name of names) database.createObjectStore(name, { keyPath: KEY_FIELDS[name] });
  };

const MIGRATIONS: Migrations = [
  creating('inputs', 'rows', 'macros', 'values', 'counters'),
  creating('attachments'),
  creating('views'),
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
