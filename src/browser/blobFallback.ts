/** A private window of WebKit refuses Blobs in IndexedDB, so their bytes are stored instead. */
import type { Database, Transaction, Work } from '../history/stores';

/** WebKit gives its refusal no name of its own. */
export const refusesBlobs = (error: unknown): boolean =>
  error instanceof DOMException && error.message.includes('Blob');

type Write = (value: unknown, key?: string) => unknown;
type Convert = (blob: Blob) => unknown;

function replaceBlobs(value: unknown, convert: Convert): unknown {
  if (value instanceof Blob) return convert(value);
  if (Array.isArray(value)) return value.map((item) => replaceBlobs(item, convert));
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const fields = Object.entries(value).map(([key, field]) => [key, replaceBlobs(field, convert)]);
  return Object.fromEntries(fields);
}

function convertWrites(transaction: Transaction, convert: Convert): Transaction {
  const get = (store: Record<'put' | 'add', Write>, method: 'put' | 'add'): unknown =>
    ['put', 'add'].includes(method)
      ? (value: unknown, key?: string) => store[method](replaceBlobs(value, convert), key)
      : store[method].bind(store);
  return { objectStore: (name) => new Proxy(transaction.objectStore(name), { get } as object) };
}

/** A transaction cannot wait for a Blob to be read. So one attempt only finds them, and is undone. */
export function withBlobFallback(database: Database): Database {
  return async <T>(mode: Parameters<Database>[0], work: Work<T>): Promise<T> => {
    try {
      return await database(mode, work);
    } catch (refusal) {
      if (!refusesBlobs(refusal)) throw refusal;
      const contents = new Map<Blob, Uint8Array | undefined>();
      await database(mode, async (transaction) => {
        await work(convertWrites(transaction, (blob) => contents.set(blob, undefined).size));
        throw refusal;
      }).catch(() => undefined);
      for (const blob of contents.keys())
        contents.set(blob, new Uint8Array(await blob.arrayBuffer()));
      return database(mode, (transaction) =>
        work(convertWrites(transaction, (blob) => contents.get(blob) ?? blob)),
      );
    }
  };
}
