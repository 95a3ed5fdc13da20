const CORES = navigator.hardwareConcurrency || 2;

/** Two at least, so that a long step never keeps a short one waiting. */
const MOST_AT_ONCE = Math.min(4, Math.max(2, CORES));

/** Beyond this, a copy of the shared data per worker costs more than the worker gains. */
const MOST_THREADS = 16;

/** What a step gets that runs alone. */
export const ALL_THREADS = Math.min(MOST_THREADS, CORES);

let taken = 0;
const waiting: (() => void)[] = [];

/** Runs `work` once a slot is free, with its share of the cores. */
export async function inSlot<T>(work: (threads: number) => Promise<T>): Promise<T> {
  // Even a free slot takes a turn, so that the calls of one stage count each other.
  await new Promise<void>((start) => {
    if (taken === MOST_AT_ONCE) return void waiting.push(start);
    taken++;
    start();
  });
  try {
    return await work(Math.min(MOST_THREADS, Math.ceil(CORES / taken)));
  } finally {
    const next = waiting.shift();
    if (next) next();
    else taken--;
  }
}
