/** All that a page's origin keeps in IndexedDB and local storage, to JSON and back. */
import type { Page } from '@playwright/test';

/** The page must be on the origin. A value that JSON cannot hold becomes `{ $: type, … }`. */
export function dumpStorage(page: Page) {
  return page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    const base64 = (bytes) => btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join(''));
    async function encode(value) {
      if (value === undefined) return { $: 'undefined' };
      if (typeof value === 'number' && !Number.isFinite(value))
        return { $: 'number', text: `${value}` };
      if (value === null || typeof value !== 'object') return value;
      if (Array.isArray(value)) return Promise.all(value.map(encode));
      const $ = value.constructor.name;
      if (ArrayBuffer.isView(value))
        return {
          $,
          bytes: base64(new Uint8Array(value.buffer, value.byteOffset, value.byteLength)),
        };
      if (value instanceof Blob) {
        const { type, name, lastModified } = value as File;
        const bytes = base64(new Uint8Array(await value.arrayBuffer()));
        return { $, bytes, type, name, lastModified };
      }
      if ($ !== 'Object' || '$' in value) throw new Error(`The dump cannot hold this ${$}.`);
      const fields = Object.entries(value).map(async ([key, field]) => [key, await encode(field)]);
      return Object.fromEntries(await Promise.all(fields));
    }

    const databases = [];
    for (const { name, version } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      const stores = [];
      for (const storeName of database.objectStoreNames) {
        const store = database.transaction(storeName).objectStore(storeName);
        const indexes = [...store.indexNames].map((each) => {
          const { name, keyPath, unique, multiEntry } = store.index(each);
          return { name, keyPath, unique, multiEntry };
        });
        const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(done));
        const { keyPath, autoIncrement } = store;
        stores.push({
          name: storeName,
          keyPath,
          autoIncrement,
          indexes,
          keys,
          values: await encode(values),
        });
      }
      database.close();
      databases.push({ name, version, stores });
    }
    return JSON.stringify({ databases, localStorage: { ...localStorage } });
  });
}

/** The page must be on the origin, and Patina must not have run there yet. */
export function restoreStorage(page: Page, dump: string) {
  return page.evaluate(async (json) => {
    function decode(value) {
      if (value === null || typeof value !== 'object') return value;
      if (Array.isArray(value)) return value.map(decode);
      if (!value.$)
        return Object.fromEntries(
          Object.entries(value).map(([key, field]) => [key, decode(field)]),
        );
      if (value.$ === 'undefined') return undefined;
      if (value.$ === 'number') return Number(value.text);
      const bytes = Uint8Array.from(atob(value.bytes), (letter) => letter.charCodeAt(0));
      if (value.$ === 'File') return new File([bytes], value.name, value);
      return value.$ === 'Blob' ? new Blob([bytes], value) : new globalThis[value.$](bytes.buffer);
    }

    const dumped = JSON.parse(json);
    Object.assign(localStorage, dumped.localStorage);
    for (const { name, version, stores } of dumped.databases) {
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        for (const { name, keyPath, autoIncrement, indexes, keys, values } of stores) {
          const store = request.result.createObjectStore(name, { keyPath, autoIncrement });
          for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
          keys.forEach((key, i) => store.put(decode(values[i]), keyPath ? undefined : key));
        }
      };
      await new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result.close());
        request.onerror = () => reject(request.error);
      });
    }
  }, dump);
}
