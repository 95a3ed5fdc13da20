import type { Command } from 'commander';
import { lazyActions } from './flags';
import type * as Actions from './jobActions';

const AT = ['--at <place>', 'the address of a server, or ebi (default: this computer)'] as const;
const WAIT = ['-w, --wait', 'wait for the job, and print its result'] as const;
const RAW = ['--raw', 'in milliseconds since 1970'] as const;
const VALUES_HELP =
  'name=value, name=@file (@- is standard input), or the name of a flag; the input is called sequence';
const RESULTS_HELP =
  'NAME prints a result (by default, out); NAME=FILE saves it; NAME=@ or NAME=@TEMPLATE saves it under a new name; NAME=? does that only if it is not text';

/** Declares `patina job`, after BioPerl's panalysis. Its code is loaded only when it runs. */
export function addJobCommand(program: Command): void {
  const job = program
    .command('job')
    .description('run tools and macros as background jobs, on this computer or on a server');
  const action = lazyActions(() => import('./jobActions'));
  const add = (name: keyof typeof Actions, description: string): Command =>
    job.command(name).description(description).action(action(name));
  const newJob = (name: 'create' | 'run', description: string): Command =>
    add(name, description)
      .argument('<analysis>', 'a tool, or a whole macro')
      .argument('[values...]', VALUES_HELP)
      .option(...AT)
      .option('--email <address>', 'agree to send sequences to EBI, under this address');
  const onJob = (name: keyof typeof Actions, description: string): Command =>
    add(name, description).argument('<id>');

  add('categories', 'list the categories of analyses').option(...AT);
  add('analyses', 'list the analyses')
    .argument('[category]')
    .option(...AT);
  add('describe', 'describe an analysis, its inputs and its results')
    .argument('<analysis>')
    .option(...AT)
    .option('--json', 'print it as JSON');
  newJob('create', 'store a job without starting it, and print its id');
  newJob('run', 'create and start a job, and print its id').option(...WAIT);
  onJob('start', 'start a job that was only created').option(...WAIT);
  onJob('wait', 'wait for a job; the exit status is 0 if it finished');
  onJob('status', 'print the status of a job');
  onJob('event', 'print what last happened to a job');
  onJob('times', 'print when a job was created, started and ended').option(...RAW);
  onJob('results', 'wait for a job, and print or save its results')
    .argument('[results...]', RESULTS_HELP)
    .option('--list', 'list the results that it has')
    .option('--all', 'print every result that is text, and save the others');
  onJob('terminate', 'stop a job permanently');
  onJob('remove', 'stop a job, and erase its input and results');
  add('list', 'list the jobs on this computer');
}
