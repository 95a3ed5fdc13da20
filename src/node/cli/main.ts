#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { toFailure } from '../../core/model/errors';
import { VERSION } from '../../core/model/version';
import { MacroError } from '../../runtime/run';
import { addToolOptions } from './addedTools';
import { addClusterCommands } from './cluster';
import { addDiscoveryCommands } from './discover';
import { threadsOption } from './flags';
import { printTool } from './help';
import { addJobCommand } from './job';
import { addLibraryCommand } from './library';
import { addOpenCommand } from './open';
import { runCommand, type RunFlags } from './run';
import { addServeCommand } from './serve';
import { EXIT, printFailure, printFault } from './terminal';

const program = new Command('patina')
  .description('Protein analysis by macro, as in the Patina workbench.')
  .version(VERSION)
  .helpCommand(false)
  .showHelpAfterError('Try: patina --help')
  .exitOverride();

program
  .command('run')
  .description('run a macro and print its result')
  .argument('<macro>', "for instance 'leaf -p 70 | align | bionj'")
  .argument(
    '[files...]',
    'files in any format, zips or folders; with none, or with -, standard input is read',
  )
  .option('--out <dir>', "also write every step's result, side results and provenance")
  .addOption(threadsOption())
  .option('--quiet', 'print warnings and errors only')
  .option('--email <address>', 'agree that -remote sends sequences to EBI, under this address')
  .action(async (macro: string, files: string[], flags: RunFlags & { email?: string }) => {
    // Workers take their settings from the environment.
    if (flags.email) process.env.PATINA_EMAIL = flags.email;
    process.exitCode = await runCommand(macro, files, flags);
  });

addOpenCommand(program);
addLibraryCommand(program);
addJobCommand(program);
addServeCommand(program);
addDiscoveryCommands(program);
addClusterCommands(program);

program
  .command('help')
  .description('describe a tool and its options, or a command')
  .argument('[tool]')
  .action((name?: string) => {
    const command = name ? program.commands.find((each) => each.name() === name) : program;
    if (command) command.outputHelp();
    else process.exitCode = printTool(name as string);
  });

addToolOptions(program);

// A reader such as `head` may close the pipe before the result ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode ? EXIT.badCommand : EXIT.done;
  } else if (error instanceof MacroError) {
    for (const fault of error.faults) printFault(error.macro, fault);
    process.exitCode = EXIT.badCommand;
  } else {
    printFailure(toFailure(error));
    process.exitCode = EXIT.failed;
  }
}
