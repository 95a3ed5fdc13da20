import { getJson, putJson, type ByteStore } from '../byteStore';
import { sleep } from '../http';

/** Where a dead tab's claim cannot be told from a live one's, silence for this long settles it. */
const SILENT_MS = 180_000;

async function isFirst(byteStore: ByteStore, own: string): Promise<boolean> {
  for (const name of await byteStore.list('turns')) {
    if (name >= own) continue;
    const seen = (await getJson<number>(byteStore, `turns/${name}`)) ?? 0;
    if (Date.now() - seen < SILENT_MS && (await byteStore.isClaimed(name))) return false;
    await byteStore.remove(`turns/${name}`);
  }
  return true;
}

/**
 * Runs `work` once no earlier step, tab or process of this user is running its own. Claims are
 * named by their time, which gives the order. `work` calls `beat` now and then to keep its place.
 */
export function runWhenFirst<T>(
  byteStore: ByteStore,
  pollMs: number,
  waiting: () => void,
  work: (beat: () => Promise<void>) => Promise<T>,
): Promise<T> {
  return byteStore.claim(async (own) => {
    const beat = (): Promise<void> => putJson(byteStore, `turns/${own}`, Date.now());
    try {
      await beat();
      // Long enough for one who started a moment earlier to show up.
      await sleep(pollMs / 10);
      while (!(await isFirst(byteStore, own))) {
        waiting();
        await Promise.all([beat(), sleep(pollMs)]);
      }
      return await work(beat);
    } finally {
      await byteStore.remove(`turns/${own}`);
    }
  });
}
