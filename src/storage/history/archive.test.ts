import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { beforeEach, expect, it } from 'vitest';
import { GLOBINS, run } from '../../../test/run';
import { readInput } from '../../formats/read';
import { checkMacro } from '../../macro/check';
import { toJson } from '../../model/json';
import { exportArchive, importArchive } from './archive';
import { openHistory } from './database';
import { readMacros, saveMacro } from './macros';
import { partsOf } from './records';
import { addRows, changeRows, purgeRows, readHistory } from './rows';
import { addInput, addOutput, findValue, readValue } from './values';

const FEW = GLOBINS.split(/^(?=>)/m)
  .filter((_, index) => index % 9 === 0)
  .join('');

async function clear() {
  const database = await openHistory();
  for (const name of database.objectStoreNames) await database.clear(name);
}

beforeEach(clear);

/** Stores a run as the page would. */
async function record(macro: string, text = FEW) {
  const info = { origin: 'the editor', summary: '', bytes: text.length, warnings: [] };
  const input = await addInput(info, readInput(text).parts);
  const calls = checkMacro(macro).plan.steps.map((call) => ({
    call,
    inputs: call.inputs.length ? call.inputs : [input],
  }));
  const labels = (await addRows(calls, 'tab')).map((row) => row.label);
  await changeRows(labels, () => ({ status: 'running' }));
  for (const [index, output] of (
    await run(macro, text, { sources: { I1: FEW } })
  ).steps.entries()) {
    const result = { kind: output.value.kind, summary: '', bytes: 1, seconds: 1, warnings: 0 };
    await addOutput(labels[index], output, result);
  }
}

async function everything() {
  const { inputs, rows } = await readHistory();
  const values = await Promise.all([...inputs, ...rows].map(({ label }) => findValue(label)));
  return JSON.parse(toJson({ inputs, rows, values, macros: await readMacros() }));
}

it('an export comes back whole in an empty history, whatever kinds it holds', async () => {
  await record('leaf -p 70 | seg | align | nj -b 5 | treeview, newick, logo');
  await record('ssearch -d I1 | m8');
  await record('protparam, disorder');
  await saveMacro({ name: 'mine', text: 'align # é\n| nj', title: 'Mine' });
  const before = await everything();
  const file = await exportArchive();
  await clear();
  expect(await importArchive(file)).toEqual({ rows: 11, macros: 1, remarks: [] });
  expect(await everything()).toEqual(before);
});

it('an import moves its labels, wherever they are named, and overwrites nothing', async () => {
  await record('ssearch -d I1');
  await addInput({ origin: '', summary: '', bytes: 0, warnings: [] }, [
    { kind: 'names', names: ['o1', 'O43175'] },
  ]);
  await saveMacro({ name: 'mine', text: 'seg' });
  const file = await exportArchive();
  await saveMacro({ name: 'MINE', text: 'xnu' });
  expect((await importArchive(file)).remarks).toHaveLength(2);

  const { rows } = await readHistory();
  expect(rows[0]).toMatchObject({
    label: 'O2',
    run: 'O2',
    inputs: ['I3'],
    call: { options: { d: 'I3' } },
  });
  expect(partsOf(await readValue('I4'))).toEqual([{ kind: 'names', names: ['O2', 'O43175'] }]);
  expect(await readMacros()).toEqual([
    { name: 'MINE', text: 'xnu' },
    { name: 'mine-2', text: 'seg' },
  ]);
});

it('leaves deleted rows out, and exports a row under way as interrupted', async () => {
  await record('seg | fasta');
  await changeRows(['O2'], () => ({ deleted: true }));
  await addRows([{ call: { tool: 'xnu', options: {} }, inputs: ['O1'] }], 'tab');
  const file = await exportArchive();
  await clear();
  await importArchive(file);
  expect((await readHistory()).rows.map(({ label, status }) => `${label} ${status}`)).toEqual([
    'O3 interrupted',
    'O1 done',
  ]);
});

it('an input goes with the last row that uses it', async () => {
  await record('seg');
  await record('ssearch -d I1');
  const purge = async (label: string) => {
    await changeRows([label], () => ({ deleted: true }));
    await purgeRows([label]);
    return (await readHistory()).inputs.map((input) => input.label);
  };
  expect(await purge('O1')).toEqual(['I2', 'I1']);
  expect(await purge('O2')).toEqual([]);
  expect(await findValue('I1')).toBeUndefined();
});

const VERSION_1 = () => readFileSync('src/storage/history/fixtures/version-1.jsonl', 'utf8');

it('opens a file of version 1', async () => {
  expect(await importArchive(new File([VERSION_1()], 'old.jsonl'))).toEqual({
    rows: 5,
    macros: 1,
    remarks: [],
  });
  expect(await readValue('O5')).toMatchObject({
    value: { kind: 'tree' },
    presentation: { format: 'newick' },
  });
});

it.each<[string, (text: string) => string, RegExp]>([
  ['another kind of file', () => GLOBINS, /not an exported history/],
  ['a later version', (text) => text.replace('"version":1', '"version":99'), /version 99/],
  ['a missing last line', (text) => text.replace(/.*\n$/, ''), /cut short/],
  ['a cut within a value', (text) => text.slice(0, text.indexOf('"residues"')), /not well formed/],
  ['a bad label', (text) => text.replace('"label":"O1"', '"label":"<b>"'), /row\.label/],
  ['a repeated label', (text) => text.replace('"label":"O5"', '"label":"O4"'), /O4 is there twice/],
  ['a cycle', (text) => text.replace('"inputs":["I1"]', '"inputs":["O2"]'), /comes after it/],
  ['a bad value', (text) => text.replace('"residues":', '"residues":7,"x":'), /residues/],
])('refuses %s, and imports nothing', async (_, spoil, message) => {
  await expect(importArchive(new File([spoil(VERSION_1())], 'bad.jsonl'))).rejects.toThrow(message);
  expect(await everything()).toEqual({ inputs: [], rows: [], values: [], macros: [] });
});
