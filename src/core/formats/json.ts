import * as v from 'valibot';
import type { Warn } from '../model/context';
import { KIND_NOUNS, type Data, type Kind } from '../model/data';
import { InputError } from '../model/errors';
import { exposeValue, upgradeValue } from '../model/firstRelease';
import { fromJson, toJson } from '../model/json';
import { defineWriter, type Format } from './format';
import { checkPieces } from './limits';
import { SCHEMAS } from './schemas';
import { lineAt } from './text';

/** Rises when a change to the kinds of data needs a migration of the files written before. */
const VERSION = 1;

const KINDS = Object.keys(KIND_NOUNS) as Kind[];
const HINT = 'Patina reads the JSON that its tool json writes. Write the file again.';

const ENVELOPE = v.object({
  format: v.literal('patina'),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
  data: v.looseObject({ kind: v.string() }),
});

function parse(text: string): unknown {
  try {
    return fromJson(text);
  } catch (error) {
    const { message } = error as Error;
    const line = lineAt(text, Number(/position (\d+)/.exec(message)?.[1] ?? 0));
    throw new InputError(`The JSON is not well formed: ${message}.`, HINT, { line });
  }
}

function read(text: string, warn: Warn): Data[] {
  checkPieces(text, 'brackets');
  const file = parse(text);
  if (!v.is(ENVELOPE, file))
    throw new InputError('This JSON was not written by Patina.', HINT, { line: 1 });
  const kind = KINDS.find((known) => known === file.data.kind);
  if (file.version > VERSION || !kind) {
    throw new InputError(
      `This file (version ${file.version}, kind “${file.data.kind}”) comes from a newer version of Patina.`,
      'Update Patina, or save the data in another format with that version.',
    );
  }
  const [issue] = v.safeParse(SCHEMAS[kind], file.data, { abortEarly: true }).issues ?? [];
  if (!issue) return [upgradeValue(file.data as unknown as Data, warn)];
  const path = ['data', v.getDotPath(issue)].filter(Boolean).join('.');
  throw new InputError(`The JSON has a fault at ${path}: ${issue.message.slice(0, 200)}.`, HINT);
}

/** Only ASCII is written, so that no editor's encoding and no tidying of input can change a name. */
function write(data: Data): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${toJson({ format: 'patina', version: VERSION, data: exposeValue(data) }).replace(/[^ -~]/g, escape)}\n`;
}

export const json: Format = {
  name: 'json',
  title: 'Patina JSON',
  extension: 'json',
  mediaType: 'application/json',
  reader: { sniff: (head) => /^\s*\{\s*"/.test(head), read },
  writer: defineWriter(KINDS, write),
};
