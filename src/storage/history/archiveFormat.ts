/**
 * The file that a history is exported as, in JSON Lines: a header, then a line per record. A record
 * with values is followed by a line for each, as the `json` tool writes it.
 */
import * as v from 'valibot';
import type { Reader } from '../../formats/format';
import { formatNamed, writeAs } from '../../formats/write';
import type { NamedMacro } from '../../macro/standard';
import { KIND_NOUNS, type Data, type Kind } from '../../model/data';
import { InputError, type Failure } from '../../model/errors';
import { isActive, STARTED_STATUSES } from '../../model/job';
import type { Output, Presentation, Provenance } from '../../model/output';
import { labelNumber, type InputInfo, type ResultInfo, type Row } from './records';

const FORMAT = 'patina-history';
const VERSION = 1;

export type Entry =
  { input: InputInfo; parts: Data[] } | { row: Row; output?: Output } | { macro: NamedMacro };

/** A field that a schema lacks would be dropped on import, so the compiler asks for each. */
type Every<Fields> = Record<keyof Fields, unknown>;

const texts = v.array(v.string());
const amount = v.pipe(v.number(), v.minValue(0));
const whole = v.pipe(amount, v.safeInteger());
const kind = v.picklist(Object.keys(KIND_NOUNS) as Kind[]);
const options = v.record(v.string(), v.union([v.string(), v.number(), v.boolean()]));
const label = (letters: string): v.GenericSchema<string> =>
  v.pipe(v.string(), v.regex(new RegExp(`^[${letters}][1-9]\\d{0,8}$`)));

const HEADER = v.object({ format: v.literal(FORMAT), version: whole, records: v.optional(whole) });

const INPUT = v.object({
  label: label('I'),
  created: amount,
  origin: v.string(),
  summary: v.string(),
  kind: v.optional(kind),
  bytes: amount,
  warnings: texts,
} satisfies Every<InputInfo>);

const ROW = v.pipe(
  v.object({
    label: label('O'),
    created: amount,
    started: v.optional(amount),
    ended: v.optional(amount),
    run: label('O'),
    inputs: v.pipe(v.array(label('IO')), v.nonEmpty()),
    call: v.object({ tool: v.pipe(v.string(), v.nonEmpty()), options }),
    status: v.picklist(STARTED_STATUSES.filter((status) => !isActive({ status }))),
    result: v.optional(
      v.object({
        kind,
        summary: v.string(),
        bytes: amount,
        seconds: amount,
        warnings: whole,
      } satisfies Every<ResultInfo>),
    ),
    failure: v.optional(
      v.object({
        type: v.picklist(['input', 'cancelled', 'bug']),
        message: v.string(),
        hint: v.string(),
        source: v.optional(v.string()),
        line: v.optional(whole),
        remedy: v.optional(v.string()),
        stack: v.optional(v.string()),
      } satisfies Every<Failure>),
    ),
  } satisfies Every<Omit<Row, 'owner' | 'deleted'>>),
  v.check(
    (row) =>
      row.inputs.every((input) => input[0] === 'I' || labelNumber(input) < labelNumber(row.label)),
    'A row takes an output that comes after it',
  ),
);

const OUTPUT = v.object({
  notes: texts,
  warnings: texts,
  sides: texts,
  presentation: v.optional(
    v.variant('type', [
      v.object({
        type: v.literal('text'),
        format: v.optional(v.string()),
        text: v.string(),
        fallback: v.optional(v.boolean()),
      } satisfies Every<Presentation & { type: 'text' }>),
      v.object({ type: v.literal('figure'), figure: v.string(), settings: options }),
    ]),
  ),
  naturalFormat: v.optional(v.string()),
  provenance: v.object({
    tool: v.string(),
    method: v.string(),
    options,
    conversions: texts,
    citations: texts,
    library: v.optional(v.string()),
    version: v.string(),
  } satisfies Every<Provenance>),
} satisfies Every<Omit<Output, 'value'>>);

const RECORD = v.variant('type', [
  v.object({ type: v.literal('input'), input: INPUT, parts: v.pipe(whole, v.minValue(1)) }),
  v.object({ type: v.literal('row'), row: ROW, output: v.optional(OUTPUT) }),
  v.object({
    type: v.literal('macro'),
    macro: v.object({ name: v.string(), text: v.string(), title: v.optional(v.string()) }),
  }),
]);

function line(record: object): string {
  return `${JSON.stringify(record)}\n`;
}

export function headerLine(records: number): string {
  return line({ format: FORMAT, version: VERSION, records });
}

export function entryLines(entry: Entry): string[] {
  const write = (value: Data): string => writeAs('json', value, () => undefined).text;
  if ('macro' in entry) return [line({ type: 'macro', ...entry })];
  if ('input' in entry) {
    return [
      line({ type: 'input', ...entry, parts: entry.parts.length }),
      ...entry.parts.map(write),
    ];
  }
  if (!entry.output) return [line({ type: 'row', ...entry })];
  const { value, sides, ...rest } = entry.output;
  const output = { ...rest, sides: sides.map((side) => side.name) };
  return [
    line({ type: 'row', ...entry, output }),
    write(value),
    ...sides.map((side) => write(side.value)),
  ];
}

/** The lines of a file, one at a time: the whole may be longer than a string can be. */
async function* linesOf(file: Blob): AsyncGenerator<string, undefined> {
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
  const lines = linesOf(file);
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

async function readValues(cursor: Cursor, count: number): Promise<Data[]> {
  const values: Data[] = [];
  while (values.length < count) {
    const text = await cursor.next();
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
