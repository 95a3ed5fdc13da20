import { serverToolName } from '../../model/remote';
import type { ToolCall } from '../execute';
import { findTool, setTopic } from '../registry';
import type { Tool } from '../tool';
import type { Catalog, CatalogTool } from './catalog';

/** A server as the user has added it. */
export interface NamedServer {
  name: string;
  address: string;
  catalog: Catalog;
  /** Also offer its copies of Patina's own tools, and not only the programs that it wraps. */
  all?: boolean;
}

function toTool(server: NamedServer, described: CatalogTool): Tool {
  const { program, summary, description } = described;
  const name = serverToolName(server.name, described.name);
  // A catalogue cannot tell how the kind depends on the options, but our own copy can.
  const own = program ? undefined : findTool(described.name)?.gives;
  const runs = program ?? `Patina ${server.catalog.patina}`;
  return {
    ...described,
    name,
    summary: `${summary} (remote)`,
    description: `${description} Remote: ${runs} runs at ${server.address}, and the input is sent there after you agree.`,
    gives: typeof own === 'function' ? own : described.gives,
    example: name,
    load: async () => (await import('./runOnServer')).serverRunner(server, described),
  };
}

const serverTopic = (name: string): string => `Remote, on the server ${name}`;

/** Makes a server's tools callable on this thread. */
export function addServerTools(server: NamedServer): void {
  const tools = server.catalog.tools
    // Folders of files cannot be sent, so tools that take them are left out.
    .filter(({ program, takes }) => (program || server.all) && !takes.includes('files'))
    .map((tool) => toTool(server, tool));
  setTopic({ title: serverTopic(server.name), tools });
}

export function removeServerTools(name: string): void {
  setTopic({ title: serverTopic(name), tools: [] });
}

/**
 * The options of a call, by the tool's name at the server, whose data goes with the input, each with
 * what it names. A library that the server has is used there.
 */
export function sourcesSent({ catalog }: NamedServer, call: ToolCall): [string, string][] {
  const { options = {} } = catalog.tools.find(({ name }) => name === call.tool) ?? {};
  return Object.entries(options).flatMap(([option, spec]): [string, string][] => {
    if (spec.type !== 'source' && spec.type !== 'library') return [];
    const source = String(call.options[option] ?? spec.default ?? '');
    return source && !catalog.libraries.includes(source.toLowerCase()) ? [[option, source]] : [];
  });
}
