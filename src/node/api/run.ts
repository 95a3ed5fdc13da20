import { lastOutputs, runNodePlan } from '../run';
import { writeMethods } from '../methodsFile';
import { makeFolder, stepFolder, writeStep } from '../outFolder';
import { readInput } from '../../core/formats/read';
import { checkMacro, type Plan } from '../../core/macro/check';
import type { Warn } from '../../core/model/context';
import type { Data } from '../../core/model/data';
import { InputError, type Failure } from '../../core/model/errors';
import { mergeAnnotations } from '../../core/model/merge';
import type { Output, Provenance, SideResult } from '../../core/model/output';
import { listFiles, readInputFile } from '../files';
import { needsNoInput } from '../../core/tools/execute';
import { toolNamed } from '../../core/tools/registry';
import { renderStage } from '../../core/tools/render';
import { checkValue } from './checkValue';

/** Text in any format, the bytes of a file, a value, or the path of a file or folder. */
export type Input = string | Uint8Array | Data | { file: string };

export interface RunOptions {
  /** All cores, unless given. */
  threads?: number;
  signal?: AbortSignal;
  /** A folder for every step's result, side results and provenance, as with `--out`. */
  out?: string;
  /** Gets the share of a step that is done, from 0 to 1. */
  onProgress?: (tool: string, fraction: number) => void;
}

export interface StepResult {
  value: Data;
  sides: SideResult[];
  notes: string[];
  warnings: string[];
  provenance: Provenance;
}

export interface RunResult {
  /** What `patina run` would print. */
  text: string;
  /** The last stage's values: one, if its calls only annotate the same sequences. */
  values: Data[];
  steps: StepResult[];
  /** Those of reading, of every step, and of writing. */
  warnings: string[];
}

const isPath = (input: Input): input is { file: string } =>
  input instanceof Object && 'file' in input;

async function readParts(input: Input, plan: Plan, warn: Warn, out?: string): Promise<Data[]> {
  const isContent = typeof input === 'string' || input instanceof Uint8Array;
  if (!isContent && !isPath(input)) return [checkValue(input, 'input')];
  const first = plan.steps.filter((step) => !step.inputs.length);
  if (!isContent && first.some(({ tool }) => toolNamed(tool).takes.includes('files'))) {
    return [await listFiles(input.file, out)];
  }
  const { parts, warnings } = isContent
    ? readInput(input, 'input')
    : await readInputFile(input.file);
  for (const warning of warnings) warn(`${isContent ? 'input' : input.file}: ${warning}`);
  return parts;
}

function toError({ type, message, hint, stack, ...place }: Failure, tool: string): Error {
  if (type === 'input') return new InputError(message, hint, { source: tool, ...place });
  return Object.assign(new Error(message), stack && { stack });
}

const toStepResult = ({ value, sides, notes, warnings, provenance }: Output): StepResult => ({
  value,
  sides,
  notes,
  warnings,
  provenance,
});

/** Runs a macro. A fault in it or in the input, or a step that fails, gives an `InputError`. */
export async function run(
  macro: string,
  input: Input | readonly Input[],
  { threads, signal, out, onProgress }: RunOptions = {},
): Promise<RunResult> {
  const { plan, faults } = checkMacro(macro);
  if (faults.length) throw new InputError(faults[0].message, 'Mend it.', { source: 'macro' });
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new InputError(`threads is ${threads}.`, 'Give a whole number from 1.');
  }
  if (out) await makeFolder(out);
  const warnings = new Set<string>();
  const warn: Warn = (message) => void warnings.add(message);
  const read: Data[][] = [];
  for (const each of [input].flat()) read.push(await readParts(each, plan, warn, out));
  if (!read.length && !needsNoInput(plan.steps[0])) {
    throw new InputError('There is no input.', 'Give text, bytes, a value or { file }.');
  }

  const parts = read.flat();
  const steps: StepResult[] = [];
  const outcomes = await runNodePlan(plan, parts, {
    threads,
    signal,
    getFolder: ({ tool }, index) => out && stepFolder(out, index, tool),
    onStart:
      ({ tool }) =>
      (fraction) =>
        onProgress?.(tool, fraction),
    async onOutput(output, index) {
      steps[index] = toStepResult(output);
      for (const warning of output.warnings) warn(`${output.provenance.tool}: ${warning}`);
      if (out) await writeStep(out, index, output, warn);
    },
  });
  const files = [input].flat().flatMap((each) => (isPath(each) ? each.file : []));
  if (out) await writeMethods(out, { macro, files, parts, plan, outcomes });
  signal?.throwIfAborted();
  outcomes.forEach((outcome, index) => {
    if ('failure' in outcome) throw toError(outcome.failure, plan.steps[index].tool);
  });

  const last = lastOutputs(plan, outcomes) ?? [];
  const values = last.map(({ value }) => value);
  const merged = values.length > 1 ? mergeAnnotations(values) : undefined;
  const text = (await renderStage(last, warn)).map((written) => written.text).join('');
  return { text, values: merged ? [merged] : values, steps, warnings: [...warnings] };
}
