/**
 * The file that a history is exported as, in JSON Lines: a header, then a line per record. A record
 * with values is followed by a line for each, as the `json` tool writes it. A value that is files
 * is a line that lists them, and then their bytes in lines of base64.
 */
import * as v from 'valibot';
import type { NamedMacro } from '../core/macro/standard';
import { KIND_NOUNS, type Kind } from '../core/model/data';
import type { Failure } from '../core/model/errors';
import { isActive, STARTED_STATUSES } from '../core/model/job';
import type { Output, Presentation, Provenance } from '../core/model/output';
import type { SavedView } from '../core/model/view';
import type { HistoryNode, InputInfo, Project, ResultInfo, Row, Run, StoredValue } from './records';
import type { Views } from './stores';

export const FORMAT = 'patina-history';
export const VERSION = 2;

export interface Entry {
  node: HistoryNode;
  value?: StoredValue;
  views?: Views;
}

export interface Archive {
  projects: Project[];
  runs: Run[];
  entries: Entry[];
  macros: NamedMacro[];
}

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

const target = label('IO');
const LINK = v.variant('type', [
  v.object({ type: v.picklist(['input', 'selection']), target }),
  v.object({ type: v.literal('option'), target, option: v.string() }),
  v.object({ type: v.literal('name'), target, names: texts }),
]);

const PROVENANCE = v.object({
  tool: v.string(),
  method: v.string(),
  options,
  conversions: texts,
  citations: texts,
  library: v.optional(v.string()),
  version: v.string(),
} satisfies Every<Provenance>);

/** These are the fields that version 1 also had. */
const INPUT = {
  label: label('I'),
  created: amount,
  origin: v.string(),
  summary: v.string(),
  kind: v.optional(kind),
  bytes: amount,
  warnings: texts,
};

const ROW = {
  label: label('O'),
  created: amount,
  started: v.optional(amount),
  ended: v.optional(amount),
  run: label('O'),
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
};

const GRAPH = { project: v.string(), links: v.array(LINK), deleted: v.optional(v.boolean()) };

const NODE = v.variant('type', [
  v.object({ type: v.literal('input'), ...INPUT, ...GRAPH } satisfies Every<
    Omit<InputInfo, 'owner'>
  >),
  v.object({
    type: v.literal('step'),
    ...ROW,
    ...GRAPH,
    report: v.optional(v.object({ provenance: PROVENANCE, notes: texts })),
  } satisfies Every<Omit<Row, 'owner'>>),
]);

const ranges = v.optional(v.array(v.object({ first: v.number(), last: v.number() })));
const VIEW = v.object({
  viewer: v.optional(v.string()),
  settings: v.record(v.string(), options),
  selection: v.optional(v.array(v.object({ key: v.string(), ranges }))),
} satisfies Every<SavedView>);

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
  provenance: PROVENANCE,
} satisfies Every<Omit<Output, 'value'>>);

const parts = v.pipe(whole, v.minValue(1));
const output = v.optional(OUTPUT);
const MACRO = v.object({
  type: v.literal('macro'),
  macro: v.object({ name: v.string(), text: v.string(), title: v.optional(v.string()) }),
});

const PROJECT = { id: v.string(), name: v.string(), created: amount } satisfies Every<Project>;
const RUN = {
  id: label('O'),
  project: v.string(),
  created: amount,
  macro: v.optional(v.string()),
} satisfies Every<Run>;
const views = v.optional(v.record(v.string(), VIEW));

export const RECORD = v.variant('type', [
  v.object({ type: v.literal('project'), project: v.object(PROJECT) }),
  v.object({ type: v.literal('run'), run: v.object(RUN) }),
  v.object({ type: v.literal('node'), node: NODE, parts: v.optional(parts), output, views }),
  MACRO,
]);

export const RECORD_1 = v.variant('type', [
  v.object({ type: v.literal('input'), input: v.object(INPUT), parts }),
  v.object({ type: v.literal('row'), row: v.object({ ...ROW, inputs: v.array(target) }), output }),
  MACRO,
]);

export const FILES = v.object({
  type: v.literal('files'),
  files: v.array(v.object({ path: v.string(), size: whole })),
});
