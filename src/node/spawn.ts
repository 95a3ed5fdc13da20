import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { wrapWorker, type WorkerHandle } from '../../workers/handle';

/** The build leaves it beside the command. As a literal in the URL, it would become an asset. */
const SCRIPT = 'worker.js';

export function spawnNodeWorker<Api>(): WorkerHandle<Api> {
  // A program given as text has flags that no worker can start with.
  const inline = process.execArgv.some((flag) => flag.startsWith('--input-type'));
  const worker = new Worker(new URL(SCRIPT, import.meta.url), inline ? { execArgv: [] } : {});
  return wrapWorker({
    endpoint: nodeEndpoint(worker),
    onDeath: (listener) => worker.once('error', listener),
    terminate: () => void worker.terminate(),
  });
}
