/** A server's jobs: their queue, their processes and their expiry. All that lasts is in the store. */
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { launch, type Served } from '../jobs/launch';
import { killGroup } from '../processes';
import type { Submission } from '../jobs/request';
import { failedFor, KILLED, type JobStore, type StoredJob } from '../jobs/store';
import { describeFailure, toFailure } from '../../core/model/errors';
import { count } from '../../core/model/words';
import { Refusal } from './refusal';

export interface QueueLimits {
  /** Jobs that run at once, and that may wait beyond those. */
  jobs: number;
  maxQueue: number;
  /** MB of all stored jobs together. */
  maxStore: number;
  /** Hours from its end; for a job that is never started, from its creation. */
  expiry: number;
}

export const HOUR_MS = 3_600_000;

interface Run {
  child?: ChildProcess;
  done?: Promise<void>;
}

export class JobQueue {
  private readonly waiting: StoredJob[] = [];
  private readonly running = new Map<string, Run>();
  /** Every stored job. One that is queued or running has no time to expire from. */
  private readonly kept = new Map<string, { bytes: number; since?: number }>();
  /** Places in the queue that are reserved to jobs which are still arriving. */
  private reserved = 0;

  constructor(
    readonly store: JobStore,
    private readonly served: Served,
    private readonly limits: QueueLimits,
    private readonly log: (line: string) => void,
  ) {}

  private report(error: unknown): void {
    this.log(`error: ${describeFailure(toFailure(error))}`);
  }

  private async note(job: StoredJob): Promise<void> {
    const { status, created, ended } = await job.state();
    const since = status === 'created' ? created : ended;
    this.kept.set(job.id, { bytes: await job.bytes(), since });
  }

  /** A job that was running runs again, once: it may be what brought the server down. */
  private async resume(job: StoredJob): Promise<void> {
    // A job's process ends with its server, but a new server may be quicker.
    await job.waitForExit();
    if (!(await job.isRunning()) && (await job.requeue())) return;
    const { failure } = failedFor('The server stopped twice while this job ran.', 'Send it again.');
    await job.markEnded({ status: 'interrupted', failure });
    await job.tidy();
  }

  /** Finds the jobs that an earlier server left. None starts before `advance`. */
  async recover(): Promise<void> {
    await this.store.sweep();
    const queued: [number, StoredJob][] = [];
    for (const job of await this.store.list()) {
      try {
        if (job.isOver()) await job.tidy();
        else if ((await job.state()).started) await this.resume(job);
        const { status, created = 0 } = await job.state();
        if (status === 'queued') queued.push([created, job]);
        await this.note(job);
      } catch (error) {
        this.report(error);
      }
    }
    for (const [, job] of queued.sort(([a], [b]) => a - b)) this.waiting.push(job);
    if (queued.length) this.log(`Resumed ${count(queued.length, 'unfinished job')}.`);
  }

  /** Holds a place while `enter` runs, so that jobs which arrive together cannot overfill the queue. */
  private async withPlace<T>(enter: () => Promise<T>): Promise<T> {
    const { jobs, maxQueue } = this.limits;
    if (this.running.size + this.waiting.length + this.reserved >= jobs + maxQueue) {
      const message = `The queue is full: it holds ${count(maxQueue, 'job')}.`;
      throw new Refusal(429, message, 'Try again later.');
    }
    this.reserved++;
    try {
      return await enter();
    } finally {
      this.reserved--;
    }
  }

  private async enqueue(job: StoredJob): Promise<void> {
    if (job.isOver() || !(await job.markQueued())) return;
    await this.note(job);
    this.waiting.push(job);
    this.advance();
  }

  /** `receive` is called only if there is room. Once this returns, the job survives a restart. */
  accept(receive: () => Promise<Submission>, start: boolean): Promise<StoredJob> {
    const stored = [...this.kept.values()].reduce((sum, { bytes }) => sum + bytes, 0);
    if (stored >= 1e6 * this.limits.maxStore) {
      const message = `The server’s store is full: it holds ${this.limits.maxStore} MB.`;
      throw new Refusal(429, message, 'Remove finished jobs, or wait until some expire.');
    }
    return this.withPlace(async () => {
      const job = await this.store.create(await receive());
      await (start ? this.enqueue(job) : this.note(job));
      return job;
    });
  }

  async start(job: StoredJob): Promise<void> {
    if ((await job.state()).status === 'created') await this.withPlace(() => this.enqueue(job));
  }

  advance(): void {
    while (this.running.size < this.limits.jobs) {
      const job = this.waiting.shift();
      if (!job) return;
      const run: Run = {};
      this.running.set(job.id, run);
      run.done = this.run(job, run)
        .catch((error: unknown) => this.report(error))
        .finally(() => {
          this.running.delete(job.id);
          this.advance();
        });
    }
  }

  private async run(job: StoredJob, run: Run): Promise<void> {
    try {
      const child = (run.child = job.isOver() ? undefined : await launch(job, this.served));
      if (child?.exitCode === null && !child.signalCode) await once(child, 'exit');
    } finally {
      // If its process was killed alone, the programs that it started are still there.
      if (run.child?.pid) killGroup(run.child.pid);
      await job.tidy();
      await job.markEnded(KILLED);
    }
    await this.note(job);
    this.log(`${job.analysis}: ${(await job.state()).status}`);
  }

  private async halt(job: StoredJob): Promise<void> {
    await job.markEnded({ status: 'cancelled' });
    const place = this.waiting.findIndex(({ id }) => id === job.id);
    if (place >= 0) this.waiting.splice(place, 1);
    const run = this.running.get(job.id);
    if (run?.child?.pid) killGroup(run.child.pid);
    await run?.done;
  }

  async cancel(job: StoredJob): Promise<void> {
    await this.halt(job);
    await this.note(job);
  }

  async remove(job: StoredJob): Promise<void> {
    await this.halt(job);
    await job.remove();
    this.kept.delete(job.id);
  }

  async expire(): Promise<void> {
    for (const [id, { since = Infinity }] of this.kept) {
      if (Date.now() - since < this.limits.expiry * HOUR_MS) continue;
      await this.store
        .find(id)
        ?.remove()
        .catch((error: unknown) => this.report(error));
      this.kept.delete(id);
    }
  }
}
