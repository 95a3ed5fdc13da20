import type { Data } from '../core/model/data';
import { InputError } from '../core/model/errors';
import { upgradeValue } from '../core/model/firstRelease';
import type { Output } from '../core/model/output';
import type { StepInput } from '../core/tools/execute';
import { consult, takeLabels, transact } from './database';
import { findNameLinks, findOptionLinks, groupNameLinks } from './links';
import { confirmLinks, getNodes, putNode } from './nodes';
import { DEFAULT_PROJECT, getParts, listInputs, listTargets } from './records';
import type { InputInfo, Link, ResultInfo, Row, StoredValue } from './records';
import type { Transaction } from './stores';

interface NewInput extends Pick<InputInfo, 'origin' | 'summary' | 'kind' | 'bytes' | 'warnings'> {
  project?: string;
  /** The label of the input or output in which it was selected. */
  selectedIn?: string;
}

export function addInput({ selectedIn, ...info }: NewInput, parts: Data[]): Promise<string> {
  return transact(async (transaction) => {
    const [label] = await takeLabels(transaction, 'I', 1);
    const links = await confirmLinks(transaction, findNameLinks(parts));
    const [source] = await getNodes(transaction, selectedIn ? [selectedIn] : []);
    if (selectedIn) links.push({ type: 'selection', target: selectedIn });
    const project = info.project ?? source?.project ?? DEFAULT_PROJECT.id;
    const created = Date.now();
    await putNode(transaction, { ...info, type: 'input', label, created, project, links });
    await transaction.objectStore('values').add({ parts }, label);
    return label;
  });
}

/** Each name that a step found in the history while it ran, with the label where it was found. */
export type NamesFound = Map<string, string>;

/**
 * Some links are only known once a step has run: to a sequence that it asked for by name, or to a
 * label that did not exist yet when the step was first tried.
 */
async function findLateLinks(
  transaction: Transaction,
  row: Row,
  found: NamesFound,
): Promise<Link[]> {
  const reached = new Set(listTargets(row));
  for (const label of reached) {
    const [node] = await getNodes(transaction, [label]);
    if (node?.type === 'input') for (const each of listTargets(node, 'name')) reached.add(each);
  }
  const used = new Set([...found.values()].filter((label) => !reached.has(label)));
  const options = findOptionLinks(row.call).filter(({ target }) => used.delete(target));
  return [...options, ...groupNameLinks(found).filter(({ target }) => used.has(target))];
}

/** Stores a row's output and marks it done, unless it was cancelled or deleted meanwhile. */
export function addOutput(
  label: string,
  output: Output,
  result: ResultInfo,
  found: NamesFound = new Map(),
): Promise<void> {
  return transact(async (transaction) => {
    const [row] = await getNodes(transaction, [label]);
    if (row?.type !== 'step' || row.status !== 'running' || row.deleted) return;
    const links = [...row.links, ...(await findLateLinks(transaction, row, found))];
    await transaction.objectStore('values').put(output, label);
    const ended = Date.now();
    await putNode(transaction, { ...row, links, status: 'done', result, ended, owner: undefined });
  });
}

function upgradeStored(stored: StoredValue): StoredValue {
  if ('parts' in stored) return { parts: stored.parts.map((part) => upgradeValue(part)) };
  const sides = stored.sides.map((side) => ({ ...side, value: upgradeValue(side.value) }));
  return { ...stored, value: upgradeValue(stored.value), sides };
}

export async function findValue(label: string): Promise<StoredValue | undefined> {
  const stored = await consult(async (transaction) => {
    const node = await transaction.objectStore('nodes').get(label);
    return node?.deleted ? undefined : transaction.objectStore('values').get(label);
  });
  return stored && upgradeStored(stored);
}

export async function readValue(label: string): Promise<StoredValue> {
  const stored = await findValue(label);
  if (stored) return stored;
  throw new InputError(
    `${label} is not in the history, because it was deleted or its step did not finish.`,
    'Run the macro again from its input.',
  );
}

/** What a row's step runs on. */
export async function readStepInput(row: Row): Promise<StepInput> {
  const stored = await Promise.all(listInputs(row).map(readValue));
  const values = stored.flatMap(getParts);
  return 'parts' in stored[0] ? { parts: values } : { outputs: values };
}
