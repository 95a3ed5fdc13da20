/** What any release has stored opens whole. docs/stored-formats.md has the rule for changing this. */
import { readdirSync, readFileSync } from 'node:fs';
import { deleteDB, openDB } from 'idb';
import { expect, it, vi } from 'vitest';
import { clearHistory, recordRun, wholeHistory } from '../history';
import { readInput } from '../../src/core/formats/read';
import { checkMacro } from '../../src/core/macro/check';
import { KIND_NOUNS } from '../../src/core/model/data';
import { fromJson, toJson } from '../../src/core/model/json';
import { listProteins, extractTrace } from '../../src/core/model/structure';
import { getAddress, mergeSettings } from '../../src/data/settings';
import { renderOutput } from '../../src/core/tools/render';
import { decodeLink } from '../../src/ui/links/link';
import { addServerOfTool } from '../../src/browser/servers';
import { byteStore } from '../../src/browser/settings';
import { importArchive } from '../../src/history/archive';
import { exportArchive } from '../../src/history/archiveWriter';
import { findAttachments } from '../../src/history/attachments';
import { readMacros } from '../../src/history/macros';
import { composeMethods } from '../../src/history/methods';
import { listInputs, listItems } from '../../src/history/records';
import { readHistory } from '../../src/history/nodes';
import { readView } from '../../src/history/views';
import { readValue } from '../../src/history/values';
import { findManifest } from '../../src/data/libraries/catalog';
import { StoredLibrary } from '../../src/data/libraries/stored';
import { putJson } from '../../src/data/byteStore';

const FOLDER = 'test/stored/fixtures';
const fixture = (name: string) => readFileSync(`${FOLDER}/${name}`, 'utf8');
const fixtures = (start: string) => readdirSync(FOLDER).filter((name) => name.startsWith(start));
const parseLines = (text: string) => text.trimEnd().split('\n').map(fromJson);

function withBlobs(value) {
  if (!value || typeof value !== 'object' || ArrayBuffer.isView(value)) return value;
  if ('$blob' in value) return new File([value.$blob], value.name ?? '');
  if (Array.isArray(value)) return value.map(withBlobs);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, withBlobs(field)]));
}

/** Leaves the database as that release left it, without any of today's code. */
async function restoreDatabase(file: string) {
  const [{ name, version }, ...stores] = parseLines(fixture(file));
  await deleteDB(name);
  const database = await openDB(name, version, {
    upgrade(created) {
      for (const { store, keyPath, indexes = [], records } of stores) {
        const filled = created.createObjectStore(store, { keyPath });
        for (const { name, multiEntry } of indexes) filled.createIndex(name, name, { multiEntry });
        for (const [key, value] of withBlobs(records)) filled.put(value, keyPath ? undefined : key);
      }
    },
  });
  database.close();
  return Object.fromEntries(stores.map(({ store, records }) => [store, records]));
}

/** Every value can be shown, told of, exported and imported, and every saved macro still checks. */
async function expectUsable() {
  const { inputs, rows } = await readHistory();
  const finished = rows.filter((row) => row.result);
  for (const { label } of [...inputs, ...finished].filter((node) => !node.deleted)) {
    for (const item of listItems(await readValue(label))) {
      expect((await renderOutput(item, () => {})).text, label).not.toBe('');
    }
  }
  const { paragraph } = await composeMethods(finished.map(({ label }) => label));
  for (const { call } of finished) expect(paragraph).toContain(call.tool);
  const saved = await readMacros();
  expect(saved.map(({ name }) => checkMacro(name, { saved }).faults)).toEqual([[]]);

  const before = await wholeHistory();
  const file = await exportArchive();
  await clearHistory();
  await importArchive(file);
  expect(await wholeHistory()).toEqual(before);
}

/** The history has these nodes. Before the graph, a row had a list of inputs in place of links. */
async function expectNodes(expected) {
  const { inputs, rows } = await readHistory();
  const nodes = [...inputs, ...rows].map((node) => [
    node.label,
    { ...node, inputs: listInputs(node) },
  ]);
  expect(Object.fromEntries(nodes)).toMatchObject(
    Object.fromEntries(expected.map((node) => [node.label, node])),
  );
  expect(nodes).toHaveLength(expected.length);
}

it.each(fixtures('history-database'))('%s opens whole, and its labels go on', async (file) => {
  const stored = await restoreDatabase(file);
  const { rows } = await readHistory();
  await expectNodes((stored.nodes ?? [...stored.inputs, ...stored.rows]).map(([, node]) => node));
  for (const [label, views] of stored.views ?? [])
    expect(await readView(label, 0)).toEqual(views[0]);
  const attached = stored.attachments ?? [];
  const files = await findAttachments(attached.map(([id]) => id));
  expect(files.map((each) => each?.name)).toEqual(attached.map(([, each]) => each.name));
  expect(await recordRun('seqname', 'I1')).toBe(`O${rows.length + 1}`);
  await expectUsable();
});

it.each(fixtures('history-export'))('%s is imported whole', async (file) => {
  await clearHistory();
  await importArchive(new File([fixture(file)], file));
  const [, ...lines] = parseLines(fixture(file));
  await expectNodes(lines.flatMap(({ node, input, row }) => node ?? input ?? row ?? []));
  // Version 1 had other lines for its nodes, but the same contents.
  const listContents = (all) => [
    all.filter(({ data, type }) => data || !type || type === 'files'),
    ...['macro', 'output'].map((field) => all.flatMap((line) => line[field] ?? [])),
  ];
  const [, ...exported] = parseLines(await (await exportArchive()).text());
  expect(listContents(exported)).toMatchObject(listContents(lines));
  if (!file.includes('-1')) expect(exported).toMatchObject(lines);
  await expectUsable();
});

it('a stored structure keeps its coordinates, and goes on into a tool', async () => {
  await restoreDatabase('history-database-2.jsonl');
  const { parts } = await readValue('I3');
  const trace = extractTrace(listProteins(parts[0])[0], 'CA');
  expect([...trace.subarray(0, 3)].map((x) => x.toFixed(3))).toEqual(['16.938', '12.834', '4.234']);
  const { presentation } = await readValue(await recordRun('pdb', 'I3'));
  expect(presentation.text).toMatch(/^ATOM .* CA BTHR A +1 +16\.985 +12\.901 +4\.228/m);
});

it('the json tool’s files are read whole, and there is one of every kind', () => {
  const kinds = fixtures('values').flatMap((file) => {
    const { parts } = readInput(fixture(file));
    const written = fixture(file)
      .split('#!PAT\n')
      .map((text) => JSON.parse(text).data);
    expect(JSON.parse(toJson(parts))).toMatchObject(written);
    return parts.map(({ kind }) => kind);
  });
  expect(new Set(kinds)).toEqual(new Set(Object.keys(KIND_NOUNS)));
});

it.each(fixtures('libraries'))('%s can be read, and searched by name', async (file) => {
  for (const [key, base64] of Object.entries<string>(JSON.parse(fixture(file)))) {
    await byteStore.put(key, new Uint8Array(Buffer.from(base64, 'base64')));
  }
  const open = async (name: string) =>
    new StoredLibrary(byteStore, (await findManifest(byteStore, name))!);
  const lab = await open('lab');
  expect(lab.info).toMatchObject({ release: '2026_01', sequences: 3, residues: 80 });
  expect(await lab.sequencesNamed(['A'])).toMatchObject([
    { id: 'a', description: 'first é', residues: 'MVLSEGEWQLVLHVWAKVEADVAGHGQ' },
  ]);
  const [{ profiles }] = await (await open('families')).load(() => {});
  expect(await (await open('families')).profileNamed(profiles[0].name)).toMatch(/^HMMER3/);
});

it.each(fixtures('links'))('the links of %s fill the editors', async (file) => {
  for (const { fragment, ...held } of JSON.parse(fixture(file))) {
    expect(await decodeLink(fragment)).toEqual(held);
  }
});

it('settings of version 1 hold, and later ones are refused', () => {
  const stored = JSON.parse(fixture('settings-1.json'));
  expect(mergeSettings([stored])).toMatchObject(stored);
  expect(getAddress(mergeSettings([stored]), 'uniprot')).toBe('http://localhost:8080/uniprot');
  expect(() => mergeSettings([{ version: 2 }])).toThrow(/newer Patina/);
});

it('an added server of version 1 still offers its tools', async () => {
  await putJson(byteStore, 'servers/lab', JSON.parse(fixture('server-1.json')));
  await addServerOfTool('lab:mafft');
  expect(checkMacro('lab:mafft -op 2')).toMatchObject({ faults: [], gives: 'alignment' });
});

it('the editors of version 1 come back', async () => {
  vi.stubGlobal('localStorage', { getItem: () => fixture('editors-1.json') });
  const { useWorkbench } = await import('../../src/ui/state/workbench');
  vi.unstubAllGlobals();
  expect(useWorkbench.getState()).toMatchObject({
    draft: { text: '>a\nMKVLAT' },
    awaited: [{ id: 'file-1-2', name: 'a.fa' }],
    macro: 'seg | color',
    opened: 'O1',
  });
});

it('a saved profile of itersearch opens whole', async () => {
  const text = readFileSync('test/stored/fixtures/profiles-1.pssm', 'utf8');
  const [value] = readInput(text).parts;
  expect(value.profiles.map(({ name, residues }) => [name, residues])).toEqual([
    ['a', 'MKWCH'],
    ['b', 'MKWCY'],
  ]);
  expect(value.profiles[0].scores[12]).toBeCloseTo(2.29);
  expect((await renderOutput({ value }, () => {})).text).toBe(text);
});
