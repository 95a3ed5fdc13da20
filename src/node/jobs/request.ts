/** What a job is asked to do: from named values, as a form or a command line gives them, to a plan. */
import { checkMacro, type Plan } from '../../core/macro/check';
import { nearestName } from '../../core/macro/nearest';
import { checkOptions, findOption } from '../../core/macro/options';
import type { Fault, Token } from '../../core/macro/syntax';
import { InputError } from '../../core/model/errors';
import { serverToolName } from '../../core/model/remote';
import { findTool } from '../../core/tools/registry';
import type { Tool } from '../../core/tools/tool';
import { needsInput } from '../../runtime/input';
import { MACRO } from './analyses';
import type { Field } from './job';

const MOST_MACRO_CHARACTERS = 10_000;
const MOST_FIELDS = 1000;

/** `data:mine` holds what `-d mine` names. */
const ATTACHED = 'data:';

/** It is stored, so fields may be added but never changed. */
export interface JobRequest {
  analysis: string;
  /** As they were typed: a tool's options, or the text of `macro`. */
  parameters: Record<string, string>;
  /** A name for each file of the input, and for each that an option may name. */
  inputs: string[];
  attachments: string[];
  title?: string;
  /** The user's consent to `-remote`. A server keeps none. */
  email?: string;
  /** Those whose tools a local job's macro may call, as `PATINA_SERVER` lists them. */
  servers?: string;
  /** The folder from which a local job finds the files that its options name. */
  folder?: string;
}

export interface Submission {
  request: JobRequest;
  /** The inputs, then the attachments. */
  files: (string | Uint8Array)[];
}

export const decodeField = ({ value }: Field): string =>
  typeof value === 'string' ? value : new TextDecoder().decode(value);

export function checkOnce(taken: boolean, name: string): void {
  if (taken) throw new InputError(`${name} is given twice.`, 'Keep one of them.');
}

/** On a server, a wrapped program takes the place of a tool of the same name. */
function findJobTool(analysis: string, server?: string): Tool {
  const tool = (server && findTool(serverToolName(server, analysis))) || findTool(analysis);
  if (tool) return tool;
  throw new InputError(`No analysis is called “${analysis}”.`, 'patina job analyses lists them.');
}

function refuse(faults: readonly Fault[]): void {
  const messages = faults.slice(0, 5).map(({ message }) => message);
  if (messages.length) throw new InputError(messages.join(' '), '');
}

/** Checks a request as a macro is checked. A value is never parsed as macro text. */
export function planRequest({ analysis, parameters }: JobRequest, server?: string): Plan {
  if (analysis === MACRO) {
    const { plan, faults } = checkMacro(parameters[MACRO] ?? '');
    refuse(faults);
    return plan;
  }
  const tool = findJobTool(analysis, server);
  const token = (text: string): Token => ({ type: 'word', text, from: 0, to: 0 });
  const given = Object.entries(parameters).map(([name, text]) => ({
    name: token(name),
    value: token(text),
  }));
  const faults: Fault[] = [];
  const call = { from: 0, to: 0, tool: token(tool.name), options: given };
  const options = checkOptions(tool, call, faults);
  refuse(faults);
  return { steps: [{ tool: tool.name, options, inputs: [] }], last: [0] };
}

function unknown(analysis: string, name: string, tool?: Tool): InputError {
  const names = ['sequence', ...(tool ? Object.keys(tool.options) : [MACRO])];
  const typed = name.slice(0, 40);
  return new InputError(
    `${analysis} has no parameter “${typed}”.`,
    `Did you mean ${nearestName(typed, names)}?`,
  );
}

/** Sorts the fields of a job, and refuses whatever can be seen to be wrong without reading its input. */
export function sortFields(
  analysis: string,
  fields: readonly Field[],
  server?: string,
): Submission {
  if (fields.length > MOST_FIELDS) {
    throw new InputError(
      `A job takes at most ${MOST_FIELDS} values.`,
      'Join the files, or zip them.',
    );
  }
  const tool = analysis === MACRO ? undefined : findJobTool(analysis, server);
  const request: JobRequest = { analysis, parameters: {}, inputs: [], attachments: [] };
  const inputs: Field[] = [];
  const attached = new Map<string, Field>();
  function set(name: string, text: string): void {
    checkOnce(Object.hasOwn(request.parameters, name), name);
    if (text.length > MOST_MACRO_CHARACTERS) {
      throw new InputError(
        `${name} takes at most ${MOST_MACRO_CHARACTERS} characters.`,
        'Shorten it.',
      );
    }
    request.parameters[name] = text;
  }
  function attach(name: string, field: Field): string {
    checkOnce(attached.has(name), name);
    attached.set(name, field);
    return name;
  }

  for (const field of fields) {
    const { name, value, file } = field;
    const option = tool && findOption(tool, name);
    const takesData = option && ['source', 'library'].includes(tool.options[option].type);
    if (name === 'sequence') inputs.push(field);
    else if (name.startsWith(ATTACHED)) attach(name.slice(ATTACHED.length), field);
    else if (takesData && (typeof value !== 'string' || value.includes('\n')))
      set(option, attach(file && !attached.has(file) ? file : `data of -${option}`, field));
    else if (option) set(option, decodeField(field));
    else if (name === MACRO && !tool) set(MACRO, decodeField(field));
    else if (name === 'title') request.title = decodeField(field).slice(0, 200);
    else if (name === 'email') request.email = server ? undefined : decodeField(field);
    else throw unknown(analysis, name, tool);
  }

  const plan = planRequest(request, server);
  if (needsInput(plan) && !inputs.some(({ value }) => value.length)) {
    throw new InputError('The job has no input.', 'Give it as the parameter sequence.');
  }
  // A server's job could not reach EBI anyway. This tells its sender at once.
  if (server && plan.steps.some(({ options }) => options.remote)) {
    throw new InputError('A server does not send data to EBI.', 'Leave out -remote.');
  }
  request.inputs = inputs.map(({ file }) => file ?? 'the input');
  request.attachments = [...attached.keys()];
  return { request, files: [...inputs, ...attached.values()].map(({ value }) => value) };
}
