import type { MemoryHistory } from './history/memory';
import type { Shelf } from './shelf';

/** What takes the place of the browser's databases for one visit, where they cannot be used. */
export interface StandIns {
  history?: MemoryHistory;
  shelf?: Shelf;
}

let chosen: Promise<StandIns> = Promise.resolve({});

/** The page decides once, and tells each worker before it gives it work. */
export function setStandIns(standIns: StandIns | Promise<StandIns>): void {
  chosen = Promise.resolve(standIns);
}

export const standIns = (): Promise<StandIns> => chosen;
