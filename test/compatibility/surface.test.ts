/** Tests the build: `npm run build` comes first. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { output } from '../programs';
import { FIXTURES, openRelease, readFixture, scratchFolder } from './release';
import { findBrokenPromises, listSurface } from './surface';

const today = openRelease('.');
const SAMPLES = resolve(FIXTURES, 'samples.csv');

/** The old default left residues out of the result. It can still be chosen. */
const CORRECTED = /^tool structalign -residues default /;

describe('the surface of the first release', () => {
  const promised = readFixture('surface.txt').trim().split('\n');
  let surface: string[];
  beforeAll(async () => void (surface = await listSurface(today)));

  it('is all still there', () => {
    const broken = findBrokenPromises(promised, surface);
    expect(broken.filter((line) => !CORRECTED.test(line))).toEqual([]);
  });

  it('is found broken when a name goes or a range shrinks, but not when a range grows', () => {
    const gone = ['command patina step divide --pieces <value>', 'tool ssnet alias psipred'];
    const without = promised.filter((line) => !gone.includes(line));
    expect(findBrokenPromises(promised, without)).toEqual(gone);
    const range = ['tool a -n range 1 100'];
    expect(findBrokenPromises(range, ['tool a -n range 2 100'])).toEqual(range);
    expect(findBrokenPromises(range, [])).toEqual(range);
    expect(findBrokenPromises(range, ['tool a -n range 0 Infinity'])).toEqual([]);
  });
});

describe('a program written against the first release', () => {
  const program = today.install(join(FIXTURES, 'program.mjs'));

  it('prints what it printed then', async () => {
    expect(JSON.parse(await program.run(SAMPLES))).toEqual(JSON.parse(readFixture('program.json')));
  });

  it('still compiles', () => {
    const compiled = ts.createProgram([program.path], {
      checkJs: true,
      allowJs: true,
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      typeRoots: [resolve('node_modules/@types')],
    });
    const faults = ts.getPreEmitDiagnostics(compiled, compiled.getSourceFile(program.path));
    expect(faults.map((one) => ts.flattenDiagnosticMessageText(one.messageText, '\n'))).toEqual([]);
  });
});

describe('a client written against the first release', () => {
  it('takes a job through every route of the server', async () => {
    const { address, stop } = await today.listen(['serve', '--wrap', 'none']);
    onTestFinished(stop);
    async function ask(path: string, form?: Record<string, string>) {
      const request = form && { method: 'POST', body: new URLSearchParams(form) };
      const response = await fetch(address + path, request);
      expect(response.status, path).toBe(200);
      return response.text();
    }
    const sequence = '>one\nMKTAYIAKQRQISFVKSHFSRQ\n';
    expect(await ask('/')).toContain('Patina');
    expect(JSON.parse(await ask('/tools')).name).toBe('lab');
    expect(await ask('/leaf/parameters')).toContain('<id>sequence</id>');
    expect(await ask('/leaf/parameterdetails/p')).toContain('<parameter>');

    const id = await ask('/seqname/create', { sequence });
    expect(await ask(`/seqname/status/${id}`)).toBe('PENDING');
    await ask(`/seqname/start/${id}`, {});
    await expect.poll(() => ask(`/seqname/status/${id}`), { timeout: 60_000 }).toBe('FINISHED');
    expect(JSON.parse(await ask(`/seqname/job/${id}`)).status).toBe('done');
    expect(await ask(`/seqname/resulttypes/${id}`)).toContain('<identifier>out</identifier>');
    expect(await ask(`/seqname/result/${id}/out`)).toBe('one\n');
    await ask(`/seqname/remove/${id}`, {});
    expect(await ask(`/seqname/status/${id}`)).toBe('NOT_FOUND');

    const other = await ask('/macro/run', { macro: 'seg | seqname', sequence });
    expect(JSON.parse(await ask(`/macro/cancel/${other}`, {}))).toHaveProperty('status');
  });
});

/** The runner may ask the network about itself, so it gets one that has only loopback. */
const ISOLATED = [
  ...['unshare', '--net', ...(process.getuid?.() ? ['--map-root-user'] : [])],
  ...['sh', '-c', 'ip link set lo up && exec "$@"', 'sh'],
];
const hasRunner = spawnSync(ISOLATED[0], [...ISOLATED.slice(1), 'which', 'cwltool']).status === 0;

describe('a workflow exported by the first release', () => {
  it.skipIf(!hasRunner)('runs in cwltool, and gives what the macro gives', async () => {
    const cwd = scratchFolder();
    const script = `#!/bin/sh\nPATINA_OFFLINE=1 exec "${process.execPath}" "${resolve('build/patina.js')}" "$@"\n`;
    writeFileSync(join(cwd, 'patina'), script, { mode: 0o755 });
    const workflow = [resolve(FIXTURES, 'workflow.cwl'), '--input', SAMPLES, '--pieces', '2'];
    const printed = await output(
      [...ISOLATED, 'cwltool', '--no-container', '--quiet', ...workflow],
      { cwd, env: { ...process.env, PATH: `${cwd}:${process.env.PATH}`, HOME: cwd } },
    );
    expect(readFileSync(JSON.parse(printed).result.path, 'utf8')).toBe(
      await today.patina(['run', 'leaf -p 90 | align | bionj', SAMPLES]),
    );
  });
});
