import type { BrowserWorker } from '../../../workers/browser.worker';
import type { WorkerHandle } from '../../../workers/handle';
import type { Task, TaskName } from '../../browser/tasks/registry';
import { unwrap, type Outcome } from '../../core/model/errors';
import { spawnWorker } from './spawn';

let shared: WorkerHandle<BrowserWorker> | undefined;

/** A worker that has died makes way for a new one. */
function backgroundWorker(): WorkerHandle<BrowserWorker> {
  const worker = (shared ??= spawnWorker(() => {
    if (shared === worker) shared = undefined;
    worker.terminate();
  }));
  return worker;
}

/** Runs a task of `src/browser/tasks/registry.ts` off the UI thread. */
export async function inBackground<Name extends TaskName>(
  name: Name,
  ...parameters: Parameters<Task<Name>>
): Promise<Awaited<ReturnType<Task<Name>>>> {
  const outcome = await backgroundWorker().call<Outcome<unknown>>((api) =>
    api.runTask(name, parameters),
  );
  return unwrap(outcome) as Awaited<ReturnType<Task<Name>>>;
}
