import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { clearHistory, recordInput, recordRun, wholeHistory } from '../../test/history';
import { GLOBINS } from '../../test/run';
import { readBytes } from '../core/formats/files';
import { filesData, heldFile } from '../core/model/files';
import { setMemoryFallback } from '../browser/memoryFallback';
import { importArchive } from './archive';
import { exportArchive } from './archiveWriter';
import { purgeNodes } from './deletion';
import { readMacros, saveMacro } from './macros';
import { memoryHistory } from './memory';
import { getParts } from './records';
import { readHistory } from './nodes';
import { addRun, changeRows } from './rows';
import { addInput, findValue, readValue } from './values';

const FEW = GLOBINS.split(/^(?=>)/m)
  .filter((_, index) => index % 9 === 0)
  .join('');

const record = async (macro: string) => recordRun(macro, await recordInput(FEW));

const VERSION_1 = () => readFileSync('test/stored/fixtures/history-export-1.jsonl', 'utf8');

describe.each(['IndexedDB', 'memory'])('a history in %s', (place) => {
  async function clear() {
    setMemoryFallback(place === 'memory' ? { history: memoryHistory() } : {});
    await clearHistory();
  }

  beforeEach(clear);

  it('gives no label twice to those who ask at once', async () => {
    const call = { call: { tool: 'seg', options: {} }, inputs: ['I1'] };
    const added = await Promise.all(
      Array.from({ length: 5 }, () => addRun([call, call], { owner: 'tab' })),
    );
    expect(new Set(added.flat().map(({ label }) => label)).size).toBe(10);
    expect((await readHistory()).rows).toHaveLength(10);
  });

  it('exports files byte for byte, and refuses an export that lacks some of them', async () => {
    const bytes = Uint8Array.from({ length: 3_000_005 }, (_, i) => i * 7);
    const large = { path: 'a/b.npz', size: bytes.length, content: new Blob([bytes]) };
    await recordInput([filesData([large, heldFile('empty', ''), heldFile('c.txt', 'é')])]);
    const file = await exportArchive();
    await importArchive(file);
    const [{ files }] = getParts(await readValue('I2'));
    expect(files.map(({ path, size }) => [path, size])).toEqual([
      ['a/b.npz', 3_000_005],
      ['empty', 0],
      ['c.txt', 2],
    ]);
    expect(Buffer.compare(await readBytes(files[0]), bytes)).toBe(0);
    await expect(importArchive(new File([file.slice(0, -8)], 'cut'))).rejects.toThrow(/cut short/);
  });

  it('deletes only the inputs that no row uses', async () => {
    await record('seg');
    await recordInput(FEW);
    await purgeNodes(['I1', 'I2']);
    expect((await readHistory()).inputs.map(({ label }) => label)).toEqual(['I1']);
    expect(await findValue('I2')).toBeUndefined();
  });

  it('an export comes back whole in an empty history, whatever kinds it holds', async () => {
    await record('leaf -p 70 | seg | align | nj -b 5 | treeview, newick, logo');
    await record('ssearch -d I1 | m8');
    await record('protparam, disorder');
    await saveMacro({ name: 'mine', text: 'align # é\n| nj', title: 'Mine' });
    const before = await wholeHistory();
    const file = await exportArchive();
    await clear();
    expect(await importArchive(file)).toEqual({ rows: 11, macros: 1, remarks: [] });
    expect(await wholeHistory()).toEqual(before);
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
      links: [
        { type: 'input', target: 'I3' },
        { type: 'option', option: 'd', target: 'I3' },
      ],
      call: { options: { d: 'I3' } },
    });
    expect(getParts(await readValue('I4'))).toEqual([{ kind: 'names', names: ['O2', 'O43175'] }]);
    expect(await readMacros()).toEqual([
      { name: 'MINE', text: 'xnu' },
      { name: 'mine-2', text: 'seg' },
    ]);
  });

  it('leaves deleted rows out, and exports a row under way as interrupted', async () => {
    await record('seg | fasta');
    await changeRows(['O2'], () => ({ deleted: true }));
    await addRun([{ call: { tool: 'xnu', options: {} }, inputs: ['O1'] }], { owner: 'tab' });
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
      await purgeNodes([label]);
      return (await readHistory()).inputs.map((input) => input.label);
    };
    expect(await purge('O1')).toEqual(['I2', 'I1']);
    expect(await purge('O2')).toEqual([]);
    expect(await findValue('I1')).toBeUndefined();
  });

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
    [
      'a cut within a value',
      (text) => text.slice(0, text.indexOf('"residues"')),
      /not well formed/,
    ],
    ['a bad label', (text) => text.replace('"label":"O1"', '"label":"<b>"'), /row\.label/],
    [
      'a repeated label',
      (text) => text.replace('"label":"O5"', '"label":"O4"'),
      /O4 is there twice/,
    ],
    ['a cycle', (text) => text.replace('"inputs":["I1"]', '"inputs":["O2"]'), /comes after it/],
    ['a bad value', (text) => text.replace('"residues":', '"residues":7,"x":'), /residues/],
  ])('refuses %s, and imports nothing', async (_, spoil, message) => {
    await expect(importArchive(new File([spoil(VERSION_1())], 'bad.jsonl'))).rejects.toThrow(
      message,
    );
    expect(await wholeHistory()).toEqual({
      inputs: [],
      rows: [],
      values: [],
      runs: [],
      macros: [],
    });
  });
});
