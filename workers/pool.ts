import { unwrap } from '../src/core/model/errors';
import { inlinePool, type Kernel, type Team } from '../src/core/model/pool';
import type { WorkerPool } from '../src/runtime/step';
import type { WorkerHandle } from './handle';
import type { KernelHost } from './kernelHost';

/** Jobs sent to a worker at a time: with a second one waiting, it never idles for a message. */
const JOBS_IN_FLIGHT = 2;

/** A pool of `size` workers, each started when it is first needed. */
export function createPool(size: number, spawn: () => WorkerHandle<KernelHost>): WorkerPool {
  const workers: WorkerHandle<KernelHost>[] = [];
  let teams = 0;

  function open<Shared, Job, Result>(
    kernel: Kernel<Shared, Job, Result>,
    shared: Shared,
  ): Team<Job, Result> {
    const inline = inlinePool.open(kernel, shared);
    if (size === 1) return inline;
    const team = teams++;
    const members = new Set<WorkerHandle<KernelHost>>();

    async function runOn(slot: number, job: Job): Promise<Result> {
      const worker = (workers[slot] ??= spawn());
      const isNew = !members.has(worker);
      members.add(worker);
      // Messages arrive in order, so the job need not wait for the answer to `open`.
      const [, outcome] = await worker.call((api) =>
        Promise.all([isNew && api.open(team, kernel.name, shared), api.run(team, job)]),
      );
      return unwrap(outcome) as Result;
    }

    return {
      async map(jobs, onDone) {
        if (!members.size && Array.isArray(jobs) && jobs.length < 2)
          return inline.map(jobs, onDone);
        const results: Result[] = [];
        let done = 0;
        // The lanes share one generator: each job goes to one of them, and a lane that fails
        // closes it for all.
        const queue = (async function* numbered(): AsyncGenerator<[number, Job]> {
          let index = 0;
          for await (const job of jobs) yield [index++, job];
        })();
        const lanes = Array.from({ length: size * JOBS_IN_FLIGHT }, async (_, lane) => {
          for await (const [index, job] of queue) {
            results[index] = await runOn(lane % size, job);
            done++;
            onDone?.(done);
          }
        });
        await Promise.all(lanes);
        return results;
      },
      close() {
        inline.close();
        // A worker that has ended has nothing left to free.
        for (const worker of members) worker.call((api) => api.close(team)).catch(() => undefined);
        members.clear();
      },
    };
  }

  return {
    open,
    shutDown() {
      for (const worker of workers.splice(0)) worker?.terminate();
    },
  };
}
