import { proxy } from 'comlink';
import type { BrowserWorker } from '../../../workers/browser.worker';
import { browserHandle } from '../../../workers/browserHandle';
import type { WorkerHandle } from '../../../workers/handle';
import { getMemoryFallback } from '../../browser/memoryFallback';

export function spawnWorker(onDeath?: () => void): WorkerHandle<BrowserWorker> {
  const worker = browserHandle<BrowserWorker>(
    new Worker(new URL('../../../workers/browser.worker.ts', import.meta.url), { type: 'module' }),
    onDeath,
  );
  const ready = getMemoryFallback().then(
    ({ history, byteStore }) =>
      history &&
      worker.call((api) => api.setMemoryFallback(proxy(history), byteStore && proxy(byteStore))),
  );
  return { ...worker, call: (use) => ready.then(() => worker.call(use)) };
}
