/** What a job does: it reads its input, runs its plan, and writes its results. */
import { writeSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { lastOutputs, runNodePlan } from '../run';
import { readInput } from '../../core/formats/read';
import type { Plan } from '../../core/macro/check';
import type { Warn } from '../../core/model/context';
import type { Data } from '../../core/model/data';
import { FailureError, toFailure } from '../../core/model/errors';
import { filesData, heldFile } from '../../core/model/files';
import type { JobEvent, ResultType } from '../../core/model/job';
import type { Output } from '../../core/model/output';
import { nodeHost } from '../resources';
import { connectServersFor } from '../servers';
import { toolNamed } from '../../core/tools/registry';
import { MACRO } from './analyses';
import type { Served } from './launch';
import { planRequest, type JobRequest } from './request';
import { jobResources, seal } from './resources';
import { writeResults } from './results';
import type { Ending, StoredJob } from './store';

async function readPart(job: StoredJob, index: number, name: string, warn: Warn): Promise<Data[]> {
  const { parts, warnings } = readInput(await readFile(job.path('input', index)), name);
  for (const warning of warnings) warn(`${name}: ${warning}`);
  return parts;
}

async function readInputs(
  job: StoredJob,
  { inputs }: JobRequest,
  plan: Plan,
  warn: Warn,
): Promise<Data[]> {
  const first = plan.steps.filter((step) => !step.inputs.length);
  const unread = first.some(({ tool }) => toolNamed(tool).takes.includes('files'));
  const parts: Data[] = [];
  for (const [index, name] of inputs.entries()) {
    if (unread) parts.push(filesData([heldFile(name, await readFile(job.path('input', index)))]));
    else parts.push(...(await readPart(job, index, name, warn)));
  }
  return parts;
}

async function prepare(job: StoredJob, request: JobRequest, served?: Served): Promise<Plan> {
  if (served) {
    const { addPrograms } = await import('../programs/programs');
    addPrograms(served.name, served.programs, {
      folder: job.path('work'),
      threads: served.threads,
    });
  } else if (request.analysis === MACRO) await connectServersFor(request.parameters[MACRO]);
  return planRequest(request, served?.name);
}

async function produce(
  job: StoredJob,
  served: Served | undefined,
  report: (event: JobEvent) => void,
): Promise<ResultType[]> {
  const { request } = await job.record();
  const plan = await prepare(job, request, served);
  const warnings: string[] = [];
  const parts = await readInputs(job, request, plan, (message) => void warnings.push(message));
  const attached = new Map(
    request.attachments.map((name, index) => [
      name,
      (warn: Warn) => readPart(job, request.inputs.length + index, name, warn),
    ]),
  );
  const steps: Output[] = [];
  const shares = plan.steps.map(() => 0);
  const outcomes = await runNodePlan(plan, parts, {
    threads: served?.threads,
    resources: jobResources(served ? seal(served.libraries) : nodeHost(), attached),
    getFolder: (_step, index) => job.path('work', index),
    onStart({ tool }, index) {
      const place = shares.length > 1 ? `Step ${index + 1} of ${shares.length}, ${tool}: ` : '';
      const progress = (share: number, activity = 'Running'): void => {
        shares[index] = share;
        const fraction = shares.reduce((sum, each) => sum + each) / shares.length;
        report({ time: Date.now(), message: place + activity, fraction });
      };
      progress(0);
      return progress;
    },
    onOutput(output, index) {
      steps[index] = output;
      shares[index] = 1;
    },
  });
  const last = lastOutputs(plan, outcomes);
  if (last) {
    const forPatina = served !== undefined && request.analysis !== MACRO;
    return writeResults(job, { steps, last, warnings, forPatina });
  }
  const [failure] = outcomes.flatMap((outcome, index) =>
    'failure' in outcome ? { source: plan.steps[index].tool, ...outcome.failure } : [],
  );
  throw new FailureError(failure);
}

export async function work(
  job: StoredJob,
  served: Served | undefined,
  report: (event: JobEvent) => void,
): Promise<Ending> {
  try {
    return { status: 'done', results: await produce(job, served, report) };
  } catch (error) {
    const failure = toFailure(error);
    if (!served) return { status: 'failed', failure };
    // The server's paths are for its operator's eyes.
    if (failure.stack) writeSync(2, `${failure.stack}\n`);
    const message = failure.message.replaceAll(job.folder, '.');
    return { status: 'failed', failure: { ...failure, message, stack: undefined } };
  }
}
