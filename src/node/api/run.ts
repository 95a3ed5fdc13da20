import { commandLine } from '../../core/macro/commandLine';
import type { Data } from '../../core/model/data';
import { InputError, type Failure } from '../../core/model/errors';
import { exposeValue } from '../../core/model/firstRelease';
import { mergeAnnotations } from '../../core/model/merge';
import type { Output } from '../../core/model/output';
import { contentSource, needsInput, type Source } from '../../runtime/input';
import { planMacro, runMacro } from '../../runtime/run';
import { fileSource } from '../files';
import { openOutFolder } from '../outFolder';
import { nodeRunHost } from '../run';
import { acceptValue } from './values';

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

export type StepResult = Pick<Output, 'value' | 'sides' | 'notes' | 'warnings' | 'provenance'>;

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

function toSource(input: Input, out?: string): Source {
  if (isPath(input)) return fileSource(input.file, out);
  if (typeof input === 'string' || input instanceof Uint8Array) {
    return contentSource('input', () => Promise.resolve(input));
  }
  const parts = [acceptValue(input, 'input')];
  return { name: 'input', read: () => Promise.resolve({ parts, warnings: [] }) };
}

function toError({ type, message, hint, stack, ...place }: Failure): Error {
  if (type === 'input') return new InputError(message, hint, place);
  return Object.assign(new Error(message), stack && { stack });
}

function toStepResult({ value, sides, notes, warnings, provenance }: Output): StepResult {
  const exposed = sides.map((side) => ({ ...side, value: exposeValue(side.value) }));
  return { value: exposeValue(value), sides: exposed, notes, warnings, provenance };
}

/** Runs a macro. A fault in it or in the input, or a step that fails, gives an `InputError`. */
export async function run(
  macro: string,
  input: Input | readonly Input[],
  { threads, signal, out, onProgress }: RunOptions = {},
): Promise<RunResult> {
  const plan = planMacro(macro);
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new InputError(`The option threads is ${threads}.`, 'Give a whole number of 1 or more.');
  }
  const inputs = [input].flat();
  if (!inputs.length && needsInput(plan)) {
    throw new InputError('There is no input.', 'Give text, bytes, a value or { file }.');
  }
  const sources = inputs.map((each) => toSource(each, out));
  const files = inputs.filter(isPath).map(({ file }) => file);
  const warnings = new Set<string>();
  const result = await runMacro(plan, sources, {
    ...nodeRunHost({ threads, signal, folder: out || undefined }),
    out: out ? { folder: await openOutFolder(out), command: commandLine(macro, files) } : undefined,
    warn: (message) => warnings.add(message),
    onStart:
      ({ tool }) =>
      ({ fraction }) =>
        fraction !== undefined && onProgress?.(tool, fraction),
    onOutput(output) {
      for (const warning of output.warnings) warnings.add(`${output.provenance.tool}: ${warning}`);
    },
  });
  signal?.throwIfAborted();
  if ('failures' in result) throw toError(result.failures[0]);
  const values = result.last.map(({ value }) => value);
  const merged = values.length > 1 ? mergeAnnotations(values) : undefined;
  return {
    text: result.written.map(({ text }) => text).join(''),
    values: (merged ? [merged] : values).map(exposeValue),
    steps: result.steps.map(toStepResult),
    warnings: [...warnings],
  };
}
