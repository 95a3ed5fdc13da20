import type { Data } from '../core/model/data';
import { InputError } from '../core/model/errors';
import { upgradeValue } from '../core/model/firstRelease';
import type { Output } from '../core/model/output';
import type { StepInput } from '../core/tools/execute';
import { consult, takeLabels, transact } from './database';
import { getParts, labelsUsedBy } from './records';
import type { InputInfo, ResultInfo, Row, StoredValue } from './records';

export function addInput(
  info: Omit<InputInfo, 'label' | 'created'>,
  parts: Data[],
): Promise<string> {
  return transact(async (transaction) => {
    const [label] = await takeLabels(transaction, 'I', 1);
    await transaction.objectStore('inputs').add({ ...info, label, created: Date.now() });
    await transaction.objectStore('values').add({ parts }, label);
    return label;
  });
}

/** Stores a row's output and marks it done, unless it was cancelled or deleted meanwhile. */
export function addOutput(label: string, output: Output, result: ResultInfo): Promise<void> {
  return transact(async (transaction) => {
    const rows = transaction.objectStore('rows');
    const row = await rows.get(label);
    if (row?.status !== 'running' || row.deleted) return;
    await transaction.objectStore('values').put(output, label);
    await rows.put({ ...row, status: 'done', result, ended: Date.now(), owner: undefined });
  });
}

export function findValue(label: string): Promise<StoredValue | undefined> {
  return consult(async (transaction) => {
    const row = await transaction.objectStore('rows').get(label);
    const stored = row?.deleted ? undefined : await transaction.objectStore('values').get(label);
    if (!stored) return undefined;
    if ('parts' in stored) return { parts: stored.parts.map(upgradeValue) };
    const sides = stored.sides.map((side) => ({ ...side, value: upgradeValue(side.value) }));
    return { ...stored, value: upgradeValue(stored.value), sides };
  });
}

export async function readValue(label: string): Promise<StoredValue> {
  const stored = await findValue(label);
  if (stored) return stored;
  throw new InputError(
    `${label} is not in the history: it was deleted, or its step did not finish.`,
    'Run the macro again from its input.',
  );
}

/** What a row's step runs on. */
export async function readStepInput({ inputs }: Row): Promise<StepInput> {
  const stored = await Promise.all(inputs.map(readValue));
  const values = stored.flatMap(getParts);
  return 'parts' in stored[0] ? { parts: values } : { outputs: values };
}

export function findInput(label: string): Promise<InputInfo | undefined> {
  return consult((transaction) => transaction.objectStore('inputs').get(label));
}

/** Deletes those of the inputs that no row uses. The others go with their last row. */
export function deleteInputs(labels: readonly string[]): Promise<void> {
  return transact(async (transaction) => {
    const used = new Set((await transaction.objectStore('rows').getAll()).flatMap(labelsUsedBy));
    for (const label of labels.filter((each) => !used.has(each))) {
      await transaction.objectStore('inputs').delete(label);
      await transaction.objectStore('values').delete(label);
    }
  });
}
