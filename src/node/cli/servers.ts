import type { Command } from 'commander';
import { each } from './flags';

const COMMANDS = ['run', 'tools', 'help'];

/** Gives `--server` to the commands that name tools. They must have been declared. */
export function addServerOption(program: Command): void {
  for (const command of program.commands.filter((one) => COMMANDS.includes(one.name()))) {
    command
      .option(
        '--server <[name=]address>',
        'add the tools of a server, and agree to send them their input',
        each,
      )
      .hook('preAction', async () => {
        const { server } = command.opts<{ server?: string[] }>();
        if (server) process.env.PATINA_SERVER = server.join(' ');
        if (!process.env.PATINA_SERVER) return;
        const { connectServers, connectServersFor } = await import('../servers');
        await (command.name() === 'tools'
          ? connectServers()
          : connectServersFor(command.args[0] ?? ''));
      });
  }
}
