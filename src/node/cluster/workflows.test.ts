import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { patina, scratchFolder } from '../../../test/cli';
import { output, SLOW } from '../../../test/programs';
import { asFasta, mutate, randomProtein } from '../../../test/proteins';
import { GLOBINS } from '../../../test/run';
import { exportCwl } from '../../core/macro/cwl/export';
import { printValue } from '../../core/macro/print';
import { seededRandom } from '../../core/methods/random';

/** Runners may ask the network about themselves, so they get one that has only loopback. */
const ISOLATED = [
  ...['unshare', '--net', ...(process.getuid?.() ? ['--map-root-user'] : [])],
  ...['sh', '-c', 'ip link set lo up && exec "$@"', 'sh'],
];
const isThere = (runner: string) =>
  spawnSync(ISOLATED[0], [...ISOLATED.slice(1), 'which', runner]).status === 0;

const CWLTOOL = ['cwltool', '--no-container', '--quiet'];
const TOIL = ['toil-cwl-runner', '--no-container', '--quiet', '--batchSystem', 'single_machine'];

function folderWith(files: Record<string, string>) {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

function filesUnder(folder: string) {
  const paths = readdirSync(folder, { recursive: true }) as string[];
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(
    files.map((path) => [path, readFileSync(join(folder, path), 'latin1')]),
  );
}

/** Runs a macro on `in.fa` directly and as a workflow, and expects the same bytes in every file. */
async function expectSame(runner: string[], macro: string, files, flags: string[]) {
  const cwd = folderWith(files);
  const script = `#!/bin/sh\necho "$2" >> "${cwd}/jobs"\nPATINA_OFFLINE=1 exec "${process.execPath}" "${resolve('build/patina.js')}" "$@"\n`;
  writeFileSync(join(cwd, 'patina'), script, { mode: 0o755 });
  const options = { cwd, env: { ...process.env, PATH: `${cwd}:${process.env.PATH}`, HOME: cwd } };
  writeFileSync(
    join(cwd, 'macro.cwl'),
    await output(['patina', 'export', '--cwl', macro], options),
  );
  const [printed] = await Promise.all([
    output(['patina', 'run', macro, 'in.fa', '--out', 'single', '--threads', '1'], options),
    output(
      [...ISOLATED, ...runner, '--outdir', 'spread', 'macro.cwl', '--input', 'in.fa', ...flags],
      options,
    ),
  ]);
  const spread = filesUnder(join(cwd, 'spread'));
  const result = Object.keys(spread).find((path) => path.startsWith('result.'))!;
  const single = filesUnder(join(cwd, 'single'));
  // It ends with the command line that ran.
  delete single['methods.txt'];
  expect(spread).toEqual({ ...single, [result]: Buffer.from(printed).toString('latin1') });
  const jobs = readFileSync(join(cwd, 'jobs'), 'utf8').split('\n');
  return { single, printed, pieces: jobs.filter((job) => job === 'compute').length };
}

const AWKWARD = String.raw`$(inputs.cores) \$(1) ${'${2}'} \\ "' ${'`id`'}; é.fa`;
const MACRO = `leaf -p 90 | split -p 80 -valid 20 -test 20 | search -hits 5 -d ${printValue(AWKWARD)}`;
const FILES = { 'in.fa': GLOBINS, [AWKWARD]: GLOBINS, 'library.fa': GLOBINS };
const FLAGS = ['--search_d', 'library.fa', '--pieces', '3'];

describe('exportCwl', () => {
  it('makes inputs of the files and rows that options name, but not of libraries or entries', () => {
    const macro =
      'leaf -against O7 -keep 1reiA/1-50 | search -d my.fa, ssearch -d my.fa, fasta36 -d pdb_seq';
    const { inputs, steps } = parse(exportCwl(macro));
    const files = Object.keys(inputs).filter((name) => inputs[name].type === 'File');
    expect(files).toEqual(['leaf_against', 'search_d']);
    expect(steps.step3_ssearch_compute.in.file1).toBe('search_d');
  });

  it('divides only what divides, and writes saved macros out', () => {
    const saved = [{ name: 'mine', text: 'leaf -pairs p.tsv | align' }];
    const { steps } = parse(exportCwl('mine | psipred', { saved }));
    expect(Object.keys(steps).join(' ')).toBe(
      'step1_leaf step2_align step3_ssnet_divide step3_ssnet_compute step3_ssnet print',
    );
  });

  it('refuses a macro with a fault', async () => {
    expect(() => exportCwl('leaf | aling')).toThrow(/Did you mean align/);
    expect(await patina(['export', '--cwl', 'aling'])).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('patina step', () => {
  it('refuses to gather pieces that are missing, or are of another input', async () => {
    const folder = folderWith({ 'a.fa': GLOBINS, 'b.fa': GLOBINS.replace('K', 'R') });
    const step = (...words: string[]) => patina(['step', ...words, '--out', folder]);
    await step('divide', 'seg', '--input', join(folder, 'a.fa'), '--pieces', '2');
    await step('compute', 'seg', '--piece', join(folder, '0000001.piece'));
    const [missing, other] = await Promise.all(
      ['a.fa', 'b.fa'].map((name) =>
        step('finish', 'seg', '--input', join(folder, name), '--done', folder),
      ),
    );
    expect(missing).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Piece 2 of 2 is missing/),
    });
    expect(other).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/another call, input/),
    });
  });
});

describe.skipIf(!isThere('cwltool'))('under cwltool', () => {
  it('a scattered leaf, split and search give the bytes of a single run, and names stay text', async () => {
    const { single, pieces } = await expectSame(CWLTOOL, MACRO, FILES, FLAGS);
    expect(pieces).toBe(9);
    expect(Object.keys(single)).toEqual(
      expect.arrayContaining(['1-leaf/Graph.tsv', '2-split/test.fasta']),
    );
    expect(Buffer.from(single['3-search/provenance.json'], 'latin1').toString()).toContain(
      JSON.stringify(AWKWARD),
    );
  });

  it.runIf(SLOW)('so do calls side by side, on an alignment, and a step of no pieces', async () => {
    const macro = 'filter -first 8 | align | sshmm, seg | consensus | hmmsearch -d pdb_seq -e 1e-5';
    expect((await expectSame(CWLTOOL, macro, FILES, ['--pieces', '2'])).pieces).toBe(4);
  });

  it.runIf(SLOW)('so does leaf on a crowded family', { timeout: 900_000 }, async () => {
    const random = seededRandom(1);
    const root = randomProtein(60, random);
    const family = asFasta(Array.from({ length: 1100 }, () => mutate(root, 0.06, random, 0)));
    const { single } = await expectSame(CWLTOOL, 'leaf -p 85', { 'in.fa': family + GLOBINS }, [
      '--pieces',
      '6',
    ]);
    expect(single['1-leaf/provenance.json']).toMatch(/in batches/);
  });
});

describe.skipIf(!SLOW || !isThere('toil-cwl-runner'))('under Toil', () => {
  it('the same workflow gives the same bytes', { timeout: 900_000 }, async () => {
    expect((await expectSame(TOIL, MACRO, FILES, FLAGS)).pieces).toBe(9);
  });
});
