/** What a job does: it reads its input, runs its plan, and writes its results. */
import { writeSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { sum } from '../../core/model/collections';
import { FailureError, toFailure } from '../../core/model/errors';
import { filesData, heldFile } from '../../core/model/files';
import type { JobEvent } from '../../core/model/job';
import { contentSource, type Source } from '../../runtime/input';
import { runMacro } from '../../runtime/run';
import type { StepNews } from '../../runtime/step';
import { nodeHost } from '../resources';
import { nodeRunHost } from '../run';
import { connectServersFor } from '../servers';
import { MACRO } from './analyses';
import type { Served } from './launch';
import { planRequest } from './request';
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

export async function work(
  job: StoredJob,
  served: Served | undefined,
  report: (event: JobEvent) => void,
): Promise<Ending> {
  const { request } = await job.record();
  const folder = job.path('work');
  if (served) {
    const { addPrograms } = await import('../programs/programs');
    addPrograms(served.name, served.programs, { folder, threads: served.threads });
  } else if (request.analysis === MACRO) await connectServersFor(request.parameters[MACRO]);
  const plan = planRequest(request, served?.name);
  const sources = [...request.inputs, ...request.attachments].map((name, index) =>
    storedSource(job, name, index),
  );
  const attached = sources.splice(request.inputs.length);
  const resources = jobResources(served ? isolateHost(served.libraries) : nodeHost(), attached);
  const warnings: string[] = [];
  const shares = plan.steps.map(() => 0);
  const run = await runMacro(plan, sources, {
    ...nodeRunHost({ threads: served?.threads, resources, folder }),
    warn: (message) => warnings.push(message),
    onStart({ tool }, index) {
      const place = shares.length > 1 ? `Step ${index + 1} of ${shares.length}, ${tool}: ` : '';
      const progress = ({ fraction: share, activity = 'Running' }: StepNews): void => {
        shares[index] = share ?? shares[index];
        const fraction = sum(shares) / shares.length;
        report({ time: Date.now(), message: place + activity, fraction });
      };
      progress({});
      return progress;
    },
    onOutput: (_output, index) => (shares[index] = 1),
  });
  if ('failures' in run) throw new FailureError(run.failures[0]);
  const forPatina = served !== undefined && request.analysis !== MACRO;
  return { status: 'done', results: await writeResults(job, { ...run, warnings, forPatina }) };
}

export function toEnding(error: unknown, job: StoredJob, served?: Served): Ending {
  const failure = toFailure(error);
  if (!served) return { status: 'failed', failure };
  // The server's paths are shown only to its operator.
  if (failure.stack) writeSync(2, `${failure.stack}\n`);
  const message = failure.message.replaceAll(job.folder, '.');
  return { status: 'failed', failure: { ...failure, message, stack: undefined } };
}
