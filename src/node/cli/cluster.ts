import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { planMacro } from '../../runtime/run';
import { each, lazyActions, threadsOption, wholeNumber } from './flags';
import type * as Actions from './stepActions';

const MOST_PIECES = 1_000_000;

const action = lazyActions(() => import('./stepActions'));

/** `patina export`, and the `patina step` commands that its workflows call. */
export function addClusterCommands(program: Command): void {
  program
    .command('export')
    .description('print a macro as a workflow for a cluster')
    .argument('<macro>')
    .requiredOption('--cwl', 'in the Common Workflow Language')
    .action(async (macro: string) => {
      planMacro(macro);
      const { exportCwl } = await import('../../core/macro/cwl/export');
      process.stdout.write(exportCwl(macro, { isFile: existsSync }));
    });

  const step = program.command('step').description('run one job of an exported workflow');
  const command = (name: keyof typeof Actions, description: string): Command =>
    step
      .command(name)
      .description(description)
      .action(action(name))
      .option('--out <dir>', 'where to write', '.')
      .addOption(threadsOption());
  const withCall = (name: keyof typeof Actions, description: string): Command =>
    command(name, description)
      .argument('<call>', 'one tool with its options')
      .option('--name <name>', 'a file name in the call; may be repeated', each)
      .option('--file <path>', 'where that file is, one for each --name', each);
  const withInput = (name: keyof typeof Actions, description: string): Command =>
    withCall(name, description)
      .option('--input <path>', "the macro's input; may be repeated", each)
      .option('--after <state>', 'or the .state of a step before; may be repeated', each);

  withInput('divide', "write a step's work as .piece files").requiredOption(
    '--pieces <n>',
    'the largest number of pieces',
    wholeNumber(1, MOST_PIECES),
  );

  withCall('compute', 'compute one piece, and write it as a .done file').requiredOption(
    '--piece <file>',
    'a .piece file',
  );

  withInput('finish', 'run a step, and write its folder and its .state')
    .option('--done <dir>', 'the folder with all its .done files')
    .option('--number <n>', "the step's number in the macro", wholeNumber(1, 999), 1);

  command('print', "write the macro's result as result.<extension>").requiredOption(
    '--after <state>',
    'the .state of a last step; may be repeated',
    each,
  );
}
