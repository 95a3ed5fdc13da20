/** What an editor or a menu offers while a macro is being written. */
import { knownKind, type Kind } from '../model/data';
import { describeKinds, describeOption } from '../tools/describe';
import { toolsTaking } from '../tools/execute';
import type { OptionSpec } from '../tools/option';
import { findTool, listNames, allTools } from '../tools/registry';
import type { Tool } from '../tools/tool';
import { checkMacro, type CheckOptions } from './check';
import { optionIn, getSpan } from './edit';
import { findOption } from './options';
import { findMacro, STANDARD_MACROS, type NamedMacro } from './standard';
import { parseMacro, type CallSyntax, type Span } from './syntax';

export interface Setting extends CheckOptions {
  /** What may follow an option that names a source: the labels of the history. */
  sources?: readonly { label: string; summary: string }[];
}

export interface Completion {
  type: 'tool' | 'macro' | 'option' | 'value';
  text: string;
  detail: string;
  help?: string;
}

/** The kind that a stage gets, where it can be told. */
export function kindBefore(text: string, index: number, setting: CheckOptions): Kind | undefined {
  const before = parseMacro(text).stages[index - 1];
  if (before) return checkMacro(text.slice(0, getSpan(before).to), setting).gives;
  return knownKind(setting.input);
}

export function toolsFitting(kind: Kind | undefined): readonly Tool[] {
  return kind ? toolsTaking(kind) : allTools();
}

/** The saved and standard macros that can start from a kind. */
export function macrosFitting(input: Kind | undefined, saved: readonly NamedMacro[]): NamedMacro[] {
  return [...saved, ...STANDARD_MACROS].filter(
    ({ name }) => !checkMacro(name, { saved, input }).faults.length,
  );
}

function completeTool(kind: Kind | undefined, { saved = [] }: Setting): Completion[] {
  // Those that need no conversion come first.
  const direct = (tool: Tool): number => Number(!!kind && tool.takes.includes(kind));
  const tools = toolsFitting(kind).toSorted((a, b) => direct(b) - direct(a));
  const entry = (tool: Tool, text: string): Completion => ({
    type: 'tool',
    text,
    detail: text === tool.name ? tool.summary : `Selects ${tool.name}`,
    help: tool.description,
  });
  return [
    ...tools.map((tool) => entry(tool, tool.name)),
    ...tools.flatMap((tool) => (tool.aliases ?? []).map((alias) => entry(tool, alias))),
    ...macrosFitting(kind, saved).map(({ name, title, text }): Completion => ({
      type: 'macro',
      text: name,
      detail: title ?? text,
    })),
  ];
}

function completeValue(spec: OptionSpec, { sources = [] }: Setting): Completion[] {
  if (spec.type === 'choice') {
    return spec.choices.map((text) => ({
      type: 'value',
      text,
      detail: text === spec.default ? 'default' : '',
    }));
  }
  if (spec.type !== 'source' && spec.type !== 'library') return [];
  return sources.map(({ label, summary }) => ({ type: 'value', text: label, detail: summary }));
}

function completeInCall(call: CallSyntax, setting: Setting): Completion[] {
  const tool = findTool(call.tool.text);
  if (!tool) return [];
  const last = call.options.at(-1);
  const awaiting = last && !last.value && findOption(tool, last.name.text);
  if (awaiting && tool.options[awaiting].type !== 'flag') {
    return completeValue(tool.options[awaiting], setting);
  }
  return Object.entries(tool.options)
    .filter(([name]) => !optionIn(call, name))
    .map(([name, spec]) => ({
      type: 'option',
      text: `-${name}`,
      detail: spec.label,
      help: describeOption(spec),
    }));
}

/** What could stand at `offset`. Each would replace the text from `from` on. */
export function complete(
  text: string,
  offset: number,
  setting: Setting = {},
): { from: number; completions: Completion[] } {
  let from = offset;
  while (from > 0 && !/[\s,|]/.test(text[from - 1])) from--;
  // A word put in place of the one being typed shows what the grammar would take it for.
  const { stages } = parseMacro(`${text.slice(0, from)}x`);
  const call = stages.at(-1)?.at(-1);
  if (!call || call.to <= from) return { from, completions: [] };
  if (call.from === from) {
    const kind = kindBefore(text.slice(0, from), stages.length - 1, setting);
    return { from, completions: completeTool(kind, setting) };
  }
  const [[typed]] = parseMacro(text.slice(call.from, from)).stages;
  return { from, completions: completeInCall(typed, setting) };
}

export interface Explanation extends Span {
  title: string;
  paragraphs: string[];
}

/** Help on the tool, macro or option at `offset`. */
export function explain(
  text: string,
  offset: number,
  setting: Setting = {},
): Explanation | undefined {
  const holds = ({ from, to }: Span): boolean => from <= offset && offset <= to;
  const call = parseMacro(text).stages.flat().find(holds);
  if (!call) return undefined;
  const typed = call.tool.text.toLowerCase();
  const macro = findMacro(typed, [...(setting.saved ?? []), ...STANDARD_MACROS]);
  if (macro) return { ...call.tool, title: macro.title ?? macro.name, paragraphs: [macro.text] };
  const tool = findTool(typed);
  if (!tool) return undefined;
  if (holds(call.tool)) {
    const borrowed =
      typed === tool.name ? [] : [`The name ${typed} selects Patina’s ${tool.name}.`];
    const paragraphs = [...borrowed, tool.description, describeKinds(tool)];
    return { ...call.tool, title: `${tool.name}: ${tool.summary}`, paragraphs };
  }
  const option = call.options.find(({ name, value }) => holds(name) || (value && holds(value)));
  const name = option && findOption(tool, option.name.text);
  if (!option || !name) return undefined;
  const spec = tool.options[name];
  const span = { from: option.name.from, to: (option.value ?? option.name).to };
  return { ...span, title: `-${name}: ${spec.label}`, paragraphs: [describeOption(spec)] };
}

/** Why a macro cannot be saved under a name, if it cannot. */
export function nameFault(name: string): string | undefined {
  if (!/^[A-Za-z][\w.-]{0,63}$/.test(name)) {
    return 'A name must start with a letter, and may have up to 64 letters, digits, dots, dashes and underscores.';
  }
  if (allTools().flatMap(listNames).includes(name.toLowerCase()))
    return `${name} is the name of a tool.`;
  if (findMacro(name, STANDARD_MACROS)) return `${name} is the name of a standard macro.`;
  return undefined;
}
