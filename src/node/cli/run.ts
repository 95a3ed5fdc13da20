import { buffer } from 'node:stream/consumers';
import { lastOutputs, runNodePlan } from '../run';
import { readInput } from '../../core/formats/read';
import { checkMacro } from '../../core/macro/check';
import type { Data } from '../../core/model/data';
import type { Output } from '../../core/model/output';
import { roughly } from '../../core/model/words';
import { listFiles, readInputFile } from '../files';
import { needsNoInput, type ToolCall } from '../../core/tools/execute';
import { toolNamed } from '../../core/tools/registry';
import { renderStage } from '../../core/tools/render';
import { writeMethods } from '../methodsFile';
import { makeFolder, stepFolder, writeStep } from '../outFolder';
import {
  clearProgress,
  EXIT,
  printFailure,
  printFault,
  printWarning,
  progressLine,
  tell,
} from './terminal';

export interface RunFlags {
  out?: string;
  threads: number;
  quiet?: boolean;
}

/** The input of the calls of a `first` stage. The folder `out` is no part of it. */
export async function readFiles(
  files: readonly string[],
  first: readonly ToolCall[],
  out?: string,
): Promise<Data[]> {
  if (first.every(needsNoInput)) {
    for (const file of files) printWarning(file, 'It is not read: the options name the input.');
    return [];
  }
  const unread = first.some(({ tool }) => toolNamed(tool).takes.includes('files'));
  const parts: Data[] = [];
  for (const file of files.length ? files : ['-']) {
    if (unread && file !== '-') {
      parts.push(await listFiles(file, out));
      continue;
    }
    const source = file === '-' ? 'standard input' : file;
    if (file === '-' && process.stdin.isTTY) tell('Paste the input, then press Ctrl+D.');
    const reading =
      file === '-' ? readInput(await buffer(process.stdin), source) : await readInputFile(file);
    for (const warning of reading.warnings) printWarning(source, warning);
    parts.push(...reading.parts);
  }
  return parts;
}

export function report(
  { provenance, presentation, notes, warnings }: Output,
  quiet?: boolean,
): void {
  const method =
    !presentation || (presentation.type === 'text' && presentation.fallback)
      ? [`${provenance.method}.`]
      : [];
  if (!quiet) {
    for (const line of [...provenance.conversions, ...method, ...notes]) {
      tell(`${provenance.tool}: ${line}`);
    }
  }
  for (const warning of warnings) printWarning(provenance.tool, warning);
}

/** A shorter wait is not worth a line. */
const LONG_SECONDS = 10;

/** `patina run`. Returns the exit status. */
export async function runCommand(macro: string, files: string[], flags: RunFlags): Promise<number> {
  const { plan, faults } = checkMacro(macro);
  for (const fault of faults) printFault(macro, fault);
  if (faults.length) return EXIT.badCommand;
  if (flags.out) await makeFolder(flags.out);
  const first = plan.steps.filter((step) => !step.inputs.length);
  const parts = await readFiles(files, first, flags.out);
  const warn = (message: string): void => printWarning('output', message);

  const outcomes = await runNodePlan(plan, parts, {
    threads: flags.threads,
    getFolder: (step, index) => flags.out && stepFolder(flags.out, index, step.tool),
    onStart: (step) => progressLine(step.tool),
    onExpect({ tool }, seconds) {
      if (flags.quiet || seconds < LONG_SECONDS) return;
      tell(`${tool}: This takes ${roughly(seconds)} on one thread.`);
    },
    async onOutput(output, index) {
      report(output, flags.quiet);
      if (flags.out) await writeStep(flags.out, index, output, warn);
    },
  });
  clearProgress();
  if (flags.out) await writeMethods(flags.out, { macro, files, parts, plan, outcomes });

  outcomes.forEach((outcome, index) => {
    if ('failure' in outcome) printFailure({ source: plan.steps[index].tool, ...outcome.failure });
  });
  const last = lastOutputs(plan, outcomes);
  if (!last) return EXIT.failed;
  for (const { text } of await renderStage(last, warn)) process.stdout.write(text);
  return EXIT.done;
}
