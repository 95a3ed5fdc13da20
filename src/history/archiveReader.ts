import * as v from 'valibot';
import type { Reader } from '../core/formats/format';
import { formatNamed } from '../core/formats/write';
import { fromBase64 } from '../core/model/base64';
import type { Data } from '../core/model/data';
import { InputError } from '../core/model/errors';
import { filesData, type HeldFile } from '../core/model/files';
import { tryParseJson } from '../core/model/json';
import { FILES, HEADER, RECORD, RECORD_1, VERSION, type Archive } from './archiveSchema';
import { DEFAULT_PROJECT, getParts, labelNumber, listInputs, listTargets } from './records';
import type { HistoryNode, StoredValue } from './records';
import { upgradeNodes, type OldNode } from './version1';

/** The lines of a file, one at a time: the whole may be longer than a string can be. */
async function* streamLines(file: Blob): AsyncGenerator<string, undefined> {
  const reader = file.stream().pipeThrough(new TextDecoderStream()).getReader();
  let open = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = open + lines[0];
    open = lines.pop() ?? '';
    yield* lines;
  }
  if (open) yield open;
}

const EXPORT_AGAIN = 'Nothing was imported. Export the history again.';

class Cursor {
  private line = 0;
  private readonly lines;

  constructor(private readonly file: File) {
    this.lines = streamLines(file);
  }

  /** The next line; empty at the end. */
  async next(): Promise<string> {
    this.line++;
    return (await this.lines.next()).value ?? '';
  }

  /** An error about the line that was read last. */
  fault(message: string, hint = EXPORT_AGAIN): InputError {
    return new InputError(message, hint, { source: this.file.name, line: this.line });
  }
}

function decoded(base64: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    return fromBase64(base64);
  } catch {
    return undefined;
  }
}

async function readContent(cursor: Cursor, size: number): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let read = 0; read < size;) {
    const text = tryParseJson(await cursor.next());
    const piece = typeof text === 'string' && decoded(text);
    if (!piece || !piece.length || read + piece.length > size)
      throw cursor.fault('The file is cut short or damaged.');
    pieces.push(new Blob([piece]));
    read += piece.length;
  }
  return new Blob(pieces);
}

async function readFiles(cursor: Cursor, text: string): Promise<Data> {
  const listing = tryParseJson(text);
  if (!v.is(FILES, listing)) throw cursor.fault('The list of files is not valid.');
  const files: HeldFile[] = [];
  for (const { path, size } of listing.files)
    files.push({ path, size, content: await readContent(cursor, size) });
  return filesData(files);
}

async function readValues(cursor: Cursor, count: number): Promise<Data[]> {
  const values: Data[] = [];
  while (values.length < count) {
    const text = await cursor.next();
    if (text.startsWith('{"type":"files"')) {
      values.push(await readFiles(cursor, text));
      continue;
    }
    try {
      values.push(...(formatNamed('json').reader as Reader).read(text, () => undefined));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw cursor.fault(text ? error.message : 'The file is cut short.');
    }
  }
  return values;
}

type Line = v.InferOutput<typeof RECORD | typeof RECORD_1>;

async function readRecord(cursor: Cursor, version: number): Promise<Line> {
  const parsed = tryParseJson(await cursor.next());
  if (!parsed) throw cursor.fault('The file is cut short or damaged.');
  const schema = version < 2 ? RECORD_1 : RECORD;
  const { success, output, issues } = v.safeParse(schema, parsed, { abortEarly: true });
  if (success) return output;
  throw cursor.fault(
    `${v.getDotPath(issues[0]) ?? 'The record'} is not valid: ${issues[0].message.slice(0, 200)}.`,
  );
}

async function readStored(cursor: Cursor, record: Line): Promise<StoredValue | undefined> {
  if ('parts' in record && record.parts) return { parts: await readValues(cursor, record.parts) };
  if (!('output' in record) || !record.output) return undefined;
  const [value, ...values] = await readValues(cursor, 1 + record.output.sides.length);
  const sides = record.output.sides.map((name, index) => ({ name, value: values[index] }));
  return { ...record.output, value, sides };
}

/** Completes the archive of a file of version 1. Its values are in the order of its nodes. */
function addOldNodes(archive: Archive, old: OldNode[], values: (StoredValue | undefined)[]): void {
  const counters: Record<string, number> = {};
  for (const each of old) {
    for (const label of 'row' in each ? [each.row.label, ...each.row.inputs] : [each.input.label])
      counters[label[0]] = Math.max(counters[label[0]] ?? 0, labelNumber(label));
  }
  const { nodes, runs } = upgradeNodes(old, counters);
  const entries = nodes.map((node, index) => ({ node, value: values[index] }));
  Object.assign(archive, { projects: [DEFAULT_PROJECT], runs, entries });
}

function findContradiction({ projects, runs, entries }: Archive): string | undefined {
  const nodes = new Map<string, HistoryNode>();
  const projectIds = new Set(projects.map(({ id }) => id));
  const runIds = new Set(runs.flatMap(({ id, project }) => (projectIds.has(project) ? id : [])));
  if (runIds.size < runs.length) return 'A run is there twice, or its project is missing.';
  for (const { node, value } of entries) {
    const isStep = node.type === 'step';
    const isDone = !isStep || node.status === 'done';
    if (nodes.has(node.label)) return `${node.label} is there twice.`;
    if (
      !projectIds.has(node.project) ||
      (isStep && !(runIds.has(node.run) && listInputs(node).length))
    )
      return `The project, the run or the input of ${node.label} is missing.`;
    const fits = value
      ? isStep !== 'parts' in value && isDone && !node.deleted
      : !isDone || node.deleted;
    if (!fits || (isStep && isDone !== !!node.result))
      return `The status of ${node.label} does not agree with its value.`;
    nodes.set(node.label, node);
  }
  for (const node of nodes.values()) {
    const later = (node.type === 'step' ? listInputs(node) : listTargets(node)).find(
      (label) =>
        nodes.get(label)?.type === node.type && labelNumber(label) >= labelNumber(node.label),
    );
    if (later) return `${node.label} uses ${later}, which comes after it.`;
  }
  return undefined;
}

/** Reads and checks the whole file, and converts an earlier version. */
export async function readArchive(file: File): Promise<Archive> {
  const cursor = new Cursor(file);
  const header = tryParseJson(await cursor.next());
  if (!v.is(HEADER, header)) {
    throw cursor.fault(
      'This is not an exported history.',
      'Import only reads the files that Export saves. To open sequences, put them in the input.',
    );
  }
  if (header.version > VERSION) {
    throw cursor.fault(
      `This history has version ${header.version}, and this Patina reads up to version ${VERSION}.`,
      'Update Patina.',
    );
  }
  const archive: Archive = { projects: [], runs: [], entries: [], macros: [] };
  const old: OldNode[] = [];
  const oldValues: (StoredValue | undefined)[] = [];
  for (let read = 0; read < (header.records ?? Infinity); read++) {
    const record = await readRecord(cursor, header.version);
    const value = await readStored(cursor, record);
    if (record.type === 'project') archive.projects.push(record.project);
    else if (record.type === 'run') archive.runs.push(record.run);
    else if (record.type === 'macro') archive.macros.push(record.macro);
    else if (record.type === 'node')
      archive.entries.push({ node: record.node, value, views: record.views });
    else {
      old.push({ ...record, parts: value ? getParts(value) : [] });
      oldValues.push(value);
    }
  }
  if ((await cursor.next()).trim()) throw cursor.fault('The file goes on after its last record.');
  if (header.version < 2) addOldNodes(archive, old, oldValues);
  const contradiction = findContradiction(archive);
  if (contradiction) throw new InputError(contradiction, EXPORT_AGAIN, { source: file.name });
  return archive;
}
