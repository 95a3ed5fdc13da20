import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { patina } from '../../../test/cli';
import { makeFolder, runOn, scratch, xrayEntry } from '../../../test/datasets';

function contents(out: string) {
  const root = join(out, '1-dataset/dataset');
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.includes('.'),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), 'base64')]));
}

it('resumes a data set after a kill, and ends with the same files on any number of threads', async () => {
  const codes = Array.from({ length: 40 }, (_, i) => `${1000 + i}`);
  const folder = makeFolder(
    ...codes.map((code, i) => xrayEntry(code, 2, [['1ubi', '1cih', '1a8o'][i % 3]])),
  );
  const [out, whole] = [scratch(), scratch()];
  const args = ['run', 'dataset', folder, '--out', out, '--threads'];
  const child = spawn(process.execPath, ['build/patina.js', ...args, '1']);
  const closed = once(child, 'close');
  const pieces = join(out, '1-dataset/.resume');
  await vi.waitUntil(
    () => existsSync(pieces) && readdirSync(pieces).some((name) => /^entry-\w+$/.test(name)),
    { interval: 2, timeout: 60_000 },
  );
  child.kill('SIGKILL');
  await closed;
  writeFileSync(join(pieces, 'arrays-0.1.draft'), 'half');

  const { status, stderr } = await patina([...args, '2']);
  expect(stderr).toMatch(/Resumed an earlier run, which had converted \d+ file/);
  expect(status).toBe(0);
  await runOn('dataset', folder, whole);
  expect(contents(out)).toEqual(contents(whole));
  expect(readdirSync(pieces).filter((name) => name.endsWith('draft'))).toEqual([]);
}, 120_000);
