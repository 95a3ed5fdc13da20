/**
 * A step's whole output, as a server sends it. It is JSON Lines: a line that describes it, then its
 * value and each side result as the `json` tool writes them.
 */
import * as v from 'valibot';
import type { Reader } from '../../formats/format';
import { formatNamed, writeAs } from '../../formats/write';
import type { Data } from '../../model/data';
import { isSafePath } from '../../model/files';
import type { Output } from '../../model/output';
import { words } from './catalog';

const FORMAT = 'patina-output';
const VERSION = 1;

const sentences = v.array(words(10_000));
const options = v.record(v.string(), v.union([v.string(), v.number(), v.boolean()]));
const formatName = v.optional(
  v.pipe(
    v.string(),
    v.check((name) => formatNamed(name).writer !== undefined),
  ),
);

const HEADER = v.object({
  format: v.literal(FORMAT),
  version: v.literal(VERSION),
  notes: sentences,
  warnings: sentences,
  // `--out` makes files of these names.
  sides: v.array(v.pipe(v.string(), v.excludes('/'), v.check(isSafePath))),
  presentation: v.optional(
    v.variant('type', [
      v.object({
        type: v.literal('text'),
        format: formatName,
        text: v.string(),
        fallback: v.optional(v.boolean()),
      }),
      v.object({ type: v.literal('figure'), figure: v.string(), settings: options }),
    ]),
  ),
  naturalFormat: formatName,
  provenance: v.object({
    tool: words(100),
    method: words(1000),
    options,
    conversions: sentences,
    citations: sentences,
    library: v.optional(words(300)),
    version: words(40),
  }),
});

export function writeOutputLines({ value, sides, ...rest }: Output): string[] {
  const header = { format: FORMAT, version: VERSION, ...rest, sides: sides.map((s) => s.name) };
  const values = [value, ...sides.map((side) => side.value)];
  return [
    `${JSON.stringify(header)}\n`,
    ...values.map((each) => writeAs('json', each, ignore).text),
  ];
}

const ignore = (): void => undefined;

/** Throws if the text is anything but a whole output. */
export function readOutput(text: string): Output {
  const [first, ...lines] = text.trimEnd().split('\n');
  const header = v.parse(HEADER, JSON.parse(first));
  const reader = formatNamed('json').reader as Reader;
  const [value, ...others] = lines.map((line): Data => reader.read(line, ignore)[0]);
  if (!value || others.length !== header.sides.length) throw new Error('The output is incomplete.');
  return { ...header, value, sides: header.sides.map((name, i) => ({ name, value: others[i] })) };
}
