/** What a job can run: any one tool, or a whole macro. */
import type { Analysis, Parameter } from '../../core/model/analysis';
import { type Kind } from '../../core/model/data';
import { parseServerName } from '../../core/model/remote';
import { VERSION } from '../../core/model/version';
import { listKinds } from '../../core/model/words';
import { describeOption, getUsualKind } from '../../core/tools/describe';
import { getDefault } from '../../core/model/options';
import type { OptionSpec } from '../../core/tools/option';
import { allTopics } from '../../core/tools/registry';
import type { CatalogTool } from '../../core/tools/server/catalog';
import { type Tool } from '../../core/tools/tool';
import { RESULTS } from './job';

/** The analysis that runs the macro given as its parameter `macro`. */
export const MACRO = 'macro';

const TYPES: Record<OptionSpec['type'], string> = {
  flag: 'BOOLEAN',
  integer: 'INTEGER',
  number: 'DOUBLE',
  choice: 'STRING',
  text: 'STRING',
  source: 'SEQUENCE',
  library: 'SEQUENCE',
};

function describeInput(takes: readonly Kind[] = []): Parameter {
  const kinds = listKinds(takes);
  const description = `The input${kinds && `: ${kinds}`}, in any format that Patina reads. It may be given several times.`;
  return { name: 'sequence', type: 'SEQUENCE', description };
}

function describeTool(tool: Tool, category: string, offline: boolean): CatalogTool {
  const { name, summary, description, takes, citations = [], acceptsDna, marksParts } = tool;
  const options = Object.entries(tool.options).filter(
    ([option]) => !(offline && tool.remote && option in tool.remote.options),
  );
  return {
    name,
    category,
    summary,
    description,
    takes,
    gives: getUsualKind(tool),
    options: Object.fromEntries(options),
    citations,
    acceptsDna,
    marksParts,
  };
}

/** Patina's own tools. A server is `offline`: it sends nothing to EBI. */
export function ownTools(offline: boolean): CatalogTool[] {
  return allTopics().flatMap(({ title, tools }) =>
    tools
      .filter(
        (tool) => !parseServerName(tool.name) && !(offline && tool.remote?.load === tool.load),
      )
      .map((tool) => describeTool(tool, title, offline)),
  );
}

function toParameter([name, spec]: [string, OptionSpec]): Parameter {
  const isData = TYPES[spec.type] === 'SEQUENCE';
  return {
    name,
    type: TYPES[spec.type],
    description: isData
      ? `${spec.help} Takes the data itself, or the name of a library.`
      : describeOption(spec),
    default: getDefault(spec)?.toString(),
    values: spec.type === 'choice' ? [...spec.choices] : undefined,
  };
}

const USUAL_RESULTS = (['out', 'log', 'provenance', 'error'] as const).map((name) => ({
  name,
  description: RESULTS[name],
}));

/** `patina` is the version that runs them. */
export function toAnalyses(tools: readonly CatalogTool[], patina = VERSION): Analysis[] {
  const supplier = `Patina ${patina}`;
  const macro: Analysis = {
    name: MACRO,
    category: 'Macros',
    summary: 'Run a whole macro',
    description:
      'Runs any macro. If an option names a file NAME, send it as the parameter data:NAME.',
    supplier,
    parameters: [
      { name: MACRO, type: 'STRING', description: 'The macro, such as: leaf -p 70 | align' },
      describeInput(),
    ],
    results: USUAL_RESULTS,
  };
  const described = tools.map((tool): Analysis => ({
    name: tool.name,
    category: tool.category,
    summary: tool.summary,
    description: tool.description,
    supplier: tool.program ?? supplier,
    parameters: [describeInput(tool.takes), ...Object.entries(tool.options).map(toParameter)],
    results: USUAL_RESULTS,
  }));
  return [macro, ...described];
}
