import { phase, type RunContext } from '../model/context';
import { isKind, KIND_NOUNS, type Data, type Kind } from '../model/data';
import { InputError } from '../model/errors';
import { filesData } from '../model/files';
import { assignKeys } from '../model/identity';
import { mergeOutputs } from '../model/merge';
import { getDefault, type OptionRecord } from '../model/options';
import type { Output, ToolResult } from '../model/output';
import { measureSize, type Size } from '../model/size';
import { VERSION } from '../model/version';
import { list, listKinds } from '../model/words';
import { checkForDna, checkLimits } from './admit';
import { conversionPath } from './conversions';
import { toolNamed, allTools } from './registry';
import { resolveInput } from './sources';
import type { Tool } from './tool';

/** A checked call: a tool's own name, and the options that were given, under their own names. */
export interface ToolCall {
  tool: string;
  options: OptionRecord;
}

/** A step gets either the parts of the user's input or the outputs of the stage before. */
export type StepInput = { parts: Data[] } | { outputs: Data[] };

export function withDefaults(tool: Tool, given: OptionRecord): OptionRecord {
  return Object.fromEntries(
    Object.entries(tool.options).map(([name, spec]) => [name, given[name] ?? getDefault(spec)]),
  );
}

export function needsNoInput(call: ToolCall): boolean {
  const tool = toolNamed(call.tool);
  return tool.needsNoInput?.(withDefaults(tool, call.options)) ?? false;
}

/** The tools that can take a kind, as it is or converted. */
export function toolsTaking(kind: Kind): Tool[] {
  return allTools().filter((tool) => conversionPath(kind, tool.takes));
}

export function mismatch(tool: Tool, kind: Kind): InputError {
  const fitting = allTools().flatMap(({ name, takes }) => (takes.includes(kind) ? name : []));
  return new InputError(
    `${tool.name} takes ${listKinds(tool.takes)}, but gets ${KIND_NOUNS[kind]}.`,
    `Tools for ${KIND_NOUNS[kind]}: ${list(fitting, 'and', 6)}.`,
  );
}

/** The values of the options that take effect: a remote program obeys only some. */
function optionsInEffect(tool: Tool, given: OptionRecord): OptionRecord {
  const { options = {}, uses } = tool.remote ?? {};
  const applies = (name: string): boolean =>
    given.remote && uses ? name in options || uses.includes(name) : !(name in options);
  return Object.fromEntries(
    Object.entries(withDefaults(tool, given)).filter(([name]) => applies(name)),
  );
}

async function runTool(
  tool: Tool,
  input: Data,
  given: OptionRecord,
  context: RunContext,
): Promise<ToolResult> {
  const options = optionsInEffect(tool, given);
  const idle = Object.keys(given).filter((name) => given[name] && !(name in options));
  for (const name of idle)
    context.warn(`-${name} has no effect ${given.remote ? 'with' : 'without'} -remote.`);
  // `admit` saw the input before its conversion, which may have made it larger.
  if (!given.remote) checkLimits(tool, measureSize(input), !!context.scatter?.records);
  const run = await (given.remote && tool.remote ? tool.remote.load() : tool.load());
  return run(input, options, context);
}

/** The tools that a call runs on a kind: those that convert it, then its own. */
function toolsRun(call: ToolCall, kind: Kind): ToolCall[] {
  const path = conversionPath(kind, toolNamed(call.tool).takes) ?? [];
  const converters = path.flatMap((each) => ('tool' in each ? { ...each, options: {} } : []));
  return [...converters, call];
}

/** Roughly how long a call takes on one thread, its conversions included; 0 if that is not known. */
export function estimateSeconds(call: ToolCall, kind: Kind, size: Size): number {
  return toolsRun(call, kind).reduce((sum, { tool: name, options }) => {
    const tool = toolNamed(name);
    return sum + ((!options.remote && tool.seconds?.(size, withDefaults(tool, options))) || 0);
  }, 0);
}

/** Refuses before any conversion is computed, and announces the time. */
function admit(call: ToolCall, data: Data, context: RunContext): void {
  const size = measureSize(data);
  for (const { tool: name, options } of toolsRun(call, data.kind)) {
    checkForDna(toolNamed(name), data, context.warn);
    if (!options.remote && isKind(data, 'sequences', 'alignment'))
      checkLimits(toolNamed(name), size, !!context.scatter?.records);
  }
  const seconds = estimateSeconds(call, data.kind, size);
  if (seconds) context.expect?.(seconds);
}

/** A step's input as one value, with a key for every record. */
export async function joinInput(tool: Tool, input: StepInput, context: RunContext): Promise<Data> {
  if ('outputs' in input) return assignKeys(mergeOutputs(input.outputs, context.warn));
  return resolveInput(input.parts, context, tool.takes, tool.marksParts);
}

/** Runs one call: joins its input, converts it to a kind that the tool takes, and records how. */
export async function execute(
  call: ToolCall,
  input: StepInput,
  host: Omit<RunContext, 'warn'>,
): Promise<Output> {
  const warnings = new Set<string>();
  const context: RunContext = { ...host, warn: (message) => void warnings.add(message) };
  const tool = toolNamed(call.tool);
  let data = needsNoInput(call) ? filesData([]) : await joinInput(tool, input, context);
  const path = conversionPath(data.kind, tool.takes);
  if (!path) throw mismatch(tool, data.kind);
  admit(call, data, context);
  const share = 1 / (1 + path.filter((conversion) => 'tool' in conversion).length);
  const conversions: string[] = [];
  const citations: string[] = [];
  /** A conversion that puts other data in the input's place has findings of its own to pass on. */
  let substitute: ToolResult | undefined;
  const nextPhase = (): RunContext =>
    phase(context, conversions.length * share, (conversions.length + 1) * share);
  for (const conversion of path) {
    if ('extract' in conversion) {
      data = await conversion.extract(data, context);
      continue;
    }
    const converter = toolNamed(conversion.tool);
    const converted = await runTool(converter, data, {}, nextPhase());
    conversions.push(
      `${tool.name} needs ${KIND_NOUNS[conversion.to]}, so ${converter.name} ran first: ${converted.method}.`,
    );
    citations.push(...(converted.citations ?? converter.citations ?? []));
    if (conversion.to === 'structures') substitute = converted;
    data = converted.value;
  }

  const result = await runTool(tool, data, call.options, nextPhase());
  return {
    value: assignKeys(result.value),
    notes: [...(substitute?.notes ?? []), ...(result.notes ?? [])],
    warnings: [...warnings],
    sides: [...(result.sides ?? []), ...(substitute?.sides ?? [])],
    presentation: result.presentation,
    naturalFormat: result.naturalFormat,
    provenance: {
      tool: tool.name,
      method: result.method,
      options: optionsInEffect(tool, call.options),
      conversions,
      citations: [...citations, ...(result.citations ?? tool.citations ?? [])],
      library: result.library ?? substitute?.library,
      version: VERSION,
    },
  };
}
