import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { patina, scratchFolder } from '../../../test/cli';
import { dispatcher, loopback } from '../../../test/loopback';
import { GLOBINS, run } from '../../../test/run';
import { isLiving } from '../../../test/server';
import { attachJob, createJob, describeAnalysis, listAnalyses, listJobs, runJob } from '.';

const FILE = 'public/examples/globins45.fa';
const PATIENT = { timeout: 60_000 };
const ROOT = join(process.env.PATINA_HOME!, 'local-jobs');
const job = async (...args: string[]) => (await patina(['job', ...args])).stdout.trim();

describe('a local job', () => {
  it('is created, run, read and removed by one process after another', async () => {
    const id = await job('create', 'leaf', 'p=70', `sequence=@${FILE}`);
    expect(await job('status', id)).toBe('created');
    await job('start', id);
    const local = await run('leaf -p 70', GLOBINS);
    const { stdout, stderr } = await patina(['job', 'results', id]);
    expect(stdout).toBe(local.text);
    expect(stderr).toContain(local.notes[0]);
    expect(await job('times', id)).toMatch(
      /^created\t\S+Z\nstarted\t\S+Z\nended\t\S+Z\nelapsed\t[\d.]+ s$/,
    );

    const folder = scratchFolder();
    await job(
      'results',
      id,
      `out=${folder}/kept.fa,log=@${folder}/$ANALYSIS-*-$RESULT`,
      `log=@${folder}/$ANALYSIS-*-$RESULT`,
    );
    expect(readdirSync(folder)).toEqual(['kept.fa', 'leaf-1-log', 'leaf-2-log']);
    expect(readFileSync(`${folder}/kept.fa`, 'utf8')).toBe(local.text);
    await (await attachJob(id)).remove();
    await expect(attachJob(id)).rejects.toThrow('There is no job');
  });

  it('fails with the reason, and an exit status', async () => {
    const { status, stderr } = await patina(
      ['job', 'run', 'fasta', 'sequence=@-', '--wait'],
      '%%%',
    );
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/Failed\. standard input, line 1: .*not in a format/),
    ]);
    await expect(createJob('leaf | laef', { sequence: GLOBINS })).rejects.toThrow(
      'Did you mean leaf?',
    );
  });

  it.skipIf(process.platform !== 'linux')(
    'tells its progress, and ends when it is terminated or killed',
    async () => {
      async function endless() {
        const id = await job(
          'run',
          'align | bionj -bootstrap 10000 -refine spr',
          `sequence=@${FILE}`,
        );
        const { pid } = JSON.parse(readFileSync(join(ROOT, id, 'started.json'), 'utf8'));
        const running = await attachJob(id);
        onTestFinished(() => running.remove());
        return { running, pid };
      }
      const first = await endless();
      await expect
        .poll(async () => (await first.running.lastEvent()).message, PATIENT)
        .toMatch(/^Step \d of 2/);
      await expect(first.running.result()).rejects.toThrow('no results yet. Its status is running');
      expect(await (await first.running.terminate()).status()).toBe('cancelled');
      expect(isLiving(first.pid)).toBe(false);

      const second = await endless();
      process.kill(second.pid, 'SIGKILL');
      expect(await (await second.running.wait()).status()).toBe('interrupted');
    },
  );

  it('is described by the tool’s declaration', async () => {
    expect((await listAnalyses()).map(({ name }) => name)).toEqual(
      expect.arrayContaining(['macro', 'leaf']),
    );
    const { name, parameters } = await describeAnalysis('clustalw');
    expect([name, parameters[0].name]).toEqual(['align', 'sequence']);
  });
});

describe('jobs stored in version 1', () => {
  it('open in this release: the finished one whole, and the created one to be run', async () => {
    cpSync('src/node/jobs/fixtures/version1', ROOT, { recursive: true });
    const [finished, created] = readdirSync('src/node/jobs/fixtures/version1').sort();
    expect((await listJobs()).map(({ id }) => id)).toEqual(
      expect.arrayContaining([finished, created]),
    );
    const old = await attachJob(finished);
    expect(await old.status()).toBe('done');
    expect((await old.times()).elapsed).toBeGreaterThan(0);
    expect(await old.result()).toMatch(/^>long\nMVHLTPEEKSAVTALWGKV\n$/);
    expect(await old.result('Removed.txt')).toContain('short');
    expect(await job('start', created, '--wait')).toMatch(/^long\tlong\t100/);

    const record = join(ROOT, finished, 'job.json');
    writeFileSync(record, readFileSync(record, 'utf8').replace('"version":1', '"version":2'));
    await expect(old.status()).rejects.toThrow('made by a later version');
  });
});

describe('a job at EBI', () => {
  it('needs consent, and is found again by its id', async () => {
    const service = dispatcher((form) => `aligned ${form.get('sequence')}`);
    const ebi = await loopback({
      ...service.routes,
      'dispatcher/clustalo/parameters': '<parameters><id>order</id></parameters>',
      'dispatcher/clustalo/parameterdetails/order': `<parameter><name>Order</name><description>Of rows</description><type>STRING</type><values>
        <value><label>A</label><value>aligned</value><defaultValue>true</defaultValue>
          <properties><property><key>k</key><value>v</value></property></properties></value>
        <value><label>I</label><value>input</value><defaultValue>false</defaultValue></value></values></parameter>`,
    });
    vi.stubEnv('PATINA_URL_DISPATCHER', ebi.env.PATINA_URL_DISPATCHER);
    onTestFinished(async () => void (vi.unstubAllEnvs(), await ebi.close()));
    await expect(runJob('clustalo', { sequence: 'x' }, { at: 'ebi' })).rejects.toThrow('e-mail');
    expect(ebi.requests).toEqual([]);

    const { id } = await runJob(
      'clustalo',
      { sequence: 'x' },
      { at: 'ebi', email: 'user@example.org' },
    );
    expect(id).toBe('ebi/clustalo/clustalo-0');
    const found = await (await attachJob(id)).wait();
    expect([await found.status(), await found.result()]).toEqual(['done', 'aligned x']);
    await expect(found.terminate()).rejects.toThrow('EBI offers no way to stop a job');
    expect((await describeAnalysis('clustalo', { at: 'ebi' })).parameters).toEqual([
      {
        name: 'order',
        description: 'Of rows',
        type: 'STRING',
        default: 'aligned',
        values: ['aligned', 'input'],
      },
    ]);
  });
});
