import type { Progress, RunContext } from '../src/model/context';
import { Cancelled } from '../src/model/errors';
import type { Output } from '../src/model/output';
import { readDisk } from '../src/storage/nodeFiles';
import { nodeResources } from '../src/storage/nodeResources';
import { nodeStore } from '../src/storage/nodeStore';
import { execute, type StepInput, type ToolCall } from '../src/tools/execute';
import type { KernelHost } from './kernelHost';
import { spawnNodeWorker } from './nodeSpawn';
import { createPool } from './pool';
import { throttle } from './progress';

export interface NodeStep {
  call: ToolCall;
  input: StepInput;
  threads: number;
  /** Where the step may keep the files that it makes. */
  folder?: string;
}

export interface StepHost extends Partial<Pick<RunContext, 'resources' | 'expect' | 'scatter'>> {
  signal?: AbortSignal;
}

/** Runs a step on this thread, with a pool of its own. */
export async function runNodeStep(
  step: NodeStep,
  report: Progress,
  { resources = nodeResources(), signal, ...host }: StepHost = {},
): Promise<Output> {
  const pool = createPool(step.threads, spawnNodeWorker<KernelHost>);
  const shutDown = (): void => pool.shutDown();
  const progress = throttle((fraction, activity) => {
    if (signal?.aborted) throw new Cancelled();
    report(fraction, activity);
  });
  signal?.addEventListener('abort', shutDown);
  try {
    const store = step.folder === undefined ? undefined : nodeStore(step.folder);
    return await execute(step.call, step.input, {
      ...host,
      pool,
      progress,
      resources,
      readDisk,
      store,
    });
  } finally {
    signal?.removeEventListener('abort', shutDown);
    shutDown();
  }
}
