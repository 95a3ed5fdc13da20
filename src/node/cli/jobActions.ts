/** One function for each command of `patina job`, under its name. */
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { attachJob, createJob, describeAnalysis, listAnalyses, listJobs, runJob } from '../jobs';
import type { Field, Job, JobPlace } from '../jobs';
import { InputError } from '../../core/model/errors';
import { list as inWords } from '../../core/model/words';
import { deliverResults } from './jobResults';
import { clearProgress, EXIT, progressLine, tell } from './terminal';

type Cell = string | number | undefined;

function print(rows: readonly Cell[][]): void {
  for (const row of rows) console.log(row.map((cell) => cell ?? '-').join('\t'));
}

const formatDate = (time?: number): Cell =>
  time === undefined ? time : new Date(time).toISOString();

async function readField(typed: string): Promise<Field> {
  const [, name, value = '1'] = /^([^=]*)(?:=(.*))?$/s.exec(typed) as RegExpExecArray;
  if (!value.startsWith('@')) return { name, value: value.replace(/^\\@/, '@') };
  const source = value.slice(1);
  if (source === '-') return { name, value: await buffer(process.stdin), file: 'standard input' };
  const bytes = await readFile(source).catch(({ code }: NodeJS.ErrnoException) => {
    const hint =
      code === 'EISDIR'
        ? 'Zip the folder.'
        : 'Check the path. For a value that starts with @, write \\@.';
    throw new InputError(`The file cannot be read (${code}).`, hint, { source });
  });
  return { name, value: bytes, file: basename(source) };
}

const readFields = (values: string[]): Promise<Field[]> => Promise.all(values.map(readField));

/** Waits for a job. If it does not succeed, this sets the exit status and gives false. */
async function awaitSuccess(job: Job): Promise<boolean> {
  const progress = progressLine(job.analysis);
  await job.wait(({ fraction = 0, message }) => progress(fraction, message));
  clearProgress();
  if ((await job.status()) === 'done') return true;
  tell(`error: ${(await job.lastEvent()).message}`);
  process.exitCode = EXIT.failed;
  return false;
}

async function follow(job: Job): Promise<void> {
  if (await awaitSuccess(job)) await deliverResults(job, []);
}

export async function categories(place: JobPlace): Promise<void> {
  const names = new Set((await listAnalyses(place)).map(({ category }) => category));
  print([...names].map((name) => [name]));
}

export async function analyses(wanted: string | undefined, place: JobPlace): Promise<void> {
  const all = await listAnalyses(place);
  const some = all.filter(
    ({ category }) => !wanted || category.toLowerCase() === wanted.toLowerCase(),
  );
  if (some.length)
    return print(some.map(({ name, category, summary }) => [name, category, summary]));
  const known = inWords([...new Set(all.map(({ category }) => category))], 'and', 30);
  throw new InputError(`There is no category “${wanted}”.`, `The categories are ${known}.`);
}

export async function describe(name: string, flags: JobPlace & { json?: boolean }): Promise<void> {
  const analysis = await describeAnalysis(name, flags);
  if (flags.json) return console.log(JSON.stringify(analysis, null, 2));
  const { summary, category, supplier, description, parameters, results } = analysis;
  console.log(`${analysis.name}: ${summary}\n${category}; ${supplier}\n\n${description}\n\nInputs`);
  for (const { name: input, type, values, ...parameter } of parameters) {
    const facts = [type.toLowerCase(), parameter.default && `default ${parameter.default}`];
    const allowed = values ? `: ${values.join(', ')}` : '';
    console.log(
      `  ${input} (${facts.filter(Boolean).join(', ')})${allowed}\n      ${parameter.description}`,
    );
  }
  if (results.length) console.log('\nResults (a job may also have side results)');
  for (const result of results) console.log(`  ${result.name}\n      ${result.description}`);
}

export async function create(analysis: string, values: string[], place: JobPlace): Promise<void> {
  console.log((await createJob(analysis, await readFields(values), place)).id);
}

export async function run(
  analysis: string,
  values: string[],
  flags: JobPlace & { wait?: boolean },
): Promise<void> {
  const job = await runJob(analysis, await readFields(values), flags);
  if (!flags.wait) return console.log(job.id);
  tell(`Job ${job.id}`);
  await follow(job);
}

export async function start(id: string, flags: { wait?: boolean }): Promise<void> {
  const job = await (await attachJob(id)).run();
  if (flags.wait) await follow(job);
}

export async function wait(id: string): Promise<void> {
  await awaitSuccess(await attachJob(id));
}

export async function status(id: string): Promise<void> {
  console.log(await (await attachJob(id)).status());
}

export async function event(id: string): Promise<void> {
  const { time, fraction, message } = await (await attachJob(id)).lastEvent();
  const done = fraction === undefined ? fraction : `${Math.floor(100 * fraction)}%`;
  print([[formatDate(time), done, message]]);
}

export async function times(id: string, { raw }: { raw?: boolean }): Promise<void> {
  const { elapsed, ...moments } = await (await attachJob(id)).times();
  print(Object.entries(moments).map(([name, time]) => [name, raw ? time : formatDate(time)]));
  print([['elapsed', raw || elapsed === undefined ? elapsed : `${elapsed / 1000} s`]]);
}

export async function results(
  id: string,
  wanted: string[],
  flags: { list?: boolean; all?: boolean },
): Promise<void> {
  const job = await attachJob(id);
  if (!wanted.length && !flags.all && !flags.list) return follow(job);
  const types = await (await job.wait()).resultTypes();
  if (flags.list) return print(types.map((type) => [type.name, type.mediaType, type.description]));
  await deliverResults(job, flags.all ? types.map(({ name }) => `${name}=?`) : wanted);
}

export async function terminate(id: string): Promise<void> {
  await (await attachJob(id)).terminate();
}

export async function remove(id: string): Promise<void> {
  await (await attachJob(id)).remove();
}

export async function list(): Promise<void> {
  const rows: Cell[][] = [];
  for (const job of await listJobs()) {
    const state = await job.state().catch(() => undefined);
    rows.push([job.id, state?.status ?? 'unreadable', formatDate(state?.created)]);
  }
  print(rows.sort((a, b) => String(a[2]).localeCompare(String(b[2]))));
}
