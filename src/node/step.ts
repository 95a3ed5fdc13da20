import type { Progress, RunContext } from '../core/model/context';
import { Cancelled } from '../core/model/errors';
import type { Output } from '../core/model/output';
import { readDisk } from './files';
import { nodeResources } from './resources';
import { nodeStore } from './stepStore';
import { execute, type StepInput, type ToolCall } from '../core/tools/execute';
import type { KernelHost } from '../../workers/kernelHost';
import { spawnNodeWorker } from './spawn';
import { createPool } from '../../workers/pool';
import { throttle } from '../runtime/progress';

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
