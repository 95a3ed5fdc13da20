/** `patina step`: the jobs of an exported workflow. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Resources } from '../../core/model/context';
import { InputError } from '../../core/model/errors';
import { upgradeValue } from '../../core/model/firstRelease';
import type { Output } from '../../core/model/output';
import type { Scatter } from '../../core/model/scatter';
import { getDivision } from '../../core/tools/division';
import { needsNoInput, type StepInput, type ToolCall } from '../../core/tools/execute';
import { toolNamed } from '../../core/tools/registry';
import { renderStage } from '../../core/tools/render';
import { createResources } from '../../data/resources';
import { readSources } from '../../runtime/input';
import { stepFolderName, writeStep } from '../../runtime/outFolder';
import { planMacro } from '../../runtime/run';
import { runStep, withStepContext, type StepHost } from '../../runtime/step';
import { computePairs, computeRecords } from '../cluster/compute';
import { dividePairs, divideRecords } from '../cluster/divide';
import { gatherPieces } from '../cluster/gather';
import type { Piece, RunTool } from '../cluster/piece';
import { hashStep, loadDone, loadWork, saveWork } from '../cluster/workFiles';
import { openOutFolder } from '../outFolder';
import { nodeHost } from '../resources';
import { nodeStepHost } from '../step';
import { nodeStore } from '../stepStore';
import { printFindings, showProgress, toSources } from './run';
import { printWarning } from './terminal';

/** Each command has only some of them. */
interface Flags {
  out: string;
  threads: number;
  name?: string[];
  file?: string[];
  input?: string[];
  after?: string[];
  done?: string;
}

const warnOfOutput = (message: string): void => printWarning(`output: ${message}`);

function parseCall(text: string): ToolCall {
  const { steps } = planMacro(text);
  if (steps.length === 1) return steps[0];
  throw new InputError('A step must be a single call.', 'Export the macro again.');
}

/** Results name a file as the macro does, wherever the workflow's runner has put it. */
function openResources({ name = [], file = [] }: Flags): Resources {
  if (name.length !== file.length) {
    throw new InputError(
      'The numbers of --name and --file options differ.',
      'Give one --file for each --name.',
    );
  }
  const host = nodeHost();
  return createResources({
    ...host,
    load: (wanted, warn) => host.load(file[name.indexOf(wanted)] ?? wanted, warn),
  });
}

async function readStates(paths: readonly string[]): Promise<Output[]> {
  const states = await Promise.all(paths.map((path) => loadWork(path, 'state')));
  return states.map(({ output }) => ({ ...output, value: upgradeValue(output.value) }));
}

async function readStepInput(
  call: ToolCall,
  { input = [], after = [] }: Flags,
): Promise<StepInput> {
  if (!input.length === !after.length && !needsNoInput(call)) {
    throw new InputError(
      input.length ? 'The step has two inputs.' : 'The step has no input.',
      'Give either --input or --after.',
    );
  }
  if (!after.length) return { parts: await readSources(toSources(input), [call], printWarning) };
  return { outputs: (await readStates(after)).map(({ value }) => value) };
}

const fingerprint = (text: string, { input = [], after = [], file = [] }: Flags): Promise<string> =>
  hashStep(text, [...input, ...after, ...file]);

function openHost(call: ToolCall, flags: Flags, scatter?: Scatter, folder?: string): StepHost {
  const step = { threads: flags.threads, resources: openResources(flags), scatter, folder };
  return nodeStepHost(step, showProgress(call.tool, true));
}

const makeStem = (folder: string, index: number): string =>
  join(folder, String(index + 1).padStart(7, '0'));

async function divideStep(call: ToolCall, flags: Flags & { pieces: number }): Promise<Piece[]> {
  const division = getDivision(call);
  if (!division) return [];
  const input = await readStepInput(call, flags);
  if (division === 'pairs') {
    const run: RunTool = (scatter) => runStep(call, input, openHost(call, flags, scatter));
    return dividePairs(run, flags.pieces);
  }
  return withStepContext(openHost(call, flags), (context) =>
    // The job that gathers meets the same warnings, and keeps them with the result.
    divideRecords(toolNamed(call.tool), input, flags.pieces, { ...context, warn: () => undefined }),
  );
}

export async function divide(text: string, flags: Flags & { pieces: number }): Promise<void> {
  await openOutFolder(flags.out);
  const pieces = await divideStep(parseCall(text), flags);
  const stamp = { call: text, fingerprint: await fingerprint(text, flags), count: pieces.length };
  for (const [index, piece] of pieces.entries()) {
    await saveWork(makeStem(flags.out, index), 'piece', { ...stamp, index, piece });
  }
}

export async function compute(text: string, flags: Flags & { piece: string }): Promise<void> {
  await openOutFolder(flags.out);
  const call = parseCall(text);
  const { piece, ...stamp } = await loadWork(flags.piece, 'piece');
  if (stamp.call !== text) {
    const place = { source: flags.piece };
    throw new InputError(`This is a piece of “${stamp.call}”.`, 'Give the same call.', place);
  }
  const done = await ('blocks' in piece
    ? withStepContext(openHost(call, flags), (work) => computePairs(piece, work))
    : computeRecords(piece, (scatter) =>
        runStep(call, { outputs: [upgradeValue(piece.records)] }, openHost(call, flags, scatter)),
      ));
  await saveWork(makeStem(flags.out, stamp.index), 'done', { ...stamp, done });
}

export async function finish(text: string, flags: Flags & { number: number }): Promise<void> {
  const out = await openOutFolder(flags.out);
  const call = parseCall(text);
  const input = await readStepInput(call, flags);
  const pieces = flags.done ? await loadDone(flags.done, await fingerprint(text, flags)) : [];
  const scatter = gatherPieces(pieces, (message) => printWarning(`${call.tool}: ${message}`));
  const folder = join(flags.out, stepFolderName(flags.number - 1, call.tool));
  const output = await runStep(call, input, openHost(call, flags, scatter, folder));
  printFindings(output);
  await writeStep(out, flags.number - 1, output, warnOfOutput);
  // A runner would copy the pieces that are kept for resuming, and never resumes from them.
  await nodeStore(folder).keepOnly(new Set());
  await saveWork(folder, 'state', { output: { ...output, sides: [] } });
}

export async function print(flags: Flags & { after: string[] }): Promise<void> {
  await openOutFolder(flags.out);
  const results = await renderStage(await readStates(flags.after), warnOfOutput);
  const extension = results.length === 1 ? results[0].extension : 'txt';
  const texts = results.map(({ text }) => text);
  await writeFile(join(flags.out, `result.${extension}`), texts);
}
