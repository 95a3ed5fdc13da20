import { connector, explainQuota, type Migrations } from '../browser/indexedDb';
import { getMemoryFallback } from '../browser/memoryFallback';
import { transactInMemory } from './memory';
import { KEY_FIELDS, type StoreName, type Transaction } from './stores';

const creating =
  (...names: StoreName[]): Migrations[number] =>
  (database) => {
    for (const name of names) database.createObjectStore(name, { keyPath: KEY_FIELDS[name] });
  };

const MIGRATIONS: Migrations = [
  creating('inputs', 'rows', 'macros', 'values', 'counters'),
  creating('attachments'),
];

export const openHistory = connector('patina-history', MIGRATIONS);

type Work<T> = (transaction: Transaction) => Promise<T>;

async function perform<T>(mode: IDBTransactionMode, work: Work<T>): Promise<T> {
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
}

/**
 * Makes all the changes or none. `change` may await nothing but the transaction's requests, and
 * may be called more than once.
 */
export function transact<T>(change: Work<T>): Promise<T> {
  return perform('readwrite', change);
}

/** Reads the history as it stands at one moment. */
export function consult<T>(read: Work<T>): Promise<T> {
  return perform('readonly', read);
}

/** Reserves labels. Within a transaction, so that two tabs never get the same one. */
export async function takeLabels(
  transaction: Transaction,
  letter: 'I' | 'O',
  count: number,
): Promise<string[]> {
  const counters = transaction.objectStore('counters');
  const last = (await counters.get(letter)) ?? 0;
  await counters.put(last + count, letter);
  return Array.from({ length: count }, (_, index) => `${letter}${last + index + 1}`);
}
