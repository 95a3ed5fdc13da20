import type { ToolCall } from '../core/tools/execute';
import { takeLabels, transact } from './database';
import { printRun, type NewRow } from './lineage';
import { findOptionLinks, relabelOptions } from './links';
import { confirmLinks, findNode, getNodes, putNode } from './nodes';
import { DEFAULT_PROJECT, type Link, type Row, type Run } from './records';

export async function findRow(label: string): Promise<Row | undefined> {
  const node = await findNode(label);
  return node?.type === 'step' ? node : undefined;
}

/** Queues steps as one run, in the project of their input unless another is given. */
export function addRun(
  calls: readonly NewRow[],
  { owner, ...given }: { owner: string } & Partial<Pick<Run, 'macro' | 'project'>>,
): Promise<Row[]> {
  return transact(async (transaction) => {
    const labels = await takeLabels(transaction, 'O', calls.length);
    const [source] = await getNodes(transaction, [String(calls[0].inputs[0])]);
    const project = given.project ?? source?.project ?? DEFAULT_PROJECT.id;
    const run: Run = { id: labels[0], project, created: Date.now() };
    const replaced = new Map<string | undefined, string>();
    const relabel = (label: string): string => replaced.get(label) ?? label;
    const rows: Row[] = [];
    for (const [index, { call: asked, inputs, replaces }] of calls.entries()) {
      const { tool, options } = asked;
      const moved = findOptionLinks(asked).filter(({ target }) => replaced.has(target));
      const call: ToolCall = relabelOptions({ tool, options }, moved, relabel);
      const taken = inputs.map((input): Link => ({
        type: 'input',
        target: typeof input === 'number' ? labels[input] : relabel(input),
      }));
      rows.push({
        type: 'step',
        label: labels[index],
        created: run.created,
        project,
        run: run.id,
        links: [...taken, ...(await confirmLinks(transaction, findOptionLinks(call)))],
        call,
        status: 'queued',
        owner,
      });
      await putNode(transaction, rows[index]);
      replaced.set(replaces, labels[index]);
    }
    await transaction.objectStore('runs').add({ ...run, macro: given.macro ?? printRun(rows) });
    return rows;
  });
}

/** Changes rows as they are stored now. Gives those for which `change` returned something. */
export function changeRows(
  labels: readonly string[],
  change: (row: Row) => Partial<Row> | undefined,
): Promise<Row[]> {
  return transact(async (transaction) => {
    const changed = (await getNodes(transaction, labels)).flatMap((row) => {
      const fields = row.type === 'step' && change(row);
      return fields ? [{ ...row, ...fields }] : [];
    });
    await Promise.all(changed.map((row) => putNode(transaction, row)));
    return changed;
  });
}
