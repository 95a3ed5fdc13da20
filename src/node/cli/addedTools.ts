import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Option, type Command } from 'commander';
import { InputError } from '../../core/model/errors';
import { each } from './flags';

const PLUGIN = ['--plugin <file>', 'a module that adds tools or viewers; may be repeated'];
const SERVER = [
  '--server <[name=]address>',
  'add the tools of a server, and agree to send them their input',
];

/** A plugin is handed the API: by importing it, it might reach another copy of Patina, or none. */
async function loadPlugin(source: string): Promise<void> {
  const hint = 'A plugin is a module whose default export is a function: see docs/api.md.';
  try {
    const plugin = (await import(pathToFileURL(resolve(source)).href)) as { default?: unknown };
    if (typeof plugin.default !== 'function')
      throw new Error('Its default export is not a function');
    await (plugin.default as (api: object) => unknown)(await import('../api'));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError(`The plugin failed: ${reason.replace(/\.$/, '')}.`, hint, { source });
  }
}

/** Adds a repeatable option to some commands, and acts on its values before the command runs. */
function addOption(
  program: Command,
  commands: readonly string[],
  [flag, help]: string[],
  apply: (values: string[], command: Command) => Promise<void>,
): void {
  const option = new Option(flag, help);
  for (const command of program.commands.filter((one) => commands.includes(one.name()))) {
    const values = (): string[] => command.opts<Record<string, string[]>>()[option.name()] ?? [];
    command.addOption(option.argParser(each)).hook('preAction', () => apply(values(), command));
  }
}

async function connect(servers: string[], command: Command): Promise<void> {
  if (servers.length) process.env.PATINA_SERVER = servers.join(' ');
  if (!process.env.PATINA_SERVER) return;
  const { connectServers, connectServersFor } = await import('../servers');
  await (command.name() === 'tools' ? connectServers() : connectServersFor(command.args[0] ?? ''));
}

/** `--plugin` and `--server`, which add tools. The commands must have been declared before. */
export function addToolOptions(program: Command): void {
  addOption(program, ['run', 'open', 'tools', 'paths', 'help'], PLUGIN, async (files) => {
    for (const file of files) await loadPlugin(file);
  });
  addOption(program, ['run', 'tools', 'help'], SERVER, connect);
}
