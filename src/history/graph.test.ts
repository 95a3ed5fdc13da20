import { beforeEach, describe, expect, it, vi } from 'vitest';
import { clearHistory, recordInput, recordRun, runRows, wholeHistory } from '../../test/history';
import { GLOBINS } from '../../test/run';
import { browserHistory } from '../browser/historyDatabase';
import { setMemoryFallback } from '../browser/memoryFallback';
import { importArchive } from './archive';
import { exportArchive } from './archiveWriter';
import { setHistoryDatabase } from './database';
import { findDependents, keepDescriptions, purgeNodes, settleTabRows } from './deletion';
import { listUnusedInputs, repeatWith } from './lineage';
import { memoryHistory } from './memory';
import { composeMethods } from './methods';
import { findNode, readHistory } from './nodes';
import { createProject, listProjects, listRuns, renameProject } from './projects';
import { DEFAULT_PROJECT, getParts, listLabels } from './records';
import { findRepetition } from './repetition';
import { addRun, changeRows, findRow } from './rows';
import { findValue, readValue } from './values';
import { readView, saveView } from './views';

const globins = (from: number, to: number) =>
  GLOBINS.split(/^(?=>)/m)
    .slice(from, to)
    .join('');
const readLinks = async (label: string) => (await findNode(label)).links;
const input = (target: string) => ({ type: 'input', target });
const VIEW = {
  viewer: 'alignment',
  settings: { alignment: { scheme: 'zappo' } },
  selection: [{ key: 'a', ranges: [{ first: 2, last: 5 }] }],
};

async function listNodes() {
  const { inputs, rows } = await readHistory();
  return [...inputs, ...rows].map(({ label, deleted }) => (deleted ? `(${label})` : label)).sort();
}

/** O1 is used by O2 as input, by O3 through an option, by I3 by name and by I4 as a selection. */
async function useInEveryWay() {
  await recordRun('seg -window 15 | fasta', await recordInput(globins(0, 3)));
  await recordRun('ssearch -d O1', await recordInput(globins(3, 4)));
  await recordRun('pir', await recordInput('O1/1-50'));
  await recordRun('xnu', await recordInput(globins(0, 1), { selectedIn: 'O1' }));
}

describe.each(['IndexedDB', 'memory'])('the graph in %s', (place) => {
  async function clear() {
    setHistoryDatabase(browserHistory);
    setMemoryFallback(place === 'memory' ? { history: memoryHistory() } : {});
    await clearHistory();
  }
  beforeEach(clear);

  it('records each way in which a step was used', async () => {
    await useInEveryWay();
    expect(await Promise.all(['O2', 'O3', 'I3', 'O4', 'I4'].map(readLinks))).toEqual([
      [input('O1')],
      [input('I2'), { type: 'option', option: 'd', target: 'O1' }],
      [{ type: 'name', target: 'O1', names: ['O1/1-50'] }],
      [input('I3')],
      [{ type: 'selection', target: 'O1' }],
    ]);
    const { value } = await readValue('O4');
    expect(value.sequences.map(({ residues }) => residues.length)).toEqual([50, 50, 50]);
    expect(listLabels(await findDependents(['O1'])).sort()).toEqual(['I3', 'I4', 'O2', 'O3']);
  });

  it('makes no link of an accession or of plain text, and one of a list to keep', async () => {
    await recordRun('seg', await recordInput(`>O1 a serotype\nMKVLATGGHW\n${globins(0, 2)}`));
    expect(await readLinks(await recordRun('filter -name O1', 'I1'))).toEqual([input('I1')]);
    expect(await readLinks(await recordInput('O43175\nP69905'))).toEqual([]);
    await recordInput('MYG_HORSE');
    expect(await readLinks(await recordRun('leaf -keep I3', 'I1'))).toEqual([
      input('I1'),
      { type: 'option', option: 'keep', target: 'I3' },
    ]);
  });

  it('links a step to the row in which it found a sequence by name', async () => {
    await recordRun('seg', await recordInput('>O43175\nMKVLATGGHW\n>b\nMKV'));
    const label = await recordRun('pir', await recordInput('O43175'));
    expect(await readLinks(label)).toEqual([
      input('I2'),
      { type: 'name', target: 'O1', names: ['O43175'] },
    ]);
    expect((await composeMethods([label])).paragraph).toMatch(
      /\(1\) seg .* It took O43175 from that result\./,
    );
    expect((await findRepetition(label)).remarks).toEqual([
      expect.stringContaining('cannot find O43175'),
    ]);
  });

  it('links a step to a label that only existed when it was run again', async () => {
    const call = { tool: 'ssearch', options: { d: 'I2' } };
    const rows = await addRun([{ call, inputs: [await recordInput(globins(0, 1))] }], {
      owner: 'tab',
    });
    expect(rows[0].links).toEqual([input('I1')]);
    await recordInput(globins(1, 3));
    expect(await readLinks(await runRows(rows))).toEqual([
      input('I1'),
      { type: 'option', option: 'd', target: 'I2' },
    ]);
  });

  it('keeps every methods text when a step is deleted, also through an export', async () => {
    await useInEveryWay();
    const describeAll = () =>
      Promise.all(['O2', 'O3', 'O4', 'O5'].map((label) => composeMethods([label])));
    const before = await describeAll();
    for (const { paragraph } of before) expect(paragraph).toContain('(1) seg (-window 15');
    expect(before[2].paragraph).toContain('pir was run on residues 1-50 of that result.');

    await changeRows(['O1'], () => ({ deleted: true, owner: 'tab' }));
    expect(await describeAll()).toEqual(before);
    const file = await exportArchive();
    await purgeNodes(['O1']);
    expect(listUnusedInputs(await readHistory())).toEqual(['I1']);
    await purgeNodes(['I1']);
    expect([await findValue('O1'), await findValue('I1')]).toEqual([undefined, undefined]);
    expect(await describeAll()).toEqual(before);

    await clear();
    expect(await importArchive(file)).toMatchObject({ rows: 4 });
    expect(await findValue('O1')).toBeUndefined();
    expect(await describeAll()).toEqual(before);
  });

  it('forgets a deleted step, its input and its run once nothing links to them', async () => {
    await useInEveryWay();
    await saveView('O1', 0, VIEW);
    await purgeNodes(['O1', 'O2', 'O3', 'O4']);
    expect(await listNodes()).toEqual(['(O1)', 'I1', 'I4', 'O5']);
    expect(await readView('O1', 0)).toBeUndefined();
    await purgeNodes(['O5']);
    expect(await wholeHistory()).toEqual({
      inputs: [],
      rows: [],
      values: [],
      runs: [],
      macros: [],
    });
  });

  it('deletes first and describes later when the quota allows no writing', async () => {
    await recordRun('seg | fasta', await recordInput(globins(0, 2)));
    const before = await composeMethods(['O2']);
    setHistoryDatabase((mode, work) =>
      browserHistory(mode, (transaction) =>
        work({
          objectStore: (name) =>
            new Proxy(transaction.objectStore(name), {
              get: (store, key) =>
                key === 'put'
                  ? vi.fn().mockRejectedValue(new Error('Full'))
                  : store[key].bind(store),
            }),
        }),
      ),
    );
    const descriptions = await purgeNodes(['O1']);
    expect(await findValue('O1')).toBeUndefined();
    setHistoryDatabase(browserHistory);
    await keepDescriptions(descriptions);
    expect(await composeMethods(['O2'])).toEqual(before);
  });

  it('settles only the rows of the tab that was closed', async () => {
    await recordRun('seg, xnu', await recordInput(globins(0, 2)));
    const queued = [{ call: { tool: 'fasta', options: {} }, inputs: ['O1'] }];
    for (const owner of ['closed', 'open']) await addRun(queued, { owner });
    await changeRows(['O1', 'O2'], () => ({ deleted: true, owner: 'closed' }));
    await settleTabRows('closed');
    const { rows } = await readHistory();
    expect(rows.map(({ label, status, owner }) => [label, status, owner])).toEqual([
      ['O4', 'queued', 'open'],
      ['O3', 'interrupted', undefined],
      ['O1', 'done', undefined],
    ]);
  });

  it('repeats a step with what used it as input or through an option', async () => {
    await useInEveryWay();
    const call = { tool: 'seg', options: { window: 20 } };
    const calls = repeatWith(call, await findRow('O1'), (await readHistory()).rows);
    const rows = await addRun(calls, { owner: 'tab' });
    expect(rows.map(({ label, call, links }) => [label, call.options, links])).toEqual([
      ['O6', { window: 20 }, [input('I1')]],
      ['O7', {}, [input('O6')]],
      ['O8', { d: 'O6' }, [input('I2'), { type: 'option', option: 'd', target: 'O6' }]],
    ]);
  });

  it('renumbers only what is linked when it imports, and brings the views', async () => {
    await useInEveryWay();
    await recordRun('filter -exclude O1', 'I1');
    await saveView('O2', 1, VIEW);
    await importArchive(await exportArchive());
    expect((await findRow('O9')).call.options).toEqual({ d: 'O7' });
    expect((await findRow('O12')).call.options).toEqual({ exclude: 'O1' });
    expect(getParts(await readValue('I7'))).toEqual([{ kind: 'names', names: ['O7/1-50'] }]);
    expect(await readLinks('I8')).toEqual([{ type: 'selection', target: 'O7' }]);
    expect([await readView('O8', 0), await readView('O8', 1)]).toEqual([undefined, VIEW]);
    const runs = await listRuns(DEFAULT_PROJECT.id);
    expect(runs.find(({ id }) => id === 'O9').macro).toBe('ssearch -d O7');
    expect(await composeMethods(['O9', 'O10', 'O11'])).toEqual(
      JSON.parse(
        JSON.stringify(await composeMethods(['O3', 'O4', 'O5'])).replaceAll(/\bo1\b/gi, 'O7'),
      ),
    );
  });

  it('keeps runs in named projects, also through an export', async () => {
    const thesis = await createProject(' Thesis ');
    await expect(createProject('thesis')).rejects.toThrow('already a project called Thesis');
    await expect(renameProject(thesis, ' ')).rejects.toThrow('needs a name');
    await recordRun('seg # mine', await recordInput(globins(0, 1), { project: thesis.id }));
    await recordRun('xnu', await recordInput(globins(0, 1)));
    await recordRun('fasta', 'O1');
    await renameProject(thesis, 'Paper');

    const file = await exportArchive();
    await clear();
    await createProject('Other');
    await importArchive(file);
    const projects = await listProjects();
    expect(projects.map(({ name }) => name).sort()).toEqual(['Default project', 'Other', 'Paper']);
    const paper = projects.find(({ name }) => name === 'Paper');
    expect((await listRuns(paper.id)).map(({ macro }) => macro)).toEqual(['fasta', 'seg # mine']);
    expect(listLabels((await readHistory(paper.id)).rows)).toEqual(['O3', 'O1']);
    expect(listLabels((await readHistory(DEFAULT_PROJECT.id)).rows)).toEqual(['O2']);
  });
});
