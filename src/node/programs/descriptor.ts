/** The file in which an operator describes a native program, after Soaplab. docs/server.md has its fields. */
import * as v from 'valibot';
import { parse } from 'yaml';
import { FORMATS } from '../../core/formats/registry';
import { parseValue } from '../../core/macro/options';
import type { Kind } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { list } from '../../core/model/words';
import { checkPattern, type OptionSpec } from '../../core/tools/option';
import { KIND, NAME } from '../../core/tools/server/catalog';

/** What an argument may name besides the options. */
const BUILT_IN = ['input', 'output', 'threads'];

/** Parameters of every job, and the option that sends one to EBI. */
const RESERVED = [...BUILT_IN, 'sequence', 'email', 'remote'];

/** `$name` or `${name}`; `$$` is a dollar sign. */
export const PLACEHOLDER = /\$(?:\$|([A-Za-z]\w*)|\{([A-Za-z]\w*)\})/g;

const word = v.pipe(v.union([v.string(), v.number()]), v.transform(String));
const number = v.optional(v.pipe(v.number(), v.finite()));
const text = (most: number): v.GenericSchema<string> =>
  v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(most));

const isPattern = (source: string): boolean => !checkPattern('pattern', source);
const pattern = v.pipe(v.string(), v.check(isPattern, 'This is not a regular expression'));
const COMMON = { label: text(80), help: text(1000), advanced: v.optional(v.boolean()) };

const OPTION = v.variant('type', [
  v.strictObject({ ...COMMON, type: v.literal('flag'), arguments: v.array(word) }),
  v.strictObject({
    ...COMMON,
    type: v.picklist(['integer', 'number']),
    default: number,
    min: number,
    max: number,
  }),
  v.strictObject({
    ...COMMON,
    type: v.literal('choice'),
    choices: v.union([v.array(word), v.record(v.string(), v.array(word))]),
    default: v.optional(word),
  }),
  v.strictObject({
    ...COMMON,
    type: v.literal('text'),
    pattern: v.optional(pattern),
    default: v.optional(word),
    required: v.optional(v.boolean()),
  }),
  v.strictObject({
    ...COMMON,
    type: v.literal('library'),
    format: v.optional(v.string(), 'fasta'),
    default: v.optional(word),
    required: v.optional(v.boolean()),
  }),
]);

const DESCRIPTOR = v.strictObject({
  version: v.literal(1, 'This Patina reads version 1'),
  name: v.pipe(NAME, v.notValue('macro')),
  title: text(60),
  summary: text(200),
  description: text(3000),
  citations: v.optional(v.array(text(500)), []),
  command: text(1000),
  release: v.strictObject({
    arguments: v.array(word),
    pattern: v.optional(pattern, '\\d+(?:\\.\\d+)+\\+?'),
  }),
  environment: v.optional(v.record(v.string(), word), {}),
  input: v.strictObject({ kind: KIND, format: v.string(), dna: v.optional(v.boolean()) }),
  options: v.optional(v.record(v.pipe(v.string(), v.regex(/^[A-Za-z]\w{0,31}$/)), OPTION), {}),
  arguments: v.array(v.union([word, v.array(word)])),
  output: v.strictObject({ kind: KIND, format: v.string() }),
});

export type Descriptor = v.InferOutput<typeof DESCRIPTOR>;
export type ProgramOption = v.InferOutput<typeof OPTION>;

/** An option as its users see it: nothing of the command line is in it. */
export function toOptionSpec(option: ProgramOption): OptionSpec {
  const { label, help, advanced } = option;
  const common = { label, help, advanced };
  if (option.type === 'flag') return { ...common, type: 'flag' };
  if (option.type === 'choice') {
    const choices = Array.isArray(option.choices) ? option.choices : Object.keys(option.choices);
    return { ...common, type: 'choice', choices, default: option.default };
  }
  if (option.type !== 'text' && option.type !== 'library') return option;
  return { ...common, type: option.type, default: option.default, required: option.required };
}

export function namesIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].flatMap(([, bare, braced]) => bare ?? braced ?? []);
}

/** Whether the descriptor spells out the arguments that the option stands for. */
const expands = (option?: ProgramOption): boolean =>
  option?.type === 'flag' || (option?.type === 'choice' && !Array.isArray(option.choices));

function* templateFaults({ options, arguments: templates }: Descriptor): Generator<string> {
  for (const template of templates.flat()) {
    for (const { 1: bare, 2: braced, index } of template.matchAll(PLACEHOLDER)) {
      const name: string | undefined = bare ?? braced;
      if (!name || BUILT_IN.includes(name)) continue;
      if (!Object.hasOwn(options, name)) yield `${template} names no option`;
      else if (expands(options[name]) && template.replace(PLACEHOLDER, '.') !== '.')
        yield `$${name} stands for whole arguments, so it cannot be part of ${template}`;
      else if (options[name].type === 'text' && /^(-|--[^=]*)$/.test(template.slice(0, index)))
        yield `In ${template}, the text of -${name} could spell any flag`;
    }
  }
  const used = templates.flat().flatMap(namesIn);
  for (const [name, option] of Object.entries(options)) {
    if (RESERVED.includes(name)) yield `An option cannot be called ${name}`;
    if (!used.includes(name)) yield `No argument uses $${name}`;
    const preset = 'default' in option ? option.default : undefined;
    if (preset !== undefined && parseValue(toOptionSpec(option), String(preset)) !== preset)
      yield `-${name} does not accept its own default value`;
  }
}

function* formatFaults({ input, options, output }: Descriptor): Generator<string> {
  const written: [Kind, string][] = [[input.kind, input.format]];
  for (const option of Object.values(options)) {
    if (option.type === 'library') written.push(['sequences', option.format]);
  }
  for (const [kind, format] of written) {
    const fitting = FORMATS.filter(({ writer }) => writer?.kinds.includes(kind)).map((f) => f.name);
    if (!fitting.includes(format))
      yield `The kind ${kind} is written as ${list(fitting, 'or', 40)}, not as ${format}`;
  }
  const readable = FORMATS.filter(({ reader }) => reader).map(({ name }) => name);
  const known = output.kind === 'text' ? ['text'] : readable;
  if (!known.includes(output.format))
    yield `This output is read as ${list(known, 'or', 60)}, not as ${output.format}`;
  if ([input.kind, output.kind].some((kind) => kind === 'files' || kind === 'names'))
    yield 'A program can neither take nor give files or names';
}

export function readDescriptor(yaml: string, source: string): Descriptor {
  const refuse = (fault: string): never => {
    throw new InputError(`${fault}.`, 'docs/server.md describes the fields.', { source });
  };
  let parsed: unknown;
  try {
    parsed = parse(yaml);
  } catch (error) {
    refuse(`This is not YAML: ${(error as Error).message.split(/:?\n/)[0]}`);
  }
  const { success, output, issues } = v.safeParse(DESCRIPTOR, parsed, { abortEarly: true });
  if (!success) return refuse(`At ${v.getDotPath(issues[0]) ?? 'the top'}: ${issues[0].message}`);
  const [fault] = [...templateFaults(output), ...formatFaults(output)];
  return fault ? refuse(fault) : output;
}
