import { isActive } from '../core/model/job';
import type { ToolCall } from '../core/tools/execute';
import { consult, takeLabels, transact } from './database';
import { labelNumber, labelsUsedBy, type History, type Row } from './records';
import type { Transaction } from './stores';

/** An input is a label, or the index of an earlier call among those that are added together. */
export interface NewRow {
  call: ToolCall;
  inputs: (string | number)[];
}

function newestFirst<T extends { label: string }>(records: T[]): T[] {
  return records.sort((a, b) => labelNumber(b.label) - labelNumber(a.label));
}

/** Deleted rows are among them until they are purged. */
export async function readHistory(): Promise<History> {
  const [inputs, rows] = await consult((transaction) =>
    Promise.all([
      transaction.objectStore('inputs').getAll(),
      transaction.objectStore('rows').getAll(),
    ]),
  );
  return { inputs: newestFirst(inputs), rows: newestFirst(rows) };
}

export function findRow(label: string): Promise<Row | undefined> {
  return consult((transaction) => transaction.objectStore('rows').get(label));
}

export function addRows(calls: readonly NewRow[], owner: string): Promise<Row[]> {
  return transact(async (transaction) => {
    const labels = await takeLabels(transaction, 'O', calls.length);
    const rows = calls.map(({ call, inputs }, index): Row => ({
      label: labels[index],
      created: Date.now(),
      run: labels[0],
      inputs: inputs.map((input) => (typeof input === 'number' ? labels[input] : input)),
      call: { tool: call.tool, options: call.options },
      status: 'queued',
      owner,
    }));
    await Promise.all(rows.map((row) => transaction.objectStore('rows').add(row)));
    return rows;
  });
}

/** Changes rows as they are stored now. Gives those for which `change` returned something. */
export function changeRows(
  labels: readonly string[],
  change: (row: Row) => Partial<Row> | undefined,
): Promise<Row[]> {
  return transact(async (transaction) => {
    const store = transaction.objectStore('rows');
    const changed = (await Promise.all(labels.map((label) => store.get(label)))).flatMap((row) => {
      const fields = row && change(row);
      return fields ? [{ ...row, ...fields }] : [];
    });
    await Promise.all(changed.map((row) => store.put(row)));
    return changed;
  });
}

/** Removes the rows that are picked, with the inputs that only they used. */
async function purge(transaction: Transaction, picked: (row: Row) => boolean): Promise<void> {
  const rows = await transaction.objectStore('rows').getAll();
  const gone = rows.filter(picked);
  const needed = new Set(rows.filter((row) => !gone.includes(row)).flatMap(labelsUsedBy));
  const inputs = gone
    .flatMap(labelsUsedBy)
    .filter((label) => label[0] === 'I' && !needed.has(label));
  await Promise.all(
    [...gone.map((row) => row.label), ...inputs].flatMap((label) => [
      transaction.objectStore(label[0] === 'I' ? 'inputs' : 'rows').delete(label),
      transaction.objectStore('values').delete(label),
      transaction.objectStore('views').delete(label),
    ]),
  );
}

/** Only deletes, which a browser allows even when its quota is full. */
export function purgeRows(labels: readonly string[]): Promise<void> {
  return transact((transaction) => purge(transaction, (row) => labels.includes(row.label)));
}

/** Settles what a closed tab left: its steps are interrupted, and its deletions final. */
export function settleTabRows(owner: string): Promise<void> {
  return transact(async (transaction) => {
    await purge(transaction, (row) => !!row.deleted && row.owner === owner);
    const store = transaction.objectStore('rows');
    const left = (await store.getAll()).filter((row) => row.owner === owner && isActive(row));
    await Promise.all(
      left.map((row) => store.put({ ...row, status: 'interrupted', owner: undefined })),
    );
  });
}
