import { MessageChannel } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { describe, expect, it } from 'vitest';
import { attempt, Cancelled, InputError, toFailure } from '../src/core/model/errors';
import { wrapWorker } from './handle';
import type { KernelHost } from './kernelHost';
import { createPool } from './pool';

const kernel = { name: 'times', prepare: (factor: number) => (job: number) => factor * job };

/** Workers on message channels, which answer later jobs sooner, fail on 13 and die on 99. */
function makePool(size: number) {
  const ran: number[] = [];
  let spawned = 0;
  const pool = createPool(size, () => {
    spawned++;
    const { port1, port2 } = new MessageChannel();
    let die: (error: Error) => void;
    let factor = 0;
    const host: KernelHost = {
      open: (_team, _name, shared) => void (factor = shared as number),
      close: () => {},
      run: (_team, job) =>
        attempt(async () => {
          ran.push(job as number);
          if (job === 13) throw new InputError('Unlucky.', 'Skip it.');
          if (job === 99) return new Promise(() => die(new Error('Out of memory.')));
          await new Promise((resolve) => setTimeout(resolve, 5 - ((job as number) % 5)));
          return factor * (job as number);
        }),
    };
    expose(host, nodeEndpoint(port2));
    return wrapWorker({
      endpoint: nodeEndpoint(port1),
      onDeath: (listener) => (die = listener),
      terminate: () => port1.close(),
    });
  });
  return { pool, team: pool.open(kernel, 2), ran, spawned: () => spawned };
}

const upTo = (count: number) => [...Array(count).keys()];

describe('the pool', () => {
  it('gives results in the order of the jobs, and starts no worker for one job', async () => {
    const { pool, team, spawned } = makePool(3);
    expect([await team.map([4]), spawned()]).toEqual([[8], 0]);
    expect([await team.map(upTo(12)), spawned()]).toEqual([upTo(12).map((job) => 2 * job), 3]);
    pool.shutDown();
  });

  it('passes a failure on whole, and hands out no more jobs', async () => {
    const { pool, team, ran } = makePool(2);
    const failure = await team.map(upTo(90)).catch(toFailure);
    expect(failure).toEqual({ type: 'input', message: 'Unlucky.', hint: 'Skip it.' });
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(ran.length).toBeLessThan(25);
    pool.shutDown();
  });

  it('stops when progress is cancelled, and does not wait for a dead worker', async () => {
    const { pool, team } = makePool(2);
    const cancel = () => {
      throw new Cancelled();
    };
    await expect(team.map(upTo(9), cancel)).rejects.toBeInstanceOf(Cancelled);
    await expect(team.map([1, 99])).rejects.toThrow('Out of memory.');
    pool.shutDown();
  });
});
