import type { Progress } from '../core/model/context';
import { Cancelled } from '../core/model/errors';
import { heldFile, type Store } from '../core/model/files';
import { describeData } from '../core/model/words';
import { browserResources } from './resources';
import { addServerOfTool } from './servers';
import { browserStore } from './stepStore';
import type { Row } from '../history/records';
import { addOutput, readStepInput } from '../history/values';
import { getMemoryFallback } from './memoryFallback';
import { execute } from '../core/tools/execute';
import { browserHandle } from '../../workers/browserHandle';
import { byteSize } from '../history/byteSize';
import type { KernelHost } from '../../workers/kernelHost';
import { createPool } from '../../workers/pool';
import { throttle } from '../runtime/progress';
import { isStopped, type StopToken } from './stopToken';

export interface BrowserStep {
  row: Row;
  threads: number;
  stopToken: StopToken;
}

export interface StepNews {
  fraction?: number;
  activity?: string;
  /** The seconds that one thread would need. */
  expected?: number;
}

export type StepReport = (news: StepNews) => void;

/** Where storage is refused, a step still makes its files, but cannot resume. */
const UNKEPT: Store = {
  get: () => Promise.resolve(undefined),
  put: (key, bytes) => Promise.resolve(heldFile(key, bytes)),
  keepOnly: () => Promise.resolve(),
};

function stoppable(token: StopToken, report: StepReport): Progress {
  // Where a browser or a host's policy bars the request, terminating has to do.
  const readable = !isStopped(token);
  return throttle((fraction, activity) => {
    if (readable && isStopped(token)) throw new Cancelled();
    report({ fraction, activity });
  });
}

/**
 * Runs a row on this thread, and gives the function that stores its output. Values come from the
 * history and go into it, so none crosses the UI thread.
 */
export async function runBrowserStep(
  step: BrowserStep,
  report: StepReport,
): Promise<() => Promise<void>> {
  const { row, threads, stopToken } = step;
  const started = performance.now();
  const progress = stoppable(stopToken, report);
  const pool = createPool(threads, () =>
    browserHandle<KernelHost>(new Worker(self.location.href, { type: 'module' })),
  );
  try {
    await addServerOfTool(row.call.tool);
    const output = await execute(row.call, await readStepInput(row), {
      pool,
      progress,
      expect: (expected) => report({ expected }),
      resources: browserResources(row.label),
      store: (await getMemoryFallback()).byteStore ? UNKEPT : browserStore,
    });
    const seconds = (performance.now() - started) / 1000;
    const result = {
      kind: output.value.kind,
      summary: describeData(output.value),
      bytes: byteSize(output),
      seconds,
      warnings: output.warnings.length,
    };
    return () => addOutput(row.label, output, result);
  } finally {
    pool.shutDown();
  }
}
