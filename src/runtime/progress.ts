import type { Progress } from '../core/model/context';

const INTERVAL_MS = 100;

/** Passes progress on at most ten times a second, so that hot loops may report freely. */
export function throttle(report: Progress): Progress {
  let last = -Infinity;
  return (fraction, activity) => {
    const now = performance.now();
    if (now - last < INTERVAL_MS) return;
    last = now;
    report(fraction, activity);
  };
}

/** Seconds left if the pace so far holds; nothing until there is enough to go by. */
export function secondsLeft(fraction: number, elapsedSeconds: number): number | undefined {
  if (fraction < 0.02 || elapsedSeconds < 1) return undefined;
  return (elapsedSeconds * (1 - fraction)) / fraction;
}
