import 'fake-indexeddb/auto';
import { readInput } from '../src/core/formats/read';
import { checkMacro } from '../src/core/macro/check';
import type { Data } from '../src/core/model/data';
import { toJson } from '../src/core/model/json';
import { browserHistory, openHistory } from '../src/browser/historyDatabase';
import { setHistoryDatabase } from '../src/history/database';
import { readMacros } from '../src/history/macros';
import { getParts } from '../src/history/records';
import { addRows, changeRows, readHistory } from '../src/history/rows';
import { addInput, addOutput, findValue, readValue } from '../src/history/values';
import { describeData } from '../src/core/model/words';
import { nodeResources } from '../src/node/resources';
import { execute } from '../src/core/tools/execute';
import { work } from './run';

setHistoryDatabase(browserHistory);

export async function clearHistory() {
  const database = await openHistory();
  for (const name of database.objectStoreNames) await database.clear(name);
}

export function recordInput(given: string | Data[], origin = 'the editor') {
  const parts = typeof given === 'string' ? readInput(given).parts : given;
  const kind = parts.length === 1 ? parts[0].kind : undefined;
  const summary = parts.map(describeData).join(' and ');
  return addInput({ origin, summary, kind, bytes: given.length, warnings: [] }, parts);
}

/** Runs a macro on labels of the history, and stores its rows as the page would. Gives the last. */
export async function recordRun(macro: string, ...sources: string[]) {
  const { plan, faults } = checkMacro(macro);
  if (faults.length) throw new Error(faults[0].message);
  const calls = plan.steps.map((call) => ({
    call,
    inputs: call.inputs.length ? call.inputs : sources,
  }));
  const base = nodeResources();
  const load = async (name, warn) => {
    const stored = await findValue(name.toUpperCase());
    return stored ? getParts(stored) : base.load(name, warn);
  };
  const rows = await addRows(calls, 'tab');
  for (const { label, call, inputs } of rows) {
    await changeRows([label], () => ({ status: 'running', started: Date.now() }));
    const values = (await Promise.all(inputs.map(readValue))).flatMap(getParts);
    const input = inputs[0][0] === 'I' ? { parts: values } : { outputs: values };
    const output = await execute(call, input, { ...work, resources: { ...base, load } });
    const { value, warnings } = output;
    const summary = describeData(value);
    await addOutput(label, output, {
      kind: value.kind,
      summary,
      bytes: 1,
      seconds: 1,
      warnings: warnings.length,
    });
  }
  return rows.at(-1)!.label;
}

/** All that the history holds, as plain JSON. */
export async function wholeHistory() {
  const { inputs, rows } = await readHistory();
  const values = await Promise.all([...inputs, ...rows].map(({ label }) => findValue(label)));
  return JSON.parse(toJson({ inputs, rows, values, macros: await readMacros() }));
}
