import { availableParallelism } from 'node:os';
import { InvalidArgumentError, type Command } from 'commander';
import type { ServeFlags } from '../server/serve';
import { wholeNumber } from './flags';
import { tell } from './terminal';

const PORT = 8642;

/** The default limits. */
const MOST_WAITING = 100;
const MOST_REQUEST_MB = 50;
const MOST_SECONDS = 3600;
const MOST_MEMORY_MB = 2000;
const MOST_DISK_MB = 2000;
const MOST_STORE_MB = 20_000;
const KEPT_HOURS = 7 * 24;

function amount(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It takes a number above 0.');
}

function addOrigin(text: string, origins: string[] = []): string[] {
  if (/^https?:/.test(text) && URL.canParse(text)) return [...origins, new URL(text).origin];
  throw new InvalidArgumentError('It takes the address of a page, as http://localhost:4173.');
}

/** Declares `patina serve`. Its code is loaded only when it runs. */
export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve tools, macros and native programs as jobs, over HTTP')
    .option('--name <name>', 'what macros call it, as in lab:mafft', 'lab')
    .option('--port <n>', 'the port; 0 takes a free one', wholeNumber(0, 65_535), PORT)
    .option(
      '--host <address>',
      'where to listen; beyond loopback it needs PATINA_TOKEN',
      '127.0.0.1',
    )
    .option('--allow-host <names...>', 'other names that it is reached by, as through a proxy')
    .option('--allow-origin <addresses...>', 'pages that may use it', addOrigin)
    .option(
      '--wrap <descriptors...>',
      'files, folders or none (default: mafft, blastp and hmmsearch, where installed)',
    )
    .option('--library <names...>', 'imported libraries that jobs may use')
    .option('--store <dir>', 'where jobs are kept (default: server-jobs in the data folder)')
    .option(
      '--jobs <n>',
      'jobs that run at once',
      wholeNumber(1, 999),
      Math.min(4, availableParallelism()),
    )
    .option('--threads <n>', 'threads of each job', wholeNumber(1, 999), 1)
    .option('--max-queue <n>', 'jobs that may wait', wholeNumber(0, 1e6), MOST_WAITING)
    .option('--max-size <MB>', 'size of a request', amount, MOST_REQUEST_MB)
    .option('--max-time <seconds>', 'running time of a job', amount, MOST_SECONDS)
    .option('--max-memory <MB>', 'memory of a job, with its programs', amount, MOST_MEMORY_MB)
    .option('--max-disk <MB>', 'disk space of a job', amount, MOST_DISK_MB)
    .option(
      '--max-store <MB>',
      'disk space of all jobs, past which none is accepted',
      amount,
      MOST_STORE_MB,
    )
    .option('--expiry <hours>', 'how long a job is kept after its end', amount, KEPT_HOURS)
    .action(async (flags: ServeFlags) => {
      console.log(await (await import('../server/serve')).serve(flags, tell));
    });
}
