import { availableParallelism } from 'node:os';
import { InvalidArgumentError, type Command } from 'commander';
import type { ServeFlags } from '../server/serve';
import { wholeNumber } from './flags';
import { tell } from './terminal';

const PORT = 8642;
const JOBS = Math.min(4, availableParallelism());
const WRAP_HELP = 'files, folders or none (default: mafft, blastp and hmmsearch, where installed)';

function amount(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It takes a number above 0.');
}

function addOrigin(text: string, origins: string[] = []): string[] {
  if (/^https?:/.test(text) && URL.canParse(text)) return [...origins, new URL(text).origin];
  throw new InvalidArgumentError('It takes the address of a page, such as http://localhost:4173.');
}

/** Declares `patina serve`. Its code is loaded only when it runs. */
export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve tools, macros and native programs as jobs, over HTTP')
    .option('--name <name>', 'what macros call it, as in lab:mafft', 'lab')
    .option('--port <n>', 'the port; 0 takes a free one', wholeNumber(0, 65_535), PORT)
    .option('--host <address>', 'where to listen; a public one needs PATINA_TOKEN', '127.0.0.1')
    .option('--allow-host <names...>', 'other host names of the server, such as that of a proxy')
    .option('--allow-origin <addresses...>', 'pages that may use it', addOrigin)
    .option('--wrap <descriptors...>', WRAP_HELP)
    .option('--library <names...>', 'imported libraries that jobs may use')
    .option('--store <dir>', 'where jobs are kept (default: server-jobs in the data folder)')
    .option('--jobs <n>', 'jobs that run at once', wholeNumber(1, 999), JOBS)
    .option('--threads <n>', 'threads of each job', wholeNumber(1, 999), 1)
    .option('--max-queue <n>', 'jobs that may wait', wholeNumber(0, 1e6), 100)
    .option('--max-size <MB>', 'size of a request', amount, 50)
    .option('--max-time <seconds>', 'running time of a job', amount, 3600)
    .option('--max-memory <MB>', 'memory of a job, with its programs', amount, 2000)
    .option('--max-disk <MB>', 'disk space of a job', amount, 2000)
    .option('--max-store <MB>', 'disk space of all jobs together', amount, 20_000)
    .option('--expiry <hours>', 'how long a job is kept after its end', amount, 7 * 24)
    .action(async (flags: ServeFlags) => {
      console.log(await (await import('../server/serve')).serve(flags, tell));
    });
}
