/**
 * The history of one visit, for when the browser's database cannot be used. The page holds it, and
 * its workers call in. A transaction takes no lock, which a cancelled worker would never give back:
 * it gathers its writes, and starts again if another's came first.
 */
import { KEY_FIELDS, type ObjectStore, type StoreName, type Transaction } from './stores';

/** By key. Among writes, a key without a value is a deletion. */
type Contents = Map<string, unknown>;

/** A field, and a value that it must be or contain. This does the work of an index. */
type Match = [field: string, value: string];

const matches = (record: unknown, match?: Match): boolean =>
  match
    ? [(record as Record<string, unknown> | undefined)?.[match[0]]].flat().includes(match[1])
    : record !== undefined;

const listKeys = (contents: Contents, match?: Match): string[] =>
  [...contents.keys()].filter((key) => matches(contents.get(key), match));

export interface MemoryHistory {
  revision(): Promise<number>;
  get(store: StoreName, key: string): Promise<unknown>;
  keys(store: StoreName, match?: Match): Promise<string[]>;
  /** Writes all, or nothing if the history has changed since `revision`. */
  commit(revision: number, writes: Map<StoreName, Contents>): Promise<boolean>;
}

function contentsIn(stores: Map<StoreName, Contents>, name: StoreName): Contents {
  const contents = stores.get(name) ?? new Map<string, unknown>();
  stores.set(name, contents);
  return contents;
}

export function memoryHistory(): MemoryHistory {
  const stores = new Map<StoreName, Contents>();
  let latest = 0;
  return {
    revision: () => Promise.resolve(latest),
    get: (store, key) => Promise.resolve(stores.get(store)?.get(key)),
    keys: (store, match) => Promise.resolve(listKeys(contentsIn(stores, store), match)),
    commit(revision, writes) {
      if (revision !== latest) return Promise.resolve(false);
      for (const [name, written] of writes) {
        for (const [key, value] of written) {
          if (value === undefined) stores.get(name)?.delete(key);
          else contentsIn(stores, name).set(key, value);
          latest++;
        }
      }
      return Promise.resolve(true);
    },
  };
}

function storeOver<Value>(
  memory: MemoryHistory,
  name: StoreName,
  written: Contents,
): ObjectStore<Value> {
  const makeKey = (value: Value): string =>
    (value as Record<string, string>)[KEY_FIELDS[name] as string];
  async function findKeys(match?: Match): Promise<string[]> {
    const unchanged = (await memory.keys(name, match)).filter((key) => !written.has(key));
    return [...unchanged, ...listKeys(written, match)].sort();
  }
  async function findAll(match?: Match): Promise<Value[]> {
    const values = await Promise.all((await findKeys(match)).map((key) => store.get(key)));
    return values.filter((value) => value !== undefined);
  }
  const store: ObjectStore<Value> = {
    get: async (key) =>
      (written.has(key) ? written.get(key) : await memory.get(name, key)) as Value,
    getAllKeys: findKeys,
    getAll: findAll,
    index: (field) => ({ getAll: (value) => findAll([field, value]) }),
    put(value, key = makeKey(value)) {
      written.set(key, value);
      return Promise.resolve(key);
    },
    async add(value, key = makeKey(value)) {
      if ((await store.get(key)) !== undefined)
        throw new Error(`The store ${name} already has ${key}.`);
      return store.put(value, key);
    },
    delete: (key) => Promise.resolve(void written.set(key, undefined)),
  };
  return store;
}

export async function transactInMemory<T>(
  memory: MemoryHistory,
  change: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  for (;;) {
    const revision = await memory.revision();
    const writes = new Map<StoreName, Contents>();
    try {
      const result = await change({
        objectStore: (name) => storeOver(memory, name, contentsIn(writes, name)),
      });
      if (await memory.commit(revision, writes)) return result;
    } catch (error) {
      // Otherwise the fault may only come from having read both before and after another's writes.
      if ((await memory.revision()) === revision) throw error;
    }
  }
}
