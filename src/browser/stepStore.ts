import type { IDBPDatabase } from 'idb';
import { heldFile, type HeldFile, type Store } from '../core/model/files';
import { refusesBlobs } from './blobFallback';
import { connector, explainQuota } from './indexedDb';

const PIECES = 'pieces';

const open = connector('patina-resume', [(created) => void created.createObjectStore(PIECES)]);

function withDatabase<T>(use: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  return open().then(use).catch(explainQuota);
}

async function find(database: IDBPDatabase, key: string): Promise<HeldFile | undefined> {
  const content = (await database.get(PIECES, key)) as Blob | Uint8Array | undefined;
  if (content instanceof Blob) return { path: key, size: content.size, content };
  return content && heldFile(key, content);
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
      await database
        .put(PIECES, content, key)
        .catch((error: Error) =>
          refusesBlobs(error) ? database.put(PIECES, bytes, key) : Promise.reject(error),
        );
      // The blob that is read back lies on the disk, and the one above in memory.
      return (await find(database, key)) ?? heldFile(key, bytes);
    }),
  keepOnly: (keys) =>
    withDatabase(async (database) => {
      const { store, done } = database.transaction(PIECES, 'readwrite');
      const stale = (await store.getAllKeys()).filter((key) => !keys.has(key as string));
      await Promise.all([...stale.map((key) => store.delete(key)), done]);
    }),
};
