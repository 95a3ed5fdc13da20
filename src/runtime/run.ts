/** A whole run, from a macro and its sources to the printed result. */
import { checkMacro, type Plan, type Step } from '../core/macro/check';
import type { Fault } from '../core/macro/syntax';
import type { Warn } from '../core/model/context';
import { Cancelled, InputError, type Failure } from '../core/model/errors';
import type { Output, Written } from '../core/model/output';
import type { StepInput, ToolCall } from '../core/tools/execute';
import { renderStage } from '../core/tools/render';
import { firstStage, readSources, type Source } from './input';
import { describeRun, writeStep, type OutFolder } from './outFolder';
import { runPlan } from './plan';
import type { StepReport } from './step';

/** It keeps the places of the faults, so that a host can underline them. */
export class MacroError extends InputError {
  constructor(
    readonly macro: string,
    readonly faults: readonly Fault[],
  ) {
    super(faults[0].message, 'Correct the macro, and try again.', { source: 'macro' });
  }
}

export function planMacro(macro: string): Plan {
  const { plan, faults } = checkMacro(macro);
  if (faults.length) throw new MacroError(macro, faults);
  return plan;
}

export interface StepTask {
  call: ToolCall;
  input: StepInput;
  /** Its place in the plan. */
  index: number;
  /** Its share of the threads. */
  threads: number;
  /** Another call of its stage is using this thread, and a second thread is free. */
  wantsOwnThread: boolean;
}

/** A host's adapters for a whole run. */
export interface RunHost {
  threads: number;
  /** Calls `runStep`, on this thread or on another one. */
  runTask(task: StepTask, report: StepReport): Promise<Output>;
  /** No step starts after it has fired. */
  signal?: AbortSignal;
  /** Where every step is written, and the command that `methods.txt` ends with. */
  out?: { folder: OutFolder; command: string };
  /** Gets the warnings of reading and writing. Those of a step are in its output. */
  warn: Warn;
  /** Called as a step starts. What it returns gets the step's progress. */
  onStart?(step: Step, index: number): StepReport;
  onOutput?(output: Output, index: number): void;
}

export interface FinishedRun {
  steps: Output[];
  /** The outputs of the last stage, and the text that they are printed as. */
  last: Output[];
  written: Written[];
}

/** Runs a plan on its sources. A failed step does not throw: the other steps finish and are written. */
export async function runMacro(
  plan: Plan,
  sources: readonly Source[],
  host: RunHost,
): Promise<FinishedRun | { failures: Failure[] }> {
  const { threads, out, warn } = host;
  const warnOfOutput: Warn = (message) => warn(`output: ${message}`);
  const parts = await readSources(sources, firstStage(plan), warn);
  const outcomes = await runPlan<Output>(plan, async (step, inputs, index) => {
    if (host.signal?.aborted) throw new Cancelled();
    const stage = plan.steps.filter((other) => String(other.inputs) === String(step.inputs));
    const place = stage.indexOf(step);
    const task: StepTask = {
      call: step,
      input: inputs.length ? { outputs: inputs.map(({ value }) => value) } : { parts },
      index,
      threads: Math.ceil(threads / stage.length),
      wantsOwnThread: place > 0 && place < threads,
    };
    const output = await host.runTask(task, host.onStart?.(step, index) ?? (() => undefined));
    host.onOutput?.(output, index);
    if (out) await writeStep(out.folder, index, output, warnOfOutput);
    return output;
  });

  const outputs = outcomes.map((outcome) => ('value' in outcome ? outcome.value : undefined));
  if (out && outputs.some(Boolean)) {
    const methods = describeRun(plan, parts, outputs);
    await out.folder.writeText('methods.txt', `${methods}\n${out.command}\n`);
  }
  const failures = outcomes.flatMap((outcome, index) =>
    'failure' in outcome ? { source: plan.steps[index].tool, ...outcome.failure } : [],
  );
  if (failures.length) return { failures };
  const steps = outputs as Output[];
  const last = plan.last.map((index) => steps[index]);
  return { steps, last, written: await renderStage(last, warnOfOutput) };
}
