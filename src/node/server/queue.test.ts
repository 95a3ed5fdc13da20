import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../../../test/cli';
import { isLiving, probeDescriptor, startServer } from '../../../test/server';

const sequence = '>a\nMVHLTPEEKSAVTALWGKV\n';
const PATIENT = { timeout: 60_000 };

async function start(...args: string[]) {
  const server = await startServer(['--wrap', probeDescriptor(), ...args]);
  onTestFinished(async () => void (await server.kill()));
  return server;
}

/** A job whose program, and a child of that, run until the server ends them. */
async function hold(server) {
  const file = join(scratchFolder(), 'pids');
  const { text: id } = await server.ask('/probe/run', { sequence, act: 'hold', text: file });
  return {
    id,
    /** Of the job's process, the program and its child, once they run. */
    async pids(): Promise<number[]> {
      await expect.poll(() => existsSync(file), PATIENT).toBe(true);
      const pids = JSON.parse(readFileSync(file, 'utf8'));
      rmSync(file);
      expect(pids.filter(isLiving)).toHaveLength(3);
      return pids;
    },
    letNextRunEnd: () => writeFileSync(`${file}.go`, ''),
  };
}

const expectGone = (pids: number[]) =>
  expect.poll(() => pids.filter(isLiving), PATIENT).toEqual([]);

describe.skipIf(process.platform !== 'linux')('a server’s queue', () => {
  it('comes back from SIGKILL with every job finished or clearly failed, and leaves no process', async () => {
    const args = ['--store', scratchFolder(), '--jobs', '2'];
    let server = await start(...args);
    const early = (await server.ask('/fasta/run', { sequence })).text;
    await server.finish(early);
    const [lucky, doomed] = [await hold(server), await hold(server)];
    const queued = (await server.ask('/seqname/run', { sequence })).text;
    const pids = [...(await lucky.pids()), ...(await doomed.pids())];
    expect(await server.about('status', queued)).toBe('QUEUED');
    await expect(start(...args)).rejects.toThrow('Another server keeps its jobs here');
    await server.kill();
    await expectGone(pids);

    lucky.letNextRunEnd();
    server = await start(...args);
    expect(await server.finish(early)).toEqual({ status: 'FINISHED', text: sequence });
    expect(await server.finish(lucky.id)).toEqual({ status: 'FINISHED', text: 'released\n' });
    expect(await server.finish(queued)).toEqual({ status: 'FINISHED', text: 'a\n' });
    const again = await doomed.pids();
    await server.kill();

    server = await start(...args);
    await expectGone(again);
    expect(await server.finish(doomed.id)).toEqual({
      status: 'FAILURE',
      text: 'Interrupted. The server stopped twice while this job ran. Send it again.\n',
    });
  });

  it('serves or clearly refuses each of 200 submissions at once', async () => {
    const server = await start('--jobs', '1', '--max-queue', '3');
    const first = await hold(server);
    const pids = await first.pids();
    const replies = await Promise.all(
      Array.from({ length: 200 }, (_, i) =>
        server.ask('/seqname/run', { sequence: `>n${i}\nMVHLTPEEK\n` }),
      ),
    );
    const refused = replies.filter(({ status }) => status !== 200);
    expect(refused).toHaveLength(197);
    for (const { status, headers, text } of refused) {
      expect([status, headers.get('Retry-After')]).toEqual([429, '5']);
      expect(text).toContain('The queue is full: it holds 3 jobs. Try again later.');
    }
    expect((await server.ask(`/probe/cancel/${first.id}`, {})).text).toContain('"cancelled"');
    await expectGone(pids);
    for (const [i, { status, text }] of replies.entries()) {
      if (status === 200) expect((await server.finish(text)).text).toBe(`n${i}\n`);
    }
  });

  it('holds wrapped programs to its limits, and outlives a job’s process', async () => {
    const server = await start('--max-memory', '350', '--max-disk', '2');
    const catchFailure = async (act) => (await server.run('probe', { sequence, act })).text;
    expect(await catchFailure('memory')).toContain('limit of 350 MB of memory');
    expect(await catchFailure('disk')).toContain('limit of 2 MB of disk');
    const job = await hold(server);
    const pids = await job.pids();
    process.kill(pids[0], 'SIGKILL');
    expect((await server.finish(job.id)).text).toContain('The job’s process was killed.');
    await expectGone(pids);
  });

  it('ends a job at the limit of time, refuses more when its store is full, and lets jobs expire', async () => {
    const store = scratchFolder();
    let server = await start('--store', store, '--max-time', '0.5', '--max-store', '0.00001');
    const { id } = await hold(server);
    expect((await server.finish(id)).text).toContain('limit of 0.5 s of time');
    expect(await server.ask('/fasta/run', { sequence })).toMatchObject({
      status: 429,
      text: expect.stringContaining('store is full'),
    });
    await server.kill();
    server = await start('--store', store, '--expiry', '0.0002');
    const { text: staged } = await server.ask('/fasta/create', { sequence });
    await expect.poll(() => readdirSync(store), PATIENT).toEqual(['server.json']);
    for (const each of [id, staged]) expect(await server.about('status', each)).toBe('NOT_FOUND');
  });
});
