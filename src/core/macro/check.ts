import { KIND_NOUNS, knownKind, type Kind } from '../model/data';
import { parseServerName } from '../model/remote';
import { list } from '../model/words';
import { convertedKind } from '../tools/conversions';
import { mismatch, withDefaults, type ToolCall } from '../tools/execute';
import { findTool, listNames, allTools } from '../tools/registry';
import { kindGiven } from '../tools/tool';
import { nearestName } from './nearest';
import { checkOptions } from './options';
import { findMacro, STANDARD_MACROS, type NamedMacro } from './standard';
import { addFault, parseMacro, type CallSyntax, type Fault, type Span } from './syntax';

export interface Step extends ToolCall {
  /** The steps whose merged outputs it gets, all of them earlier. None: the macro's input. */
  inputs: number[];
}

/** A macro ready to run, with saved macros written out. */
export interface Plan {
  steps: Step[];
  /** The steps whose outputs are the macro's result. */
  last: number[];
}

export interface CheckedMacro {
  /** Fit to run only if there is no fault. */
  plan: Plan;
  faults: Fault[];
  /** The kind of the result, where it can be told. */
  gives?: Kind;
}

export interface CheckOptions {
  saved?: readonly NamedMacro[];
  /** The kind of the input, where it is known already. */
  input?: Kind;
}

/** Saved macros that call each other can multiply without bound. */
export const MOST_STEPS = 200;

/** What leaves a call or a stage: the steps that made it, and their kinds where they are known. */
interface Flow {
  steps: number[];
  kinds: (Kind | undefined)[];
}

interface Scope {
  steps: Step[];
  faults: Fault[];
  macros: readonly NamedMacro[];
  /** The saved macros being written out, outermost first. */
  calling: string[];
}

const UNKNOWN: Flow = { steps: [], kinds: [undefined] };

function report(scope: Scope, span: Span, message: string, suggestion?: string): Flow {
  addFault(scope.faults, span, message, suggestion);
  return UNKNOWN;
}

/** The kind that outputs merge into; `null` if they do not merge. It mirrors `mergeOutputs`. */
export function mergedKind(kinds: readonly (Kind | undefined)[]): Kind | undefined | null {
  if (kinds.length === 1) return kinds[0];
  if (kinds.includes(undefined)) return undefined;
  const records = ['alignment', 'structures', 'sequences'] as const;
  const others = kinds.filter((kind) => !records.some((record) => record === kind));
  if (!others.length) return records.find((record) => kinds.includes(record));
  if (others.length === 1 && others[0] === 'tree') return 'tree';
  return (['hits', 'profile'] as const).find((kind) => kinds.every((k) => k === kind)) ?? null;
}

function checkSaved(macro: NamedMacro, call: CallSyntax, input: Flow, scope: Scope): Flow {
  if (call.options.length) {
    return report(scope, call, `${macro.name} is a saved macro, so it takes no options.`);
  }
  const calling = [...scope.calling, macro.name];
  if (scope.calling.includes(macro.name)) {
    return report(scope, call, `The macro calls itself: ${calling.join(' → ')}.`);
  }
  const inner: Scope = { ...scope, faults: [], calling };
  const flow = checkText(macro.text, input, inner);
  if (!inner.faults.length) return flow;
  return report(scope, call, `In the saved macro ${macro.name}: ${inner.faults[0].message}`);
}

function checkCall(call: CallSyntax, input: Flow, scope: Scope): Flow {
  const typed = call.tool.text;
  if (scope.steps.length >= MOST_STEPS) {
    return report(scope, call, `A macro may have at most ${MOST_STEPS} steps. Run it in parts.`);
  }
  // Saved macros come first, so that a tool added later never changes what a macro means.
  const macro = findMacro(typed, scope.macros);
  if (macro) return checkSaved(macro, call, input, scope);
  const tool = findTool(typed);
  const server = parseServerName(typed);
  if (!tool && server && !allTools().some(({ name }) => parseServerName(name) === server)) {
    const advice = 'Add it on the Libraries screen or, on the command line, with --server ADDRESS.';
    return report(scope, call.tool, `${typed} needs a server called ${server}. ${advice}`);
  }
  if (!tool) {
    const names = [...allTools().flatMap(listNames), ...scope.macros.map(({ name }) => name)];
    const nearest = nearestName(typed, names);
    const message = `No tool is called “${typed}”. Did you mean ${nearest}?`;
    return report(scope, call.tool, message, nearest);
  }

  const options = checkOptions(tool, call, scope.faults);
  const steps = [scope.steps.push({ tool: tool.name, options, inputs: input.steps }) - 1];
  const arriving = mergedKind(input.kinds);
  if (arriving === null) {
    const nouns = list(input.kinds.map((kind) => KIND_NOUNS[kind as Kind]));
    const message = `${tool.name} would get ${nouns}, which cannot be merged into one input.`;
    return report(scope, call.tool, `${message} Keep only one of the tools just before it.`);
  }
  // Whatever a tool with one input kind is given becomes that kind.
  const only = tool.takes.length === 1 ? tool.takes[0] : undefined;
  const taken = arriving ? convertedKind(arriving, tool.takes) : only;
  if (arriving && !taken) {
    const { message, hint } = mismatch(tool, arriving);
    return report(scope, call.tool, `${message} ${hint}`);
  }
  const values = withDefaults(tool, options);
  const given = new Set((taken ? [taken] : tool.takes).map((k) => kindGiven(tool, values, k)));
  return { steps, kinds: [given.size === 1 ? [...given][0] : undefined] };
}

function checkText(text: string, input: Flow, scope: Scope): Flow {
  const { stages, faults } = parseMacro(text);
  scope.faults.push(...faults);
  return stages.reduce((before, stage) => {
    // One fault is enough to refuse a saved macro, and going on could take exponential time.
    const flows = stage.map((call) =>
      scope.calling.length && scope.faults.length ? UNKNOWN : checkCall(call, before, scope),
    );
    return { steps: flows.flatMap((f) => f.steps), kinds: flows.flatMap((f) => f.kinds) };
  }, input);
}

/** Checks a whole macro: its grammar, tools, options, and the kinds that pass between stages. */
export function checkMacro(text: string, { saved = [], input }: CheckOptions = {}): CheckedMacro {
  const macros = [...saved, ...STANDARD_MACROS];
  const scope: Scope = { steps: [], faults: [], macros, calling: [] };
  const flow = checkText(text, { steps: [], kinds: [knownKind(input)] }, scope);
  return {
    plan: { steps: scope.steps, last: flow.steps },
    faults: scope.faults.sort((a, b) => a.from - b.from),
    gives: mergedKind(flow.kinds) ?? undefined,
  };
}
