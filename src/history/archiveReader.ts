import * as v from 'valibot';
import type { Reader } from '../core/formats/format';
import { formatNamed } from '../core/formats/write';
import { fromBase64 } from '../core/model/base64';
import type { Data } from '../core/model/data';
import { InputError } from '../core/model/errors';
import { filesData, type HeldFile } from '../core/model/files';
import { FILES, HEADER, RECORD, VERSION, type Entry } from './archiveSchema';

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

interface Cursor {
  /** The next line; empty at the end. */
  next(): Promise<string>;
  /** Blames the line that was read last. */
  fault(message: string, hint?: string): InputError;
}

function cursorOver(file: File): Cursor {
  const lines = streamLines(file);
  let line = 0;
  return {
    async next() {
      line++;
      return (await lines.next()).value ?? '';
    },
    fault: (message, hint = 'Nothing was imported. Export the history again.') =>
      new InputError(message, hint, { source: file.name, line }),
  };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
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
    const text = parse(await cursor.next());
    const piece = typeof text === 'string' && decoded(text);
    if (!piece || !piece.length || read + piece.length > size)
      throw cursor.fault('The file is cut short or damaged.');
    pieces.push(new Blob([piece]));
    read += piece.length;
  }
  return new Blob(pieces);
}

async function readFiles(cursor: Cursor, text: string): Promise<Data> {
  const listing = parse(text);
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

async function readEntry(cursor: Cursor): Promise<Entry> {
  const parsed = parse(await cursor.next());
  if (!parsed) throw cursor.fault('The file is cut short or damaged.');
  const { success, output: record, issues } = v.safeParse(RECORD, parsed, { abortEarly: true });
  if (!success) {
    throw cursor.fault(
      `${v.getDotPath(issues[0]) ?? 'The record'} is not valid: ${issues[0].message.slice(0, 200)}.`,
    );
  }
  if (record.type === 'macro') return { macro: record.macro };
  if (record.type === 'input')
    return { input: record.input, parts: await readValues(cursor, record.parts) };
  const { row, output } = record;
  if ([output, row.result].some((part) => !!part !== (row.status === 'done'))) {
    throw cursor.fault(`The status of ${row.label} does not agree with its output.`);
  }
  if (!output) return { row };
  const [value, ...values] = await readValues(cursor, 1 + output.sides.length);
  const sides = output.sides.map((name, index) => ({ name, value: values[index] }));
  return { row, output: { ...output, value, sides } };
}

/** Reads and checks the whole file. */
export async function readEntries(file: File): Promise<Entry[]> {
  const cursor = cursorOver(file);
  const header = parse(await cursor.next());
  if (!v.is(HEADER, header)) {
    throw cursor.fault(
      'This is not an exported history.',
      'Import takes the files that Export saves. Sequences go in the input.',
    );
  }
  if (header.version > VERSION) {
    throw cursor.fault(
      `This history has version ${header.version}, and this Patina reads up to version ${VERSION}.`,
      'Update Patina.',
    );
  }
  const entries: Entry[] = [];
  const labels = new Set<string>();
  while (entries.length < (header.records ?? Infinity)) {
    const entry = await readEntry(cursor);
    entries.push(entry);
    if ('macro' in entry) continue;
    const { label } = 'row' in entry ? entry.row : entry.input;
    if (labels.has(label)) throw cursor.fault(`${label} is there twice.`);
    labels.add(label);
  }
  if ((await cursor.next()).trim()) throw cursor.fault('The file goes on after its last record.');
  return entries;
}
