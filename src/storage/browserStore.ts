import { openDB, type IDBPDatabase } from 'idb';
import { InputError } from '../model/errors';
import type { HeldFile, Store } from '../model/files';

const PIECES = 'pieces';

async function withDatabase<T>(use: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  const database = await openDB('patina-resume', 1, {
    upgrade: (opened) => void opened.createObjectStore(PIECES),
  });
  try {
    return await use(database);
  } catch (error) {
    if ((error as DOMException | null)?.name !== 'QuotaExceededError') throw error;
    throw new InputError(
      'The browser has no more room for this site.',
      'Delete rows of the history or a library and run it again, or use the command line.',
    );
  } finally {
    database.close();
  }
}

async function find(database: IDBPDatabase, key: string): Promise<HeldFile | undefined> {
  const content = (await database.get(PIECES, key)) as Blob | undefined;
  return content && { path: key, size: content.size, content };
}

/**
 * The page's one store. The history keeps its own copy of a result's files, so this holds nothing
 * but the means to resume, and may be emptied at any time.
 */
export const browserStore: Store = {
  get: (key) => withDatabase((database) => find(database, key)),
  put: (key, bytes) =>
    withDatabase(async (database) => {
      const content = new Blob([bytes as Uint8Array<ArrayBuffer>]);
      await database.put(PIECES, content, key);
      // The blob that is read back lies on the disk, and the one above in memory.
      return (await find(database, key)) ?? { path: key, size: content.size, content };
    }),
  keepOnly: (keys) =>
    withDatabase(async (database) => {
      const { store, done } = database.transaction(PIECES, 'readwrite');
      const stale = (await store.getAllKeys()).filter((key) => !keys.has(key as string));
      await Promise.all([...stale.map((key) => store.delete(key)), done]);
    }),
};
