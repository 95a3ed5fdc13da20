import type { RunContext } from '../core/model/context';
import { Cancelled } from '../core/model/errors';
import type { Output } from '../core/model/output';
import type { Pool } from '../core/model/pool';
import { execute, type StepInput, type ToolCall } from '../core/tools/execute';
import { throttle } from './progress';

export interface WorkerPool extends Pool {
  /** Ends the workers, and with them every team. */
  shutDown(): void;
}

export interface StepNews {
  fraction?: number;
  activity?: string;
  /** The seconds that one thread would need. It is reported before the work starts. */
  expected?: number;
}

export type StepReport = (news: StepNews) => void;

/** A host's adapters for one step. */
export interface StepHost extends Pick<RunContext, 'resources' | 'readDisk' | 'store' | 'scatter'> {
  /** It belongs to this step, and is shut down when the step ends. */
  pool: WorkerPool;
  /** Gets the progress at most ten times a second. */
  report: StepReport;
  /** Stops the pool at once, and this thread when it next reports progress. */
  signal?: AbortSignal;
  /** For a cancellation from another thread, whose messages a busy thread cannot receive. */
  isCancelled?: () => boolean;
}

/** Sets up the context of a step, and frees it however `work` ends. */
export async function withStepContext<T>(
  { report, signal, isCancelled, ...adapters }: StepHost,
  work: (context: Omit<RunContext, 'warn'>) => Promise<T>,
): Promise<T> {
  const shutDown = (): void => adapters.pool.shutDown();
  const progress = throttle((fraction, activity) => {
    if (signal?.aborted || isCancelled?.()) throw new Cancelled();
    report({ fraction, activity });
  });
  signal?.addEventListener('abort', shutDown);
  try {
    return await work({ ...adapters, progress, expect: (expected) => report({ expected }) });
  } finally {
    signal?.removeEventListener('abort', shutDown);
    shutDown();
  }
}

/** Runs one call on this thread. */
export function runStep(call: ToolCall, input: StepInput, host: StepHost): Promise<Output> {
  return withStepContext(host, (context) => execute(call, input, context));
}
