import { InputError } from '../src/core/model/errors';
import { wrapWorker, type WorkerHandle } from './handle';
import { endOfLife, holdForLife, uniqueName } from '../src/browser/lifeLock';
import { notLoaded } from '../src/browser/notLoaded';

interface LockMessage {
  lifeLock?: string;
}

/** In a worker: lets its handle notice if it ends without an error. */
export async function announceLife(): Promise<void> {
  const lifeLock = uniqueName('patina-worker');
  if (await holdForLife(lifeLock)) self.postMessage({ lifeLock } satisfies LockMessage);
}

function endedSilently(): Error {
  return new InputError(
    'The browser ended this work without saying why, most likely for lack of memory.',
    'Close other tabs and run it again, or give it less input.',
  );
}

export function browserHandle<Api>(worker: Worker, onDeath?: () => void): WorkerHandle<Api> {
  return wrapWorker({
    endpoint: worker,
    onDeath(listener) {
      const die = (error: Error): void => {
        listener(error);
        onDeath?.();
      };
      worker.addEventListener('error', (event) => {
        // It is reported through the call that it breaks off.
        event.preventDefault();
        // An error without a message is a script that did not load.
        die(event.message ? new Error(event.message) : notLoaded());
      });
      worker.addEventListener('message', ({ data }: MessageEvent<LockMessage>) => {
        if (!data.lifeLock) return;
        // If the lock cannot be asked for, errors are all there is to go by.
        endOfLife(data.lifeLock).then(
          () => die(endedSilently()),
          () => undefined,
        );
      });
    },
    terminate: () => worker.terminate(),
  });
}
