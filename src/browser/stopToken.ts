/**
 * A flag that a busy worker can read without shared memory: a blob URL, revoked to stop it.
 * Terminating is not enough, since Chromium lets a busy worker run on for two seconds.
 */
export type StopToken = string;

export function createStopToken(): StopToken {
  return URL.createObjectURL(new Blob());
}

export function stop(token: StopToken): void {
  URL.revokeObjectURL(token);
}

/** Blocks for about a millisecond. Only for workers. */
export function isStopped(token: StopToken): boolean {
  const request = new XMLHttpRequest();
  request.open('GET', token, false);
  try {
    request.send();
    return false;
  } catch {
    return true;
  }
}
