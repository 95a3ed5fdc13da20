import { expose } from 'comlink';
import type { Progress } from '../src/core/model/context';
import { attempt, type Outcome } from '../src/core/model/errors';
import { setHistoryDatabase } from '../src/history/database';
import type { MemoryHistory } from '../src/history/memory';
import type { Imported } from '../src/data/libraries/importer';
import type { ByteStore } from '../src/data/byteStore';
import { setMemoryFallback } from '../src/browser/memoryFallback';
import { announceLife, browserHandle } from './browserHandle';
import type { BrowserStep } from '../src/browser/step';
import type { StepReport } from '../src/runtime/step';
import { createKernelHost, type KernelHost } from './kernelHost';
import { createPool } from './pool';
import type { LibraryRequest } from '../src/browser/tasks/libraries';
import { TASKS, type TaskName } from '../src/browser/tasks/registry';

/** One script serves every role, so that each tool's code is built and cached once. */
export interface BrowserWorker extends KernelHost {
  setMemoryFallback(history?: MemoryHistory, byteStore?: ByteStore): void;
  runStep(step: BrowserStep, report: StepReport): Promise<Outcome<void>>;
  /** Puts what `runStep` computed into the history. It may be tried until there is room. */
  storeStep(): Promise<Outcome<void>>;
  runImport(request: LibraryRequest, report: Progress): Promise<Outcome<Imported>>;
  runTask(name: TaskName, parameters: unknown[]): Promise<Outcome<unknown>>;
}

let store: () => Promise<void>;

const api: BrowserWorker = {
  ...createKernelHost(),
  setMemoryFallback: (history, byteStore) => setMemoryFallback({ history, byteStore }),
  runStep: (step, report) =>
    attempt(async () => {
      const pool = createPool(step.threads, () =>
        browserHandle<KernelHost>(new Worker(self.location.href, { type: 'module' })),
      );
      store = await (await import('../src/browser/step')).runBrowserStep(step, pool, report);
    }),
  storeStep: () => attempt(store),
  runImport: (request, report) =>
    attempt(async () =>
      (await import('../src/browser/tasks/libraries')).runImport(request, report),
    ),
  runTask: (name, parameters) =>
    attempt(async () => {
      const task = (await TASKS[name]()) as (...parameters: unknown[]) => unknown;
      return task(...parameters);
    }),
};

// Loaded on first use, because the workers of a pool never use the history.
setHistoryDatabase(async (mode, work) =>
  (await import('../src/browser/historyDatabase')).browserHistory(mode, work),
);
expose(api);
void announceLife();
