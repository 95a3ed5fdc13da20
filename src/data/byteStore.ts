/** Bytes under keys such as `catalog/swissprot`: files under Node, IndexedDB in the browser. */
export interface ByteStore {
  get(key: string): Promise<Uint8Array | undefined>;
  /** All or nothing. A full disk gives an `InputError`. */
  put(key: string, bytes: Uint8Array): Promise<void>;
  /** The names directly under a folder key. */
  list(folder: string): Promise<string[]>;
  /** Removes a key and all that is under it. */
  remove(key: string): Promise<void>;
  /** Gives `work` a new folder name, which counts as claimed while it runs. */
  claim<T>(work: (name: string) => Promise<T>): Promise<T>;
  /** False once the claim's tab or process is gone, however it ended. */
  isClaimed(name: string): Promise<boolean>;
}

export async function getJson<T>(byteStore: ByteStore, key: string): Promise<T | undefined> {
  const bytes = await byteStore.get(key);
  return bytes && (JSON.parse(new TextDecoder().decode(bytes)) as T);
}

export function putJson(byteStore: ByteStore, key: string, value: unknown): Promise<void> {
  return byteStore.put(key, new TextEncoder().encode(JSON.stringify(value)));
}

/** The first path step of each key under a folder, once each. */
export function namesUnder(folder: string, keys: readonly string[]): string[] {
  const under = keys.filter((key) => key.startsWith(`${folder}/`));
  return [...new Set(under.map((key) => key.slice(folder.length + 1).split('/')[0]))];
}

export function memoryByteStore(): ByteStore {
  const values = new Map<string, Uint8Array>();
  const claimed = new Set<string>();
  let claims = 0;
  return {
    get: (key) => Promise.resolve(values.get(key)),
    put: (key, bytes) => Promise.resolve(void values.set(key, bytes)),
    list: (folder) => Promise.resolve(namesUnder(folder, [...values.keys()])),
    remove(key) {
      for (const each of values.keys()) if (`${each}/`.startsWith(`${key}/`)) values.delete(each);
      return Promise.resolve();
    },
    claim(work) {
      const name = String(++claims).padStart(9, '0');
      claimed.add(name);
      return work(name).finally(() => claimed.delete(name));
    },
    isClaimed: (name) => Promise.resolve(claimed.has(name)),
  };
}
