import { Worker } from 'node:worker_threads';
import { toFailure } from '../../core/model/errors';
import type { JobEvent } from '../../core/model/job';
import type { JobLimits, Served } from './launch';
import { touchHeartbeat, groupBytes, killGroup } from '../processes';
import { failedFor, type Ending, type StoredJob } from './store';

const WATCH_MS = 300;

/** What the working thread is given, and what it sends back. */
export interface JobThreadData {
  folder: string;
  served?: Served;
}

export type JobMessage = { progress: JobEvent } | { ending: Ending };

function limitExceeded(what: string, limit: string, flag: string): Ending {
  return failedFor(
    `The job exceeded the server’s limit of ${limit} of ${what}.`,
    `Send less, run it on your own computer, or ask the operator to raise ${flag}.`,
  );
}

function outOfMemory(limits?: JobLimits): Ending {
  return limits
    ? limitExceeded('memory', `${limits.maxMemory} MB`, '--max-memory')
    : failedFor('The job ran out of memory.', 'Give it less input.');
}

async function checkLimits(job: StoredJob, limits: JobLimits): Promise<Ending | undefined> {
  const { maxTime, maxMemory, maxDisk } = limits;
  if (process.uptime() > maxTime) return limitExceeded('time', `${maxTime} s`, '--max-time');
  if (groupBytes() > 1e6 * maxMemory) return outOfMemory(limits);
  const isFull = (await job.bytes()) > 1e6 * maxDisk;
  return isFull ? limitExceeded('disk', `${maxDisk} MB`, '--max-disk') : undefined;
}

/** Runs a job on a thread of `script`, and ends this process and its group when the job ends. */
export function supervise(job: StoredJob, script: URL, served?: Served): void {
  const limits = served?.limits;
  const leave = (): void => killGroup(process.pid);
  // However the server has ended, its end of the channel closes.
  if (served && !process.connected) leave();
  process.once('disconnect', leave);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, leave);

  let ending: Promise<unknown> | undefined;
  const end = (how?: Ending): void => {
    ending ??= Promise.resolve(how && job.markEnded(how))
      .then(() => job.tidy())
      .finally(leave);
  };
  const crash = (error: unknown): void => {
    const isFull = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
    end(isFull ? outOfMemory(limits) : { status: 'failed', failure: toFailure(error) });
  };

  let latest: JobEvent | undefined;
  const workerData: JobThreadData = { folder: job.folder, served };
  const resourceLimits = limits && { maxOldGenerationSizeMb: limits.maxMemory };
  new Worker(script, { workerData, resourceLimits })
    .on('message', (message: JobMessage) =>
      'ending' in message ? end(message.ending) : (latest = message.progress),
    )
    .on('error', crash)
    .on('exit', () => crash(new Error('The job’s thread ended without a result.')));

  async function watch(): Promise<void> {
    if (job.isOver()) return end();
    const broken = limits && (await checkLimits(job, limits));
    if (broken) return end(broken);
    await touchHeartbeat(job.path('started.json'));
    const event = latest;
    latest = undefined;
    if (event) await job.markProgress(event);
    setTimeout(() => void watch().catch(crash), WATCH_MS);
  }
  watch().catch(crash);
}
