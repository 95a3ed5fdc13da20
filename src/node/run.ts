import { availableParallelism } from 'node:os';
import { proxy } from 'comlink';
import type { Plan, Step } from '../core/macro/check';
import { runPlan, type StepOutcome } from '../core/macro/run';
import type { Progress, Resources } from '../core/model/context';
import type { Data } from '../core/model/data';
import { Cancelled, unwrap, type Outcome } from '../core/model/errors';
import type { Output } from '../core/model/output';
import { allTools, toolNamed } from '../core/tools/registry';
import type { NodeWorker } from './worker';
import { spawnNodeWorker } from './spawn';
import { runNodeStep, type NodeStep } from './step';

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
  /** Where a step may keep the files that it makes, and finds them to resume. Without, it makes none. */
  getFolder?(step: Step, index: number): string | undefined;
  /** Called as a step starts. What it returns gets the step's progress, ten times a second. */
  onStart?(step: Step, index: number): Progress | void;
  /** Gets the seconds that one thread would need for a step, before the work starts. */
  onExpect?(step: Step, seconds: number): void;
  /** The steps that need this output wait for it, and the step fails if it throws. */
  onOutput?(output: Output, index: number): void | Promise<void>;
}

/** Taken as this module loads, which the command and the API do before any tool is added. */
const BUILT_IN = new Set(allTools());

async function runOnWorker(
  step: NodeStep,
  progress: Progress,
  expect: (seconds: number) => void,
  signal?: AbortSignal,
): Promise<Output> {
  const worker = spawnNodeWorker<NodeWorker>();
  const end = (): void => worker.terminate();
  signal?.addEventListener('abort', end);
  try {
    return unwrap(
      await worker.call<Outcome<Output>>((api) =>
        api.runStep(step, proxy(progress), proxy(expect)),
      ),
    );
  } finally {
    signal?.removeEventListener('abort', end);
    end();
  }
}

/** Runs a checked macro on the parts of its input. A step's failure is its outcome, never thrown. */
export function runNodePlan(
  plan: Plan,
  parts: Data[],
  run: NodeRun = {},
): Promise<StepOutcome<Output>[]> {
  const { threads = availableParallelism(), signal, resources } = run;
  return runPlan<Output>(plan, async (step, inputs, index) => {
    if (signal?.aborted) throw new Cancelled();
    const progress = run.onStart?.(step, index) ?? ((): void => undefined);
    const expect = (seconds: number): void => run.onExpect?.(step, seconds);
    const input = inputs.length ? { outputs: inputs.map(({ value }) => value) } : { parts };
    // The calls of one stage share the threads: the first keeps this one, the next get a worker.
    const stage = plan.steps.filter((other) => String(other.inputs) === String(step.inputs));
    const folder = run.getFolder?.(step, index);
    const task = { call: step, input, threads: Math.ceil(threads / stage.length), folder };
    const place = stage.indexOf(step);
    // A tool that a program or a server added is known to this thread alone.
    const movable = !resources && BUILT_IN.has(toolNamed(step.tool));
    const output = await (movable && (signal || (place > 0 && place < threads))
      ? runOnWorker(task, progress, expect, signal)
      : runNodeStep(task, progress, { resources, signal, expect }));
    await run.onOutput?.(output, index);
    return output;
  });
}

/** The outputs that are the macro's result, or nothing if one of them is missing. */
export function lastOutputs(plan: Plan, outcomes: StepOutcome<Output>[]): Output[] | undefined {
  const last = plan.last.map((index) => outcomes[index]);
  return last.every((outcome) => 'value' in outcome) ? last.map(({ value }) => value) : undefined;
}
