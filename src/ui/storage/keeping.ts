/** Where this visit's work is kept: in the browser's databases, or failing that in the page. */
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { browserHistory, openHistory } from '../../browser/historyDatabase';
import { setHistoryDatabase } from '../../history/database';
import { memoryHistory } from '../../history/memory';
import { isNewer, isNotConverted } from '../../browser/indexedDb';
import { memoryByteStore } from '../../data/byteStore';
import { setMemoryFallback, type MemoryFallback } from '../../browser/memoryFallback';
import { preferences } from '../state/preferences';

/** Why the history lasts for this visit only, where it does. */
export const useKeeping = create<{ obstacle?: 'refused' | 'newer' | 'unconverted' }>(() => ({}));

async function chooseFallback(): Promise<MemoryFallback> {
  try {
    await openHistory();
    return {};
  } catch (error) {
    const obstacle = isNewer(error) ? 'newer' : isNotConverted(error) ? 'unconverted' : 'refused';
    useKeeping.setState({ obstacle });
    // Where only the history cannot be opened, the user's libraries and settings can still be used.
    return {
      history: memoryHistory(),
      byteStore: obstacle === 'refused' ? memoryByteStore() : undefined,
    };
  }
}

/** Comes before anything reads or writes. */
export function chooseStorage(): void {
  setHistoryDatabase(browserHistory);
  setMemoryFallback(chooseFallback());
}

/**
 * Safari, like every browser on iOS, deletes a site's storage after seven days without a visit.
 * An installed app is exempt. Chromium also calls itself AppleWebKit.
 */
export const STORAGE_EXPIRES =
  /AppleWebKit/.test(navigator.userAgent) &&
  !/Chrom(e|ium)\//.test(navigator.userAgent) &&
  !matchMedia('(display-mode: standalone)').matches;

/** The user has read the warning about that. Safari deletes this too, so it then shows again. */
export const useExpiryRead = create(
  persist(() => ({ read: false }), { name: 'patina-expiry', version: 1, storage: preferences() }),
);

let asked = false;

/** Asks the browser not to clear the site's data when the disk fills up. Some ask the user in turn. */
export async function askToPersist(again = false): Promise<boolean> {
  if (asked && !again) return false;
  asked = true;
  return (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}

export interface Usage {
  /** Bytes, the offline copy of the site included. */
  used: number;
  quota: number;
  persistent: boolean;
}

/** Nothing where the browser does not tell, as over plain HTTP. */
export async function readUsage(): Promise<Usage | null> {
  try {
    const { usage: used = 0, quota = 0 } = await navigator.storage.estimate();
    return { used, quota, persistent: await navigator.storage.persisted() };
  } catch {
    return null;
  }
}
