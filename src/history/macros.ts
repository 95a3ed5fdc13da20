import type { NamedMacro } from '../core/macro/standard';
import { consult, transact } from './database';

export function readMacros(): Promise<NamedMacro[]> {
  return consult((transaction) => transaction.objectStore('macros').getAll());
}

/** Replaces a macro of the same name in any case, since calls ignore case. */
export function saveMacro(macro: NamedMacro): Promise<void> {
  return transact(async (transaction) => {
    const store = transaction.objectStore('macros');
    const wanted = macro.name.toLowerCase();
    const same = (await store.getAllKeys()).find((name) => name.toLowerCase() === wanted);
    if (same) await store.delete(same);
    await store.put(macro);
  });
}

export function deleteMacro(name: string): Promise<void> {
  return transact((transaction) => transaction.objectStore('macros').delete(name));
}
