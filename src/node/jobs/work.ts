/** What a job does: it reads its input, runs its plan, and writes its results. */
import { writeSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { Plan } from '../../core/macro/check';
import { FailureError, toFailure } from '../../core/model/errors';
import { filesData, heldFile } from '../../core/model/files';
import type { JobEvent, ResultType } from '../../core/model/job';
import { contentSource, type Source } from '../../runtime/input';
import { runMacro } from '../../runtime/run';
import type { StepNews } from '../../runtime/step';
import { nodeHost } from '../resources';
import { nodeRunHost } from '../run';
import { connectServersFor } from '../servers';
import { MACRO } from './analyses';
import type { Served } from './launch';
import { planRequest, type JobRequest } from './request';
import { isolateHost, jobResources } from './resources';
import { writeResults } from './results';
import type { Ending, StoredJob } from './store';

function storedSource(job: StoredJob, name: string, index: number): Source {
  const load = (): Promise<Uint8Array> => readFile(job.path('input', index));
  return {
    ...contentSource(name, load),
    listFiles: async () => filesData([heldFile(name, await load())]),
  };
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
  const sources = [...request.inputs, ...request.attachments].map((name, index) =>
    storedSource(job, name, index),
  );
  const attached = sources.splice(request.inputs.length);
  const resources = jobResources(served ? isolateHost(served.libraries) : nodeHost(), attached);
  const warnings: string[] = [];
  const shares = plan.steps.map(() => 0);
  const run = await runMacro(plan, sources, {
    ...nodeRunHost({ threads: served?.threads, resources, folder: job.path('work') }),
    warn: (message) => warnings.push(message),
    onStart({ tool }, index) {
      const place = shares.length > 1 ? `Step ${index + 1} of ${shares.length}, ${tool}: ` : '';
      const progress = ({
        fraction: share = shares[index],
        activity = 'Running',
      }: StepNews): void => {
        shares[index] = share;
        const fraction = shares.reduce((sum, each) => sum + each) / shares.length;
        report({ time: Date.now(), message: place + activity, fraction });
      };
      progress({});
      return progress;
    },
    onOutput: (_output, index) => (shares[index] = 1),
  });
  if ('failures' in run) throw new FailureError(run.failures[0]);
  const forPatina = served !== undefined && request.analysis !== MACRO;
  return writeResults(job, { ...run, warnings, forPatina });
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
    // The server's paths are shown only to its operator.
    if (failure.stack) writeSync(2, `${failure.stack}\n`);
    const message = failure.message.replaceAll(job.folder, '.');
    return { status: 'failed', failure: { ...failure, message, stack: undefined } };
  }
}
