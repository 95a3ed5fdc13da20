import { proxy } from 'comlink';
import type { BrowserWorker } from '../../../workers/browser.worker';
import { browserHandle } from '../../../workers/browserHandle';
import type { WorkerHandle } from '../../../workers/handle';
import { standIns } from '../../storage/standIns';

export function spawnWorker(onDeath?: () => void): WorkerHandle<BrowserWorker> {
  const worker = browserHandle<BrowserWorker>(
    new Worker(new URL('../../../workers/browser.worker.ts', import.meta.url), { type: 'module' }),
    onDeath,
  );
  const ready = standIns().then(
    ({ history, shelf }) =>
      history && worker.call((api) => api.setStandIns(proxy(history), shelf && proxy(shelf))),
  );
  return { ...worker, call: (use) => ready.then(() => worker.call(use)) };
}
