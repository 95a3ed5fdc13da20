/**
 * Work that divides into jobs. Each worker calls `prepare` once with the shared data, then runs
 * jobs with the function that it returned. Shared data, jobs and results must be cloneable. A job's
 * result may not depend on which jobs the worker ran before, nor the jobs on the number of workers.
 */
export interface Kernel<Shared, Job, Result> {
  /** The key under which a topic's `kernels` loads it, so that another thread can find it. */
  name: string;
  prepare(shared: Shared): (job: Job) => Result;
}

export type AnyKernel = Kernel<never, never, unknown>;

/** Workers that hold one kernel's shared data, for as many rounds of jobs as are needed. */
export interface Team<Job, Result> {
  /**
   * Results come in the order of the jobs, which are taken only when a worker is free.
   * `onDone` gets the number finished so far.
   */
  map(jobs: Iterable<Job> | AsyncIterable<Job>, onDone?: (done: number) => void): Promise<Result[]>;
  /** Frees the shared data. The end of the step does so too. */
  close(): void;
}

export interface Pool {
  /** A team that only ever gets an array of one job runs it in place, and starts no worker. */
  open<Shared, Job, Result>(kernel: Kernel<Shared, Job, Result>, shared: Shared): Team<Job, Result>;
}

/** Runs every job on the calling thread. */
export const inlinePool: Pool = {
  open<Shared, Job, Result>(kernel: Kernel<Shared, Job, Result>, shared: Shared) {
    let run: ((job: Job) => Result) | undefined;
    const map: Team<Job, Result>['map'] = async (jobs, onDone) => {
      run ??= kernel.prepare(shared);
      const results: Result[] = [];
      for await (const job of jobs) {
        results.push(run(job));
        onDone?.(results.length);
      }
      return results;
    };
    return { map, close: () => (run = undefined) };
  },
};
