import { connector, explainQuota } from './indexedDb';
import { namesUnder, type ByteStore } from '../data/byteStore';
import { getMemoryFallback } from './memoryFallback';

const STORE = 'shelf';
const DAY_MS = 86_400_000;

/** `0` is the character after `/`. */
const under = (folder: string): IDBKeyRange =>
  IDBKeyRange.bound(`${folder}/`, `${folder}0`, false, true);

type Contents = Pick<ByteStore, 'get' | 'put' | 'list' | 'remove'>;

function openContents(database: string): Contents {
  const open = connector(database, [(created) => void created.createObjectStore(STORE)]);
  return {
    get: async (key) => (await open()).get(STORE, key) as Promise<Uint8Array | undefined>,
    put: async (key, bytes) =>
      void (await (await open()).put(STORE, bytes, key).catch(explainQuota)),
    async list(folder) {
      const keys = await (await open()).getAllKeys(STORE, under(folder));
      return namesUnder(folder, keys as string[]);
    },
    async remove(key) {
      const { store, done } = (await open()).transaction(STORE, 'readwrite');
      await Promise.all([store.delete(key), store.delete(under(key)), done]);
    },
  };
}

/** There are none over plain HTTP, nor where the browser refuses storage. */
async function usableLocks(): Promise<LockManager | undefined> {
  return (await getMemoryFallback()).byteStore ? undefined : globalThis.navigator?.locks;
}

/** A byte store in IndexedDB, for the page and its workers. */
export function browserByteStore(database = 'patina-libraries'): ByteStore {
  const stored = openContents(database);
  const contents = async (): Promise<Contents> => (await getMemoryFallback()).byteStore ?? stored;
  return {
    get: async (key) => (await contents()).get(key),
    put: async (key, bytes) => (await contents()).put(key, bytes),
    list: async (folder) => (await contents()).list(folder),
    remove: async (key) => (await contents()).remove(key),
    async claim(work) {
      const name = `${Date.now()}-${Math.random().toString(36).slice(2, 10)}`;
      const locks = await usableLocks();
      return locks ? await locks.request(`${database}/${name}`, () => work(name)) : work(name);
    },
    async isClaimed(name) {
      const locks = await usableLocks();
      if (!locks) return Date.now() - parseInt(name) < DAY_MS;
      const { held = [] } = await locks.query();
      return held.some((lock) => lock.name === `${database}/${name}`);
    },
  };
}
