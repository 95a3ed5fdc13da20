/**
 * The file that a history is exported as, in JSON Lines: a header, then a line per record. A record
 * with values is followed by a line for each, as the `json` tool writes it. A value that is files
 * is a line that lists them, and then their bytes in lines of base64.
 */
import * as v from 'valibot';
import type { NamedMacro } from '../core/macro/standard';
import { KIND_NOUNS, type Data, type Kind } from '../core/model/data';
import type { Failure } from '../core/model/errors';
import { isActive, STARTED_STATUSES } from '../core/model/job';
import type { Output, Presentation, Provenance } from '../core/model/output';
import { labelNumber, type InputInfo, type ResultInfo, type Row } from './records';

export const FORMAT = 'patina-history';
export const VERSION = 1;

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

export const HEADER = v.object({
  format: v.literal(FORMAT),
  version: whole,
  records: v.optional(whole),
});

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

export const RECORD = v.variant('type', [
  v.object({ type: v.literal('input'), input: INPUT, parts: v.pipe(whole, v.minValue(1)) }),
  v.object({ type: v.literal('row'), row: ROW, output: v.optional(OUTPUT) }),
  v.object({
    type: v.literal('macro'),
    macro: v.object({ name: v.string(), text: v.string(), title: v.optional(v.string()) }),
  }),
]);

export const FILES = v.object({
  type: v.literal('files'),
  files: v.array(v.object({ path: v.string(), size: whole })),
});
