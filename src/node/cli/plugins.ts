import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { InputError } from '../../core/model/errors';
import { each } from './flags';

/** A plugin is handed the API: by importing it, it might reach another copy of Patina, or none. */
async function loadPlugin(source: string): Promise<void> {
  const hint = 'A plugin is a module whose default export is a function: see docs/api.md.';
  try {
    const plugin = (await import(pathToFileURL(resolve(source)).href)) as { default?: unknown };
    if (typeof plugin.default !== 'function') throw new Error('It exports no function');
    await (plugin.default as (api: object) => unknown)(await import('../api'));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError(`The plugin failed: ${reason.replace(/\.$/, '')}.`, hint, { source });
  }
}

/** Gives `--plugin` to the commands that can use a program's own tools or viewers. */
export function acceptPlugins(program: Command): void {
  const names = ['run', 'open', 'tools', 'paths', 'help'];
  for (const command of program.commands.filter((one) => names.includes(one.name()))) {
    command
      .option('--plugin <file>', 'a module that adds tools or viewers; may be repeated', each)
      .hook('preAction', async () => {
        for (const file of command.opts<{ plugin?: string[] }>().plugin ?? [])
          await loadPlugin(file);
      });
  }
}
