import { findTools, type ToolQuery } from '../../core/macro/findTools';
import { nearestName } from '../../core/macro/nearest';
import type { Kind } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { getUsualKind } from '../../core/tools/describe';
import type { OptionSpecs } from '../../core/tools/option';
import { allTools, allTopics, findTool, listNames } from '../../core/tools/registry';
import { type Tool } from '../../core/tools/tool';

export interface ToolDescription {
  name: string;
  aliases: string[];
  topic: string;
  summary: string;
  description: string;
  /** The kinds that it takes without a conversion. */
  takes: Kind[];
  /** With its default options. `same`: the kind that it was given. */
  gives: Kind | 'same';
  options: OptionSpecs;
  citations: string[];
  example: string;
}

function describeDeclaration(tool: Tool): ToolDescription {
  const { name, aliases = [], summary, description, takes, options, citations = [] } = tool;
  return {
    name,
    aliases: [...aliases],
    topic: allTopics().find(({ tools }) => tools.includes(tool))?.title ?? '',
    summary,
    description,
    takes: [...takes],
    gives: getUsualKind(tool),
    options: structuredClone(options),
    citations: [...citations],
    example: tool.example,
  };
}

/** All tools or, the closest first, those that fit a query. */
export function listTools(query: ToolQuery = {}): ToolDescription[] {
  return findTools(query).map(describeDeclaration);
}

/** A tool by any of its names. */
export function describeTool(name: string): ToolDescription {
  const tool = findTool(name);
  if (tool) return describeDeclaration(tool);
  const nearest = nearestName(name, allTools().flatMap(listNames));
  throw new InputError(`No tool is called “${name}”.`, `Did you mean ${nearest}?`);
}
