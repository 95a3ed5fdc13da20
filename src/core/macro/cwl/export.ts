/** A macro as a workflow in the Common Workflow Language. docs/clusters.md is its manual. */
import { stringify } from 'yaml';
import { InputError } from '../../model/errors';
import { parseServerName } from '../../model/remote';
import { parseSegmentName } from '../../model/sequence';
import { VERSION } from '../../model/version';
import { getDivision } from '../../tools/division';
import { needsNoInput } from '../../tools/execute';
import { toolNamed } from '../../tools/registry';
import { checkMacro, type Plan, type Step } from '../check';
import { printCall } from '../print';
import type { NamedMacro } from '../standard';
import { printStep, linkState, buildSteps } from './commands';

export interface ExportOptions {
  saved?: readonly NamedMacro[];
  /** Recognizes files whose names do not look like paths. */
  isFile?: (name: string) => boolean;
}

const SETTINGS = {
  pieces: { type: 'int', default: 10, doc: 'The most jobs that one step is divided into.' },
  cores: { type: 'int', default: 1, doc: 'Cores for each job.' },
  memory: { type: 'int', default: 4096, doc: 'MiB for a job that holds the whole input.' },
  piece_memory: { type: 'int', default: 2048, doc: 'MiB for a job that computes one piece.' },
};

const REQUIREMENTS = {
  ScatterFeatureRequirement: {},
  ResourceRequirement: { coresMin: '$(inputs.cores)', ramMin: '$(inputs.memory)' },
  EnvVarRequirement: { envDef: { NODE_OPTIONS: '--max-old-space-size=$(inputs.memory)' } },
};

/** A path, or a row of the page's history, which a cluster can only get as a file. */
function looksLikeFile(name: string): boolean {
  const entry = /^(uniprot:|pfam:|PF\d{5}\.\d+$)/i.test(name);
  return /^[IO]\d+$/i.test(name) || (!entry && /[./\\]/.test(parseSegmentName(name).name));
}

/** The options of a step that name files, with those names. */
function filesNamed(step: Step, { isFile }: ExportOptions): [option: string, name: string][] {
  const specs = toolNamed(step.tool).options;
  return Object.entries(step.options).flatMap(([option, value]) => {
    const name = String(value);
    const names = specs[option].type === 'source' || specs[option].type === 'library';
    return names && (looksLikeFile(name) || isFile?.(name)) ? [[option, name]] : [];
  });
}

function planExport(macro: string, { saved }: ExportOptions): Plan {
  const { plan, faults } = checkMacro(macro, { saved });
  if (faults.length) throw new InputError(faults[0].message, 'Correct the macro, then export it.');
  const served = plan.steps.find(({ tool }) => parseServerName(tool));
  if (served) {
    throw new InputError(
      `${served.tool} runs on a server, which a workflow cannot call.`,
      'Use one of Patina’s own tools in its place.',
    );
  }
  if (plan.steps.some((step) => printCall(step).includes('\0'))) {
    throw new InputError(
      'A command line cannot hold the NUL character in this macro.',
      'Remove it.',
    );
  }
  return plan;
}

/** The workflow's inputs that the first stage reads. */
function dataInputs({ steps }: Plan): Record<string, { type: string }> {
  const first = steps.filter((step) => !step.inputs.length && !needsNoInput(step));
  if (!first.length) return {};
  const input = { type: 'File[]', doc: 'The input, in any format.' };
  if (!first.some(({ tool }) => toolNamed(tool).takes.includes('files'))) return { input };
  const folder = { type: 'Directory[]', default: [], doc: 'Folders of input.' };
  return { input: Object.assign(input, { default: [] }), folder };
}

/** The text of one `.cwl` file. A macro with a fault gives an `InputError`. */
export function exportCwl(macro: string, options: ExportOptions = {}): string {
  const plan = planExport(macro, options);
  const data = dataInputs(plan);
  const read = Object.keys(data).map((source) => ({ source, ...data[source], flag: '--input' }));
  const ids = plan.steps.map(({ tool }, index) => `step${index + 1}_${tool}`);
  const inputs: Record<string, object> = { ...data };
  const outputs: Record<string, object> = {
    result: { type: 'File', outputSource: 'print/result' },
  };
  const steps: Record<string, object> = {};
  const inputFor = new Map<string, string>();

  plan.steps.forEach((step, index) => {
    const files = new Map<string, string>();
    for (const [option, name] of filesNamed(step, options)) {
      if (!inputFor.has(name)) {
        const usual = `${step.tool}_${option}`;
        const input = usual in inputs ? `${usual}${index + 1}` : usual;
        inputs[input] = { type: 'File', doc: `The file that the macro calls ${name}.` };
        inputFor.set(name, input);
      }
      files.set(name, inputFor.get(name) as string);
    }
    const [id, number] = [ids[index], index + 1];
    const given = step.inputs.length ? step.inputs.map((input) => linkState(ids[input])) : read;
    const place = { id, number, folder: `${number}-${step.tool}`, divides: !!getDivision(step) };
    Object.assign(steps, buildSteps(place, { call: printCall(step), given, files }));
    outputs[`${id}_folder`] = { type: 'Directory', outputSource: `${id}/folder` };
  });

  const workflow = {
    cwlVersion: 'v1.2',
    class: 'Workflow',
    doc: `Written by Patina ${VERSION}, which must be installed wherever a job runs. The macro:\n${macro}`,
    requirements: REQUIREMENTS,
    inputs: { ...inputs, ...SETTINGS },
    outputs,
    steps: { ...steps, print: printStep(plan.last.map((index) => ids[index])) },
  };
  return stringify(workflow, {
    aliasDuplicateObjects: false,
    // Escapes, on one line, are what every reader of YAML takes the same way.
    defaultStringType: 'QUOTE_DOUBLE',
    defaultKeyType: 'PLAIN',
    doubleQuotedAsJSON: true,
  }).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
}

/** JSON leaves these characters as they are, but YAML forbids them or ends a line at them. */
function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
