/**
 * A browser tells nobody when a tab or a worker ends without an error. So each holds a lock for
 * as long as it lives, and whoever gets that lock knows that it is gone.
 */

/** False where there are no locks: over plain HTTP, and where the browser refuses storage. */
export function holdForLife(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(false);
    const hold = (): Promise<never> => new Promise(() => resolve(true));
    navigator.locks.request(name, hold).catch(() => resolve(false));
  });
}

/** Waits for the end of one that holds its lock already. */
export function endOfLife(name: string): Promise<void> {
  return navigator.locks.request(name, () => undefined);
}

export function uniqueName(prefix: string): string {
  return [prefix, ...crypto.getRandomValues(new Uint32Array(2))].join('-');
}
