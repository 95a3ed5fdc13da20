import { InputError } from '../model/errors';
import type { AnyKernel } from '../model/pool';
import { alignment } from './alignment';
import { coordinates } from './coordinates';
import { datasets } from './datasets';
import { display } from './display';
import { evaluation } from './evaluation';
import { geometry } from './geometry';
import { localization } from './localization';
import { motifs } from './motifs';
import { phylogeny } from './phylogeny';
import { primary } from './primary';
import { redundancy } from './redundancy';
import { regions } from './regions';
import { search } from './search';
import { secondary } from './secondary';
import { superposition } from './superposition';
import type { Tool, Topic } from './tool';
import { writers } from './writers';

const BUILT_IN: readonly Topic[] = [
  primary,
  redundancy,
  datasets,
  search,
  alignment,
  motifs,
  phylogeny,
  secondary,
  regions,
  localization,
  coordinates,
  geometry,
  superposition,
  evaluation,
  display,
  writers,
];

export function listNames(tool: Tool): string[] {
  return [tool.name, ...(tool.aliases ?? [])];
}

interface Registry {
  topics: readonly Topic[];
  tools: readonly Tool[];
  byName: ReadonlyMap<string, Tool>;
}

function buildRegistry(topics: readonly Topic[]): Registry {
  const tools = topics.flatMap((topic) => topic.tools);
  const byName = new Map<string, Tool>();
  for (const tool of tools) {
    for (const name of listNames(tool)) {
      if (byName.has(name)) {
        throw new InputError(`There is a tool called ${name} already.`, 'Choose another name.');
      }
      byName.set(name, tool);
    }
  }
  return { topics, tools, byName };
}

let registry = buildRegistry(BUILT_IN);

export const allTopics = (): readonly Topic[] => registry.topics;
export const allTools = (): readonly Tool[] => registry.tools;

/**
 * Adds a program's own tools, or a server's, on this thread. The topic replaces one that was added
 * under its title before, and a topic without tools only removes that one.
 */
export function setTopic(topic: Topic): void {
  const kept = registry.topics.filter(
    (other) => BUILT_IN.includes(other) || other.title !== topic.title,
  );
  registry = buildRegistry(topic.tools.length ? [...kept, topic] : kept);
}

/** Finds a tool by any of its names, in any case. */
export function findTool(name: string): Tool | undefined {
  return registry.byName.get(name.toLowerCase());
}

export function toolNamed(name: string): Tool {
  const tool = findTool(name);
  if (!tool) throw new Error(`No tool is called ${name}.`);
  return tool;
}

export function loadKernel(name: string): Promise<AnyKernel> {
  const load = registry.topics.map((topic) => topic.kernels?.[name]).find(Boolean);
  if (!load) throw new Error(`No topic declares the kernel ${name}.`);
  return load();
}
