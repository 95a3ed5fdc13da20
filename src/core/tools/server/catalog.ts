/** What a server says of itself and its tools. It comes from outside, so all of it is checked. */
import * as v from 'valibot';
import { KIND_NOUNS, type Kind } from '../../model/data';
import { printable } from '../../model/remote';
import type { Tool } from '../tool';

export const CATALOG_VERSION = 1;

const MOST_TOOLS = 500;

type Declared = 'name' | 'summary' | 'description' | 'takes' | 'options';

export interface CatalogTool extends Pick<Tool, Declared | 'acceptsDna' | 'marksParts'> {
  category: string;
  /** The native program and its version. Absent for one of Patina's own tools. */
  program?: string;
  /** With the default options. */
  gives: Kind | 'same';
  citations: readonly string[];
}

export interface Catalog {
  version: number;
  /** What its operator calls it: the `lab` of `lab:mafft`. */
  name: string;
  /** The version of Patina that it runs. */
  patina: string;
  /** The size of the largest request that it takes. */
  mostBytes: number;
  libraries: string[];
  tools: CatalogTool[];
  /** How many tools were described in terms that this Patina does not know. */
  unread?: number;
}

/** Text to be shown: plain, and cut to a length. */
export const words = (most: number): v.GenericSchema<string> =>
  v.pipe(
    v.string(),
    v.transform((text) => printable(text.length > most ? `${text.slice(0, most)}…` : text)),
  );

/** Of a server, or of one of its tools. */
export const NAME = v.pipe(
  v.string(),
  v.regex(
    /^[a-z][a-z0-9_]{0,31}$/,
    'A name has up to 32 lower-case letters, digits and underscores',
  ),
);

const OPTION_NAME = v.pipe(v.string(), v.regex(/^[A-Za-z][\w-]{0,31}$/));
export const KIND = v.picklist(Object.keys(KIND_NOUNS) as Kind[]);

const number = v.optional(v.pipe(v.number(), v.finite()));
const value = v.pipe(
  v.string(),
  v.maxLength(200),
  v.check((text) => text === printable(text)),
);

const COMMON = {
  label: words(80),
  help: words(1000),
  aliases: v.optional(v.pipe(v.array(OPTION_NAME), v.maxLength(10))),
  advanced: v.optional(v.boolean()),
};

const OPTION = v.variant('type', [
  v.object({ ...COMMON, type: v.literal('flag') }),
  v.object({
    ...COMMON,
    type: v.picklist(['integer', 'number']),
    default: number,
    min: number,
    max: number,
  }),
  v.object({
    ...COMMON,
    type: v.literal('choice'),
    choices: v.pipe(v.array(value), v.maxLength(500)),
    default: v.optional(value),
  }),
  v.object({
    ...COMMON,
    type: v.picklist(['text', 'source', 'library']),
    default: v.optional(value),
    required: v.optional(v.boolean()),
  }),
]);

const TOOL = v.object({
  name: NAME,
  category: words(80),
  summary: words(200),
  description: words(3000),
  program: v.optional(words(100)),
  takes: v.pipe(v.array(KIND), v.nonEmpty(), v.maxLength(20)),
  gives: v.union([KIND, v.literal('same')]),
  options: v.pipe(
    v.record(OPTION_NAME, OPTION),
    v.check((options) => Object.keys(options).length <= 100 && !('remote' in options)),
  ),
  citations: v.pipe(v.array(words(500)), v.maxLength(20)),
  acceptsDna: v.optional(v.boolean()),
  marksParts: v.optional(v.boolean()),
});

const CATALOG = v.object({
  version: v.number(),
  name: NAME,
  patina: words(40),
  mostBytes: v.number(),
  libraries: v.array(words(64)),
  tools: v.pipe(v.array(v.unknown()), v.maxLength(MOST_TOOLS)),
});

/** Gives nothing if it is not a catalogue. That of a later Patina may have tools that this one cannot use. */
export function readCatalog(json: unknown): Catalog | undefined {
  const { success, output } = v.safeParse(CATALOG, json);
  if (!success) return undefined;
  const tools = new Map<string, CatalogTool>();
  for (const tool of output.tools.map((each) => v.safeParse(TOOL, each))) {
    if (tool.success) tools.set(tool.output.name, tool.output);
  }
  return { ...output, tools: [...tools.values()], unread: output.tools.length - tools.size };
}
