import { attempt, type Outcome } from '../src/core/model/errors';
import { loadKernel } from '../src/core/tools/registry';

/** What a worker offers to the pool. Teams are numbered by the pool. */
export interface KernelHost {
  open(team: number, kernel: string, shared: unknown): void;
  run(team: number, job: unknown): Promise<Outcome<unknown>>;
  close(team: number): void;
}

export function createKernelHost(): KernelHost {
  const teams = new Map<number, Promise<Outcome<(job: never) => unknown>>>();
  return {
    open(team, kernel, shared) {
      const prepared = attempt(async () => (await loadKernel(kernel)).prepare(shared as never));
      teams.set(team, prepared);
    },
    async run(team, job) {
      const prepared = await teams.get(team);
      if (!prepared) throw new Error(`Team ${team} is not open.`);
      return 'failure' in prepared ? prepared : attempt(() => prepared.value(job as never));
    },
    close(team) {
      teams.delete(team);
    },
  };
}
