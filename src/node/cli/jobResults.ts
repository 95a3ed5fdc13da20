/** Where the results of a job go, by the rules of BioPerl's panalysis. */
import { open, type FileHandle } from 'node:fs/promises';
import { once } from 'node:events';
import type { Job, ResultType } from '../jobs';
import { InputError } from '../../core/model/errors';
import { printable } from '../../core/model/remote';
import { list } from '../../core/model/words';
import { tell } from './terminal';

const isText = ({ mediaType }: ResultType): boolean => /^text\/|xml|json/.test(mediaType);

/** A service names its results, so a name must not lead out of the folder. */
const inFileName = (name: string): string => name.replace(/^[.-]|[^\w.-]/g, '_');

function refuse(source: string, { code }: NodeJS.ErrnoException): never {
  throw new InputError(`The file cannot be written (${code}).`, 'Name another file.', { source });
}

/** In a template, `*` becomes the first number that gives a new file. */
async function openNewFile(
  job: Job,
  type: ResultType,
  given: string,
): Promise<[string, FileHandle]> {
  const suffix = type.name.includes('.') ? '' : `.${inFileName(type.extension)}`;
  const template = (given || process.env.RESULT_FILENAME_TEMPLATE || `$ANALYSIS-*-$RESULT${suffix}`)
    .replace(/\$ANALYSIS|\$\{ANALYSIS\}/g, inFileName(job.analysis))
    .replace(/\$RESULT|\$\{RESULT\}/g, inFileName(type.name));
  for (let number = 1; ; number++) {
    const path = template.replaceAll('*', String(number));
    const file = await open(path, path === template ? 'w' : 'wx').catch(
      (error: NodeJS.ErrnoException) => (error.code === 'EEXIST' ? undefined : refuse(path, error)),
    );
    if (file) return [path, file];
  }
}

async function deliver(job: Job, type: ResultType, target: string): Promise<void> {
  const bytes = await job.stream(type.name);
  if (target === '-' || (target.startsWith('?') && isText(type))) {
    for await (const piece of bytes) {
      if (process.stdout.destroyed) return;
      if (!process.stdout.write(piece)) await once(process.stdout, 'drain').catch(() => undefined);
    }
    return;
  }
  const [path, file] = /^[@?]/.test(target)
    ? await openNewFile(job, type, target.slice(1))
    : [target, await open(target, 'w').catch((error: Error) => refuse(target, error))];
  try {
    for await (const piece of bytes) await file.appendFile(piece);
  } finally {
    await file.close();
  }
  tell(`Saved ${type.name} as ${path}`);
}

/** With none wanted: the main result, and on standard error what the job has to say of it. */
export async function deliverResults(job: Job, wanted: readonly string[]): Promise<void> {
  const types = await job.resultTypes();
  const named = (name: string): ResultType | undefined => types.find((type) => type.name === name);
  if (!wanted.length && named('log')) tell(printable(await job.result('log')).trimEnd());
  for (const spec of wanted.length ? wanted.flatMap((each) => each.split(',')) : ['out=?']) {
    const [name, ...target] = spec.split('=');
    const type = named(name);
    if (!type) {
      const names = types.map((each) => each.name);
      throw new InputError(`The job has no result “${name}”.`, `It has ${list(names, 'and', 40)}.`);
    }
    await deliver(job, type, target.join('=') || '-');
  }
}
