import { deleteDB, openDB } from 'idb';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import '../../test/history';
import { readHistory } from '../history/nodes';
import { listRuns } from '../history/projects';
import { DEFAULT_PROJECT, describeOrigin } from '../history/records';
import { isNotConverted } from './indexedDb';

const NAME = 'patina-history';
const input = (label, created, kind, origin = 'the editor') => ({ label, created, kind, origin });
const row = (label, run, inputs, tool, options = {}, status = 'done') => {
  return { label, created: 5, run, inputs, call: { tool, options }, status };
};

/** O2 was deleted. */
const OLD = {
  inputs: [
    input('I1', 1, 'sequences'),
    input('I2', 6, 'names'),
    input('I3', 7, 'alignment', 'a selection in O1'),
  ],
  rows: [
    row('O1', 'O1', ['I1'], 'align'),
    row('O3', 'O3', ['I1'], 'ssearch', { d: 'o2' }),
    row('O4', 'O3', ['O3'], 'filter', { name: 'O1' }),
    row('O5', 'O5', ['I1'], 'ssearch', { d: 'O6' }, 'failed'),
    row('O6', 'O6', ['I1'], 'leaf', { keep: 'I2', against: 'O43175' }),
  ],
};

beforeEach(async () => {
  await deleteDB(NAME);
  const database = await openDB(NAME, 2, {
    upgrade(created) {
      for (const [name, records] of Object.entries(OLD)) {
        const store = created.createObjectStore(name, { keyPath: 'label' });
        for (const record of records) store.put(record);
      }
      const names = ['o1', 'O43175', 'I3', 'O2/1-5'];
      created.createObjectStore('values').put({ parts: [{ kind: 'names', names }] }, 'I2');
      const counters = created.createObjectStore('counters');
      counters.put(3, 'I');
      counters.put(6, 'O');
    },
  });
  database.close();
});

afterEach(() => vi.restoreAllMocks());

it('the migration finds the links and the runs, and loads only the value that has names', async () => {
  const get = vi.spyOn(IDBObjectStore.prototype, 'get');
  const { inputs, rows } = await readHistory();
  expect(get.mock.calls.filter((_, index) => get.mock.contexts[index].name === 'values')).toEqual([
    ['I2'],
  ]);
  const links = [...inputs, ...rows].flatMap(({ label, links }) =>
    links.map(({ type, target }) => `${label} ${type} ${target}`),
  );
  expect(links.sort()).toEqual([
    'I2 name O1',
    'I2 name O2',
    'I3 selection O1',
    'O1 input I1',
    'O3 input I1',
    'O3 option O2',
    'O4 input O3',
    'O5 input I1',
    'O6 input I1',
    'O6 option I2',
  ]);
  expect(describeOrigin(inputs[0])).toBe('a selection in O1');
  expect((await listRuns(DEFAULT_PROJECT.id))[2]).toEqual({
    id: 'O3',
    project: DEFAULT_PROJECT.id,
    created: 5,
    macro: 'ssearch -d o2 | filter -name O1',
  });
});

it('a migration that fails leaves the old database whole, and can be tried again', async () => {
  vi.spyOn(IDBObjectStore.prototype, 'add').mockImplementation(() => {
    throw new DOMException('Full', 'QuotaExceededError');
  });
  await expect(readHistory()).rejects.toSatisfy(isNotConverted);
  const old = await openDB(NAME);
  expect([old.version, [...old.objectStoreNames], await old.getAll('rows')]).toEqual([
    2,
    ['counters', 'inputs', 'rows', 'values'],
    OLD.rows,
  ]);
  old.close();
  vi.restoreAllMocks();
  expect((await readHistory()).rows).toHaveLength(5);
});
