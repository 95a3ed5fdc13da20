import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { proxy } from 'comlink';
import type { Resources } from '../core/model/context';
import { unwrap, type Outcome } from '../core/model/errors';
import type { Output } from '../core/model/output';
import { allTools, toolNamed } from '../core/tools/registry';
import { stepFolderName } from '../runtime/outFolder';
import type { RunHost, StepTask } from '../runtime/run';
import { runStep, type StepReport } from '../runtime/step';
import { spawnNodeWorker } from './spawn';
import { nodeStepHost, type NodeStep } from './step';
import type { NodeWorker } from './worker';

export interface NodeRun {
  /** All cores, unless given. */
  threads?: number;
  /** Fails the running steps as cancelled. Steps then run on workers, which can be ended at once. */
  signal?: AbortSignal;
  /**
   * In place of this computer's files, libraries and services. They cannot cross threads, so every
   * step runs on this one, and a signal is only noticed while a step waits for its pool.
   */
  resources?: Resources;
  /** Each step may keep files in a folder under this one. */
  folder?: string;
}

/** Taken as this module loads, which the command and the API do before any tool is added. */
const BUILT_IN = new Set(allTools());

async function runOnWorker(
  task: StepTask,
  step: NodeStep,
  report: StepReport,
  signal?: AbortSignal,
): Promise<Output> {
  const worker = spawnNodeWorker<NodeWorker>();
  const end = (): void => worker.terminate();
  signal?.addEventListener('abort', end);
  try {
    return unwrap(
      await worker.call<Outcome<Output>>((api) => api.runStep(task, step, proxy(report))),
    );
  } finally {
    signal?.removeEventListener('abort', end);
    end();
  }
}

/** Runs each step on this thread or on a worker thread. */
export function nodeRunHost(run: NodeRun): Pick<RunHost, 'threads' | 'signal' | 'runTask'> {
  const { threads = availableParallelism(), signal, resources } = run;
  function runTask(task: StepTask, report: StepReport): Promise<Output> {
    const { call, input, index } = task;
    const folder = run.folder && join(run.folder, stepFolderName(index, call.tool));
    const step = { threads: task.threads, folder };
    // A tool that a program or a server added is known only to this thread.
    const movable = !resources && BUILT_IN.has(toolNamed(call.tool));
    return movable && (signal || task.wantsOwnThread)
      ? runOnWorker(task, step, report, signal)
      : runStep(call, input, nodeStepHost({ ...step, resources, signal }, report));
  }
  return { threads, signal, runTask };
}
