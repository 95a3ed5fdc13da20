import type { Database, Transaction, Work } from './stores';

let perform: Database = () => Promise.reject(new Error('The host has not set a database.'));

/** A host calls this once on each thread, before anything reads or writes the history. */
export function setHistoryDatabase(database: Database): void {
  perform = database;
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
  letter: 'I' | 'O' | 'P',
  count: number,
): Promise<string[]> {
  const counters = transaction.objectStore('counters');
  const last = (await counters.get(letter)) ?? 0;
  await counters.put(last + count, letter);
  return Array.from({ length: count }, (_, index) => `${letter}${last + index + 1}`);
}
