import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { patina, scratchFolder } from '../../../test/cli';
import { loopback } from '../../../test/loopback';
import { GLOBINS, run, SAMPLES } from '../../../test/run';
import { isInstalled, probeDescriptor, startServer } from '../../../test/server';
import { attachJob, connectServer, createJob } from '../jobs';
import { Client } from '../../data/http';
import { Dispatcher } from '../../data/remote/dispatcher';
import { readCatalog } from '../../core/tools/server/catalog';

const FOUR = GLOBINS.split(/^(?=>)/m)
  .slice(0, 4)
  .join('');
const SECRET = '>hidden\nWWWWWHHHHHWWWWWHHHHHWWWWW\n';
const home = scratchFolder();
const inFolder = (name, text) => (writeFileSync(join(home, name), text), join(home, name));

let server, outside;
beforeAll(async () => {
  outside = await loopback({ '*': SECRET });
  const env = { ...outside.env, PATINA_HOME: home, PATINA_EMAIL: 'operator@example.org' };
  await patina(['library', 'import', '-', '--name', 'shared'], FOUR, env);
  await patina(
    ['library', 'import', '-', '--name', 'private'],
    SECRET.replace('hidden', 'HID_HUMAN'),
    env,
  );
  server = await startServer(
    ['--wrap', probeDescriptor(), '--library', 'shared', '--max-size', '1'],
    env,
  );
});
afterAll(() => Promise.all([server.kill(), outside.close()]));

describe('the Job Dispatcher’s dialect', () => {
  it('serves the client that -remote uses', async () => {
    const client = new Client('dispatcher', { addresses: { dispatcher: server.address } });
    const dispatcher = new Dispatcher(client, 'user@example.org');
    const job = await dispatcher.submit({
      tool: 'leaf',
      parameters: { sequence: FOUR, p: '90' },
      types: [],
    });
    expect(job.id).toMatch(/^leaf-[0-9a-f]{32}$/);
    await expect.poll(() => dispatcher.status(job), { timeout: 60_000 }).toBe('FINISHED');
    const local = await run('leaf -p 90', FOUR);
    expect(await dispatcher.result(job, ['xml', 'out'])).toBe(local.text);
    expect(await dispatcher.resultTypes(job)).toContainEqual(
      expect.objectContaining({ name: 'Removed.txt', mediaType: 'text/plain' }),
    );
    expect(await dispatcher.status({ tool: 'align', id: job.id })).toBe('NOT_FOUND');
    await expect(
      dispatcher.submit({ tool: 'leaf', parameters: { "<'&>": '1' }, types: [] }),
    ).rejects.toThrow("no parameter “<'&>”");
    expect((await dispatcher.parameters('probe'))[1]).toMatchObject({
      name: 'act',
      default: 'echo',
      values: ['echo', 'fail', 'disk', 'memory', 'hold'],
    });
    await expect(
      dispatcher.submit({ tool: 'leaf', parameters: { sequence: FOUR, p: '900' }, types: [] }),
    ).rejects.toThrow(/-p takes .* not “900”/);
  });

  it.skipIf(!isInstalled('curl'))(
    'serves curl, with a macro and a file that it names',
    async () => {
      const curl = async (...args) =>
        (await promisify(execFile)('curl', ['-sS', '--noproxy', '*', ...args])).stdout;
      const file = inFolder('four.fa', FOUR);
      const fields = ['macro=ssearch -d mine | m8', `sequence=@${file}`, `data:mine=@${file}`];
      const id = await curl(
        ...fields.flatMap((field) => ['-F', field]),
        `${server.address}/macro/run`,
      );
      await server.finish(id);
      expect(await curl(`${server.address}/macro/status/${id}`)).toBe('FINISHED');
      const local = await run('ssearch -d mine | m8', FOUR, { sources: { mine: FOUR } });
      expect(await curl(`${server.address}/macro/result/${id}/out`)).toBe(local.text);
      const endless = [
        '-H',
        'Transfer-Encoding: chunked',
        '-F',
        `sequence=@${inFolder('big', 'A'.repeat(2e6))}`,
      ];
      expect(await curl(...endless, `${server.address}/leaf/run`)).toContain('limit of 1 MB');
    },
  );

  it('describes every route and analysis in OpenAPI', async () => {
    const { paths, components } = JSON.parse((await server.ask('/openapi.json')).text);
    const { tools } = JSON.parse((await server.ask('/tools')).text);
    expect(readCatalog(JSON.parse((await server.ask('/tools')).text)).unread).toBe(0);
    for (const { name } of tools) expect(paths).toHaveProperty([`/${name}/run`, 'post']);
    expect(components.schemas.probe.properties.act.enum).toContain('echo');
    expect(components.schemas.search.properties).not.toHaveProperty('remote');
    for (const path of Object.keys(paths).filter((each) => each.startsWith('/{'))) {
      const { text } = await server.ask(path.replace(/\{\w+\}/g, 'x'), paths[path].post && {});
      expect(text).toMatch(/no such analysis|no job x|NOT_FOUND/);
    }
  });

  it.each([
    ['/blastp/run', { sequence: FOUR }, 404, 'no such analysis'],
    ['/leaf/run', {}, 400, 'no input'],
    ['/leaf/run', { sequense: FOUR }, 400, 'Did you mean sequence?'],
    ['/macro/run', { macro: 'laef', sequence: FOUR }, 400, 'Did you mean leaf?'],
    ['/leaf/run', { sequence: 'A'.repeat(1.1e6) }, 413, 'limit of 1 MB'],
    ['/leaf/result/..%2F..%2Fcatalog/out', undefined, 404, 'no job'],
  ])('refuses %s with its reason', async (path, form, status, reason) => {
    expect(await server.ask(path, form)).toMatchObject({
      status,
      text: expect.stringContaining(reason),
    });
  });

  it('keeps a job that is only created, until another client starts it and removes it', async () => {
    const { id } = await createJob('seqname', { sequence: FOUR }, { at: server.address });
    const job = await attachJob(id);
    expect(await job.status()).toBe('created');
    await expect(job.wait()).rejects.toThrow('has not been started');
    expect(await (await (await job.run()).wait()).result()).toContain('MYG_HORSE');
    const { created, started, ended, elapsed } = await job.times();
    expect(created <= started && elapsed === ended - started).toBe(true);
    await job.remove();
    await expect(attachJob(id)).rejects.toMatchObject({ hint: expect.stringContaining('no job') });
  });
});

describe('a macro that is sent', () => {
  const secret = inFolder('secret.fa', SECRET);
  const disk = { kind: 'files', files: [{ path: 'a', size: 30, content: { disk: secret } }] };

  it.each([
    ['a file, as a library', `search -d ${secret}`, SECRET, 'Nothing called'],
    [
      'a folder of the package',
      `search -d ${resolve('public/examples')}`,
      SECRET,
      'Nothing called',
    ],
    ['a library that is not shared', 'search -d private', SECRET, 'Nothing called'],
    [
      'an entry of such a library, or of a service',
      'fasta',
      'HID_HUMAN',
      'a server does not fetch entries',
    ],
    [
      'a file, in JSON',
      'fasta',
      JSON.stringify({ format: 'patina', version: 1, data: disk }),
      'has a fault',
    ],
    ['EBI', 'search -remote', SECRET, 'does not send data to EBI'],
  ])('cannot reach %s', async (_, macro, sequence, reason) => {
    const { status, text } = await server.run('macro', { macro, sequence });
    expect([400, 'FAILURE']).toContain(status);
    expect(text).toContain(reason);
    expect(outside.requests).toEqual([]);
  });

  it('can use a shared library, and so can a step of a macro that runs elsewhere', async () => {
    expect(await connectServer(server.address, { name: 'Far' })).toBe('far');
    const { value, provenance } = await run('far:search -d shared', FOUR);
    expect(value).toEqual((await run('search -d mine', FOUR, { sources: { mine: FOUR } })).value);
    expect(provenance.method).toMatch(/in Patina [\d.]+ on the server far$/);
    expect((await run('far:align', SAMPLES)).value).toEqual((await run('align', SAMPLES)).value);
  });
});

describe('a wrapped program', () => {
  it('gets shell characters as text, and nothing of the server’s environment', async () => {
    const marker = join(home, 'marker');
    const text = `$(touch ${marker}); \`id\` | cat > ${marker} && 'a' "b" * ~ $HOME $label \\ \n--flag`;
    const { args, env } = JSON.parse(
      (await server.run('probe', { sequence: FOUR, text, label: '--a b' })).text,
    );
    expect(args).toEqual([text, '--label=--a b']);
    expect(existsSync(marker)).toBe(false);
    expect(env.filter((name) => name.startsWith('PATINA'))).toEqual([]);
  });

  it('gets no value that it could take for a flag', async () => {
    const { status, text } = await server.run('probe', { sequence: FOUR, text: '--output=x' });
    expect([status, text]).toEqual([400, expect.stringContaining('cannot start with -')]);
  });

  it('runs from the command line, which tells of its failure in its own words', async () => {
    const out = scratchFolder();
    const macro = 'lab:probe -text "a; b", lab:probe -act fail';
    const { stderr, status } = await patina(
      ['run', macro, '--server', server.address, '--out', out],
      FOUR,
    );
    expect(status).toBe(1);
    expect(stderr).toContain(
      'On the server lab: Probe 1.2.3 ended with status 3. Its last messages were: “No such luck.”',
    );
    expect(
      JSON.parse(readFileSync(join(out, '1-lab-probe/provenance.json'), 'utf8')),
    ).toMatchObject({
      method: 'Probe 1.2.3, on the server lab',
      options: { text: 'a; b' },
    });
  });
});
