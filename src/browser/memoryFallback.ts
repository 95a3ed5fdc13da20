import type { MemoryHistory } from '../history/memory';
import type { ByteStore } from '../data/byteStore';

/** What takes the place of the browser's databases for one visit, where they cannot be used. */
export interface MemoryFallback {
  history?: MemoryHistory;
  byteStore?: ByteStore;
}

let chosen: Promise<MemoryFallback> = Promise.resolve({});

/** The page decides once, and tells each worker before it gives it work. */
export function setMemoryFallback(fallback: MemoryFallback | Promise<MemoryFallback>): void {
  chosen = Promise.resolve(fallback);
}

export const getMemoryFallback = (): Promise<MemoryFallback> => chosen;
