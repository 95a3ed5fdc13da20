/** How the user left each result on the screen. An item is a result or one of its side results. */
import type { SavedView } from '../core/model/view';
import { consult, transact } from './database';

export async function readView(label: string, item: number): Promise<SavedView | undefined> {
  return (await consult((transaction) => transaction.objectStore('views').get(label)))?.[item];
}

/** Saves nothing if the result has been removed in the meantime. */
export function saveView(label: string, item: number, view: SavedView): Promise<void> {
  return transact(async (transaction) => {
    const row = await transaction.objectStore('rows').get(label);
    if (!row && !(await transaction.objectStore('inputs').get(label))) return;
    const views = transaction.objectStore('views');
    await views.put({ ...(await views.get(label)), [item]: view }, label);
  });
}
