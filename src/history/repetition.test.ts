import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeEach, expect, it } from 'vitest';
import { scratchFolder } from '../../test/cli';
import { clearHistory, recordInput, recordRun } from '../../test/history';
import { GLOBINS } from '../../test/run';
import { commandLine } from '../core/macro/commandLine';
import { renderOutput } from '../core/tools/render';
import { purgeNodes } from './deletion';
import { composeMethods } from './methods';
import { commandFile, findRepetition } from './repetition';
import { readValue } from './values';

const globins = (from: number, to: number) =>
  GLOBINS.split(/^(?=>)/m)
    .slice(from, to)
    .join('');

beforeEach(clearHistory);

/** Runs a row's command in a real shell, beside the files that it asks for. */
async function expectRepeated(label: string) {
  const { command, files } = await findRepetition(label);
  const cwd = scratchFolder();
  for (const file of files)
    writeFileSync(join(cwd, file.name), await (await commandFile(file)).text());
  const script = `patina() { "$NODE" "$PATINA" "$@" --threads 1 --quiet; }\n${command}`;
  const env = { ...process.env, NODE: process.execPath, PATINA: resolve('build/patina.js') };
  const printed = execFileSync('sh', ['-c', script], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  expect(printed).toBe((await renderOutput(await readValue(label), () => {})).text);
  return command;
}

it('a shell gives every word back as it was', () => {
  const words = ['it\'s "$(id)" `id` \\ !! * ~ ; & é\n#', '', 'a b.fa', '=x', '~'];
  const command = commandLine(words[0], [...words.slice(1), '-x.fa']);
  const printed = execFileSync('sh', ['-c', `patina() { printf '%s\\0' "$@"; }; ${command}`]);
  expect(String(printed).split('\0')).toEqual(['run', ...words, './-x.fa', '']);
});

it('the command repeats a chain of several runs, with labels in its options and names', async () => {
  const odd = `it's$HOME"|`;
  await recordInput(globins(0, 3).replace('MYG_HORSE', odd));
  await recordRun('seg', await recordInput(globins(3, 5)));
  await recordRun('align -to o1', await recordInput('i1'));
  const tree = await recordRun(`nj -outgroup "${odd.replace('"', '""')}" | newick`, 'O2');
  expect(await expectRepeated(tree)).toMatch(
    /^patina run 'align -to O1 \| nj -outgroup .* I3\.txt$/,
  );
});

it('the command starts from a merged file where no macro can say what came before', async () => {
  await recordRun('seg', await recordInput(globins(0, 2)));
  await recordRun('protparam | xnu', 'I1');
  const table = await recordRun('table', 'O1', 'O3');
  expect(await expectRepeated(table)).toBe('patina run table O1-O3.txt');
  expect((await findRepetition(table)).remarks).toEqual([
    expect.stringMatching(/starts from O1 and O3/),
  ]);
});

it('the command runs a deleted step again, and takes a segment from the file of a label', async () => {
  await recordRun('seg', await recordInput(globins(0, 2)));
  await recordRun('xnu | pir', await recordInput('o1/3-20'));
  await purgeNodes(['O2']);
  expect(await expectRepeated('O3')).toBe("patina run 'xnu | pir' I2.txt");
  await purgeNodes(['O1']);
  expect(await findRepetition('O3')).toMatchObject({
    files: [{ name: 'I2.txt' }],
    remarks: ['It needs O1, which you have deleted from the history.'],
  });
});

it('the paragraph covers the whole lineage and nothing else, and cites each paper once', async () => {
  await recordRun('align', await recordInput(globins(0, 4)));
  await recordRun('protparam', 'I1');
  await recordRun(
    'seg -window 15, xnu | bionj',
    await recordInput(globins(0, 3), { selectedIn: 'O1' }),
  );
  const { paragraph, references } = await composeMethods(['O5']);
  expect(paragraph).toMatch(
    /^The analysis was done with Patina \d.*\(1\) align \(-strategy auto.* on 4 sequences\./,
  );
  expect(paragraph).toMatch(/\(2\) seg \(-window 15 .* on 3 sequences picked from that result\./);
  expect(paragraph).toMatch(/\(3\) xnu .* picked from the result of step 1\./);
  expect(paragraph).toMatch(
    /\(4\) bionj .* the results of steps 2 and 3\. bionj needs an alignment, so align ran first/,
  );
  expect(paragraph).not.toContain('protparam');
  expect(references.map((paper) => paper.split(' ')[0])).toEqual(
    expect.arrayContaining(['Wootton', 'Claverie', 'Gascuel']),
  );
  expect(references.filter((paper) => paper.includes('ProbCons'))).toHaveLength(1);
  const seg = Number(/\(2\) seg .*?\[(\d+)/.exec(paragraph)![1]);
  expect(references[seg - 1]).toMatch(/^Wootton/);
});

it('the paragraph names the entries that were given by name', async () => {
  const label = await recordRun('seg', await recordInput('1ubiA/2-40\n1ejgA'));
  expect((await composeMethods([label])).paragraph).toContain('the input (1ubiA/2-40 and 1ejgA)');
});
