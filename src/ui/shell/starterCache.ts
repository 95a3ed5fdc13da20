/**
 * Most of the starter structures are too many for a first visit to wait for. They are fetched
 * later, one at a time, into the cache from which the service worker answers for them.
 */
import { STRUCTURE_INDEX } from '../../data/libraries/starters';

/** As vite.config.ts names it. */
const STARTER_CACHE = 'starter-structures';

/** A visitor who only looks in is gone by then. */
const DELAY_MS = 30_000;

export async function cacheStarterStructures(): Promise<void> {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  if (connection?.saveData) return;
  await new Promise((resolve) => setTimeout(resolve, DELAY_MS));
  const index = new URL(`libraries/${STRUCTURE_INDEX}`, document.baseURI);
  const paths = (await (await fetch(index)).text()).split('\n');
  const cache = await caches.open(STARTER_CACHE);
  for (const path of paths.filter((each) => each.includes('more/'))) {
    const address = new URL(`libraries/${path}`, document.baseURI);
    if (!(await cache.match(address))) await cache.add(address);
  }
}
