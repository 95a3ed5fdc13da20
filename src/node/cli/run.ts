import { buffer } from 'node:stream/consumers';
import { commandLine } from '../../core/macro/commandLine';
import type { Output } from '../../core/model/output';
import { roughly } from '../../core/model/words';
import { contentSource, needsInput, type Source } from '../../runtime/input';
import { planMacro, runMacro } from '../../runtime/run';
import type { StepReport } from '../../runtime/step';
import { fileSource } from '../files';
import { openOutFolder } from '../outFolder';
import { nodeRunHost } from '../run';
import { clearProgress, EXIT, printFailure, printWarning, progressLine, tell } from './terminal';

export interface RunFlags {
  out?: string;
  threads: number;
  quiet?: boolean;
}

/** A shorter wait is not worth a line. */
const LONG_SECONDS = 10;

const STANDARD_INPUT = contentSource('standard input', () => {
  if (process.stdin.isTTY) tell('Paste the input, then press Ctrl+D.');
  return buffer(process.stdin);
});

/** The folder `out` is not part of the input. */
export const toSources = (files: readonly string[], out?: string): Source[] =>
  files.map((file) => (file === '-' ? STANDARD_INPUT : fileSource(file, out)));

export function showProgress(tool: string, quiet?: boolean): StepReport {
  const progress = progressLine(tool);
  return ({ fraction, activity, expected = 0 }) => {
    if (fraction !== undefined) progress(fraction, activity);
    if (quiet || expected < LONG_SECONDS) return;
    tell(`${tool}: This takes ${roughly(expected)} on one thread.`);
  };
}

export function printFindings(output: Output, quiet?: boolean): void {
  const { provenance, presentation, notes, warnings } = output;
  const namesMethod = !presentation || (presentation.type === 'text' && presentation.fallback);
  const method = namesMethod ? [`${provenance.method}.`] : [];
  for (const line of quiet ? [] : [...provenance.conversions, ...method, ...notes]) {
    tell(`${provenance.tool}: ${line}`);
  }
  for (const warning of warnings) printWarning(`${provenance.tool}: ${warning}`);
}

/** `patina run`. Returns the exit status. */
export async function runCommand(macro: string, files: string[], flags: RunFlags): Promise<number> {
  const { out, threads, quiet } = flags;
  const plan = planMacro(macro);
  const sources = toSources(!files.length && needsInput(plan) ? ['-'] : files, out);
  const run = await runMacro(plan, sources, {
    ...nodeRunHost({ threads, folder: out || undefined }),
    out: out ? { folder: await openOutFolder(out), command: commandLine(macro, files) } : undefined,
    warn: printWarning,
    onStart: ({ tool }) => showProgress(tool, quiet),
    onOutput: (output) => printFindings(output, quiet),
  });
  clearProgress();
  if ('failures' in run) {
    run.failures.forEach(printFailure);
    return EXIT.failed;
  }
  for (const { text } of run.written) process.stdout.write(text);
  return EXIT.done;
}
