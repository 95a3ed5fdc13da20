import { readBytes } from '../core/formats/files';
import { writeAs } from '../core/formats/write';
import { toBase64 } from '../core/model/base64';
import type { Data } from '../core/model/data';
import { FORMAT, VERSION } from './archiveSchema';
import { consult } from './database';
import { toPurged } from './deletion';
import { getLineage, toHistory } from './nodes';
import { getProjects } from './projects';
import { isActive, listItems, listLabels, type HistoryNode } from './records';
import type { Transaction } from './stores';
import { readValue } from './values';

const BYTES_PER_LINE = 3_000_000;

function line(record: object): string {
  return `${JSON.stringify(record)}\n`;
}

async function* valueLines(value: Data): AsyncGenerator<string> {
  if (value.kind !== 'files') {
    yield writeAs('json', value, () => undefined).text;
    return;
  }
  yield line({ type: 'files', files: value.files.map(({ path, size }) => ({ path, size })) });
  for (const file of value.files) {
    for (let from = 0; from < file.size; from += BYTES_PER_LINE) {
      yield `"${toBase64(await readBytes(file, undefined, from, from + BYTES_PER_LINE))}"\n`;
    }
  }
}

/** A node's line, and then the lines of its values. */
async function* nodeLines(node: HistoryNode): AsyncGenerator<string> {
  const ended = node.type === 'step' && isActive(node) ? { ...node, status: 'interrupted' } : node;
  const fields = { ...ended, owner: undefined, targets: undefined };
  if (node.deleted || (node.type === 'step' && !node.result)) {
    yield line({ type: 'node', node: fields });
    return;
  }
  const stored = await readValue(node.label);
  const views = await consult((transaction) => transaction.objectStore('views').get(node.label));
  const contents =
    'parts' in stored
      ? { parts: stored.parts.length }
      : { output: { ...stored, value: undefined, sides: stored.sides.map(({ name }) => name) } };
  yield line({ type: 'node', node: fields, ...contents, views });
  for (const { value } of listItems(stored)) yield* valueLines(value);
}

/** Of the deleted nodes, only those that others link to are taken, and without their values. */
async function getContents(transaction: Transaction): Promise<[object[], HistoryNode[]]> {
  const present = (await transaction.objectStore('nodes').getAll()).filter((node) => !node.deleted);
  const { inputs, rows } = toHistory(await getLineage(transaction, listLabels(present)));
  const nodes: HistoryNode[] = [];
  for (const node of [...inputs.reverse(), ...rows.reverse()])
    nodes.push(node.deleted ? await toPurged(transaction, node) : node);
  const used = new Set(rows.map((row) => row.run));
  const runs = (await transaction.objectStore('runs').getAll()).filter(({ id }) => used.has(id));
  const macros = await transaction.objectStore('macros').getAll();
  const others = [
    ...(await getProjects(transaction)).map((project) => ({ type: 'project', project })),
    ...runs.map((run) => ({ type: 'run', run })),
    ...macros.map((macro) => ({ type: 'macro', macro })),
  ];
  return [others, nodes];
}

/** The whole history and the saved macros. One value at a time is in memory. */
export async function exportArchive(): Promise<File> {
  const [others, nodes] = await consult(getContents);
  const header = { format: FORMAT, version: VERSION, records: others.length + nodes.length };
  const parts: BlobPart[] = [header, ...others].map(line);
  for (const node of nodes) for await (const text of nodeLines(node)) parts.push(new Blob([text]));
  const name = `patina-history-${new Date().toISOString().slice(0, 10)}.jsonl`;
  return new File(parts, name, { type: 'application/jsonl' });
}
