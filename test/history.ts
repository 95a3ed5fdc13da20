import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { vi } from 'vitest';
import { readInput } from '../src/core/formats/read';
import { checkMacro } from '../src/core/macro/check';
import type { Data } from '../src/core/model/data';
import { toJson } from '../src/core/model/json';
import { browserHistory, openHistory } from '../src/browser/historyDatabase';
import { setHistoryDatabase } from '../src/history/database';
import { readMacros } from '../src/history/macros';
import { readHistory } from '../src/history/nodes';
import { listProjects, listRuns } from '../src/history/projects';
import { addRun, changeRows } from '../src/history/rows';
import { addInput, addOutput, findValue, readStepInput } from '../src/history/values';
import { describeData } from '../src/core/model/words';
import { browserResources } from '../src/browser/resources';
import { execute } from '../src/core/tools/execute';
import { work } from './run';

setHistoryDatabase(browserHistory);

// The site has its starter libraries, and settings that keep every step offline.
vi.stubGlobal('fetch', async (address) => {
  const path = new URL(address).pathname;
  return new Response(
    path === '/settings.json' ? '{"offline":true}' : readFileSync(`public${path}`),
  );
});

export async function clearHistory() {
  const database = await openHistory();
  for (const name of database.objectStoreNames) await database.clear(name);
}

export function recordInput(given: string | Data[], more = {}) {
  const parts = typeof given === 'string' ? readInput(given).parts : given;
  const kind = parts.length === 1 ? parts[0].kind : undefined;
  const summary = parts.map(describeData).join(' and ');
  return addInput(
    { origin: 'the editor', summary, kind, bytes: given.length, warnings: [], ...more },
    parts,
  );
}

/** Runs a macro on labels of the history, and stores its rows as the page would. Gives the last. */
export async function recordRun(macro: string, ...sources: string[]) {
  const { plan, faults } = checkMacro(macro);
  if (faults.length) throw new Error(faults[0].message);
  const calls = plan.steps.map((call) => ({
    call,
    inputs: call.inputs.length ? call.inputs : sources,
  }));
  return runRows(await addRun(calls, { owner: 'tab', macro }));
}

export async function runRows(rows) {
  for (const row of rows) {
    await changeRows([row.label], () => ({ status: 'running', started: Date.now() }));
    const found = new Map();
    const resources = browserResources(row.label, found);
    const output = await execute(row.call, await readStepInput(row), { ...work, resources });
    const { value, warnings } = output;
    const result = { kind: value.kind, summary: describeData(value), bytes: 1, seconds: 1 };
    await addOutput(row.label, output, { ...result, warnings: warnings.length }, found);
  }
  return rows.at(-1).label;
}

/** All that the history holds, as plain JSON. */
export async function wholeHistory() {
  const { inputs, rows } = await readHistory();
  const values = await Promise.all([...inputs, ...rows].map(({ label }) => findValue(label)));
  const runs = (await Promise.all((await listProjects()).map(({ id }) => listRuns(id)))).flat();
  return JSON.parse(toJson({ inputs, rows, values, runs, macros: await readMacros() }));
}
