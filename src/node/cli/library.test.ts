import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished, vi } from 'vitest';
import { patina, scratchFolder } from '../../../test/cli';
import { dispatcher, loopback, searchJson } from '../../../test/loopback';
import { GLOBINS } from '../../../test/run';

async function setUp(routes = {}) {
  const server = await loopback(routes);
  onTestFinished(async () => void (await server.close()));
  const env = { ...server.env, PATINA_HOME: scratchFolder() };
  const parts = join(env.PATINA_HOME, 'parts');
  return {
    env,
    parts: () => (existsSync(parts) ? readdirSync(parts) : []),
    command: (args, input?) => patina(args, input, env),
  };
}

it('imports from a listed address, cites the release, and removes', async () => {
  const { command, parts } = await setUp({
    'ebi_downloads/uniprot/*': {
      body: gzipSync(GLOBINS),
      headers: { 'Last-Modified': 'Wed, 18 Jun 2025 10:00:00 GMT' },
    },
  });
  expect((await command(['library', 'import', 'swissprot'])).stderr).toContain('45 sequences');
  expect((await command(['library'])).stdout).toMatch(
    /swissprot +45 sequences.*file of 2025-06-18/,
  );
  const search = await command(['run', 'search -d swisprot'], 'MYG_HORSE');
  expect(search.stderr).toContain('The libraries are pdb_seq and swissprot');
  expect([(await command(['library', 'remove', 'swissprot'])).status, parts()]).toEqual([0, []]);
});

it.each(['SIGINT', 'SIGKILL'] as const)(
  'keeps nothing of an import that %s ends',
  async (signal) => {
    const { command, parts, env } = await setUp({
      'ebi_downloads/*': ({ response }) => void response.write(GLOBINS.repeat(400)),
    });
    const child = spawn(process.execPath, ['build/patina.js', 'library', 'import', 'swissprot'], {
      env: { ...process.env, ...env },
    });
    await vi.waitFor(() => expect(parts()).toHaveLength(1), 60_000);
    child.kill(signal);
    await new Promise((closed) => child.on('close', closed));
    if (signal === 'SIGKILL')
      expect((await command(['library'])).stdout).toMatch(/swissprot.*sample/);
    expect(parts()).toEqual([]);
  },
);

it('sends a job once an e-mail address is given', async () => {
  const service = dispatcher(searchJson);
  const { command } = await setUp(service.routes);
  const { stdout } = await command(
    ['run', 'search -remote', '--email', 'user@example.org'],
    '>q\nMKVLW\n',
  );
  expect(stdout).toMatch(/^q\tsp\|P68871\|HBB_HUMAN\t/);
  expect(service.jobs[0].form.get('email')).toBe('user@example.org');
});
