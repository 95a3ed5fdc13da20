/** How the user left each result on the screen. An item is a result or one of its side results. */
import type { SavedView } from '../core/model/view';
import { consult, transact } from './database';

export async function readView(label: string, item: number): Promise<SavedView | undefined> {
  return (await consult((transaction) => transaction.objectStore('views').get(label)))?.[item];
}

/** Saves nothing if the result has been deleted in the meantime. */
export function saveView(label: string, item: number, view: SavedView): Promise<void> {
  return transact(async (transaction) => {
    const node = await transaction.objectStore('nodes').get(label);
    if (!node || node.deleted) return;
    const views = transaction.objectStore('views');
    await views.put({ ...(await views.get(label)), [item]: view }, label);
  });
}
