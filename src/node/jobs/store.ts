/**
 * Jobs on the disk, one folder each. A job's status follows from which of its files are there, and
 * each is written once and whole, so any process may look at a job, or end it, without a lock.
 *
 *   job.json, input/   what it was asked
 *   queued.json        it was asked to run
 *   started.json       its process, which touches this file while it lives
 *   progress.json      its latest progress
 *   results/, work/    what it gives, and its scratch space
 *   ended.json         how it ended, with the list of its results. The first to write it decides
 */
import { randomBytes } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { link, lstat, mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Readable } from 'node:stream';
import { InputError, type Failure } from '../../core/model/errors';
import { getLastEvent, type JobEvent, type JobState, type ResultType } from '../../core/model/job';
import { list } from '../../core/model/words';
import { sleep } from '../../data/http';
import { RESULTS } from './job';
import { isAlive, makeHeartbeat, type Heartbeat } from '../processes';
import type { JobRequest, Submission } from './request';

const VERSION = 1;

/** A job's process sees within a second that it should end, unless the computer is overloaded. */
const LONGEST_EXIT_MS = 10_000;

/** The analysis, and 128 random bits. */
const ID = /^\w{1,32}-[0-9a-f]{32}$/;

interface JobRecord {
  version: number;
  created: number;
  request: JobRequest;
}

export interface Ending {
  status: 'done' | 'failed' | 'cancelled' | 'interrupted';
  failure?: Failure;
  /** Each is the file of its index in `results/`. */
  results?: ResultType[];
}

const ERROR: ResultType = {
  name: 'error',
  description: RESULTS.error,
  mediaType: 'text/plain',
  extension: 'txt',
};

export const failedFor = (message: string, hint: string): Ending => ({
  status: 'failed',
  failure: { type: 'input', message, hint },
});

/** How a job ends whose process is gone without having written an ending. */
export const KILLED: Ending = {
  ...failedFor(
    'The job’s process was killed.',
    'The machine may have stopped, or run out of memory or disk. Run it again.',
  ),
  status: 'interrupted',
};

const randomHex = (bytes: number): string => randomBytes(bytes).toString('hex');
const removeAll = (path: string): Promise<void> =>
  rm(path, { recursive: true, force: true, maxRetries: 3 });

async function bytesUnder(path: string): Promise<number> {
  const info = await lstat(path).catch(() => undefined);
  if (!info?.isDirectory()) return info?.size ?? 0;
  let sum = info.size;
  for (const name of await readdir(path).catch(() => [])) sum += await bytesUnder(join(path, name));
  return sum;
}

export class StoredJob {
  readonly id: string;
  readonly analysis: string;

  constructor(readonly folder: string) {
    this.id = basename(folder);
    this.analysis = this.id.split('-')[0];
  }

  path(...steps: (string | number)[]): string {
    return join(this.folder, ...steps.map(String));
  }

  private async read<T>(name: string): Promise<T | undefined> {
    try {
      return JSON.parse(await readFile(this.path(name), 'utf8')) as T;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw new InputError(`The file ${name} of job ${this.id} is damaged.`, 'Remove the job.');
    }
  }

  /** False if the file was there already, or the job is gone. */
  private async write(name: string, value: unknown, replace = false): Promise<boolean> {
    const draft = this.path(`${name}.${randomHex(4)}`);
    try {
      await writeFile(draft, JSON.stringify(value), { flush: !replace });
      await (replace ? rename : link)(draft, this.path(name));
      return true;
    } catch (error) {
      if (['EEXIST', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? '')) return false;
      throw error;
    } finally {
      await rm(draft, { force: true });
    }
  }

  async record(): Promise<JobRecord> {
    const record = await this.read<JobRecord>('job.json');
    if (!record) throw noSuchJob(this.id);
    if (record.version <= VERSION) return record;
    throw new InputError(`Job ${this.id} was made by a later version of Patina.`, 'Update Patina.');
  }

  markQueued(): Promise<boolean> {
    return this.write('queued.json', { time: Date.now() });
  }

  markStarted(pid: number): Promise<boolean> {
    return this.write('started.json', makeHeartbeat(pid));
  }

  async markProgress(event: JobEvent): Promise<void> {
    await this.write('progress.json', event, true);
  }

  markEnded(ending: Ending): Promise<boolean> {
    return this.write('ended.json', { time: Date.now(), ...ending });
  }

  /** Puts an interrupted job back in the queue. False if that has been done before. */
  async requeue(): Promise<boolean> {
    if (!(await this.write('retried.json', { time: Date.now() }))) return false;
    for (const name of ['results', 'work', 'progress.json', 'started.json']) {
      await removeAll(this.path(name));
    }
    return true;
  }

  /** Whether there is nothing more for its process to do. */
  isOver(): boolean {
    return existsSync(this.path('ended.json')) || !existsSync(this.path('job.json'));
  }

  isRunning(): Promise<boolean> {
    return isAlive(this.path('started.json'));
  }

  async waitForExit(): Promise<void> {
    const deadline = Date.now() + LONGEST_EXIT_MS;
    while (Date.now() < deadline && (await this.isRunning())) await sleep(50);
  }

  async state(): Promise<JobState> {
    const { created } = await this.record();
    const started = (await this.read<Heartbeat>('started.json'))?.time;
    // Before the ending is looked for: a process writes that, and only then goes.
    const lives = started !== undefined && !this.isOver() && (await this.isRunning());
    const ending = await this.read<Ending & { time: number }>('ended.json');
    if (ending) {
      const { status, time: ended, failure } = ending;
      return { status, created, started, ended, failure };
    }
    if (started === undefined) {
      return { status: existsSync(this.path('queued.json')) ? 'queued' : 'created', created };
    }
    if (!lives) return { ...KILLED, created, started };
    const progress = await this.read<JobEvent>('progress.json');
    return { status: 'running', created, started, progress };
  }

  async resultTypes(): Promise<ResultType[]> {
    const { status } = await this.state();
    if (status === 'done') return (await this.read<Ending>('ended.json'))?.results ?? [];
    if (!['created', 'queued', 'running'].includes(status)) return [ERROR];
    throw new InputError(
      `Job ${this.id} has no results yet. Its status is ${status}.`,
      'Wait for it.',
    );
  }

  async result(name: string): Promise<{ type: ResultType; bytes: Readable }> {
    const types = await this.resultTypes();
    const type = types.find((each) => each.name === name);
    if (!type) {
      throw new InputError(
        `Job ${this.id} has no result “${name}”.`,
        `It has ${list(types.map((each) => each.name))}.`,
      );
    }
    const bytes =
      type === ERROR
        ? Readable.from([Buffer.from(`${getLastEvent(await this.state()).message}\n`)])
        : createReadStream(this.path('results', types.indexOf(type)));
    return { type, bytes };
  }

  /** Frees the scratch space, and what a job that did not finish had written. */
  async tidy(): Promise<void> {
    await removeAll(this.path('work'));
    const ending = await this.read<Ending>('ended.json');
    if (ending?.status !== 'done') await removeAll(this.path('results'));
  }

  bytes(): Promise<number> {
    return bytesUnder(this.folder);
  }

  async remove(): Promise<void> {
    // In one step, so that nobody sees half a job.
    const aside = `${this.folder}.removed`;
    await rename(this.folder, aside).catch(() => undefined);
    await removeAll(aside);
  }
}

export function noSuchJob(id: string): InputError {
  return new InputError(
    `There is no job ${id.slice(0, 80)}.`,
    'Check the id. The job may have been removed, or have expired.',
  );
}

export class JobStore {
  constructor(readonly root: string) {}

  /** The job exists, with all of its input, or not at all. */
  async create({ request, files }: Submission): Promise<StoredJob> {
    const job = new StoredJob(join(this.root, `${request.analysis}-${randomHex(16)}`));
    const draft = `${job.folder}.draft`;
    const record: JobRecord = { version: VERSION, created: Date.now(), request };
    try {
      await mkdir(join(draft, 'input'), { recursive: true, mode: 0o700 });
      for (const [index, content] of files.entries()) {
        await writeFile(join(draft, 'input', String(index)), content, { flush: true });
      }
      await writeFile(join(draft, 'job.json'), JSON.stringify(record), { flush: true });
      await rename(draft, job.folder);
      return job;
    } catch (error) {
      await removeAll(draft).catch(() => undefined);
      throw new InputError(
        `The job cannot be stored (${(error as NodeJS.ErrnoException).code}).`,
        'Check the free space and the permissions of the folder for jobs.',
      );
    }
  }

  find(id: string): StoredJob | undefined {
    const folder = join(this.root, id);
    return ID.test(id) && existsSync(folder) ? new StoredJob(folder) : undefined;
  }

  async list(): Promise<StoredJob[]> {
    const names = await readdir(this.root).catch(() => []);
    return names.flatMap((name) => this.find(name) ?? []);
  }

  /** Frees what a process left as it was killed. No other may be creating a job. */
  async sweep(): Promise<void> {
    for (const name of await readdir(this.root)) {
      const [id, state] = name.split('.');
      if (ID.test(id) && ['draft', 'removed'].includes(state))
        await removeAll(join(this.root, name));
    }
  }
}
