import { createReadStream, existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { throttle } from '../../runtime/progress';
import { InputError } from '../../core/model/errors';
import { list as listed } from '../../core/model/words';
import { DOWNLOADS, openDownload } from '../../data/libraries/downloads';
import { removeLibrary } from '../../data/libraries/catalog';
import { describeContent } from '../../data/libraries/describe';
import {
  importLibrary,
  type ImportOptions,
  type ImportSource,
} from '../../data/libraries/importer';
import { listLibraries } from '../../data/libraries/open';
import { nodeHost } from '../resources';
import { dataFolder, nodeSettings } from '../settings';
import { formatBytes } from '../../core/model/units';
import { printWarning, progressLine, tell } from './terminal';

function printColumns(rows: readonly string[][]): void {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const lines = rows.map((row) => row.map((cell, i) => cell.padEnd(widths[i])).join('  '));
  for (const line of lines) process.stdout.write(`${line.trimEnd()}\n`);
}

export async function list(): Promise<void> {
  const libraries = await listLibraries(nodeHost());
  const rows = libraries.map((each) => {
    const { name, bytes, release = '' } = each;
    return [name, describeContent(each), formatBytes(bytes), release];
  });
  printColumns([['name', 'holds', 'size', 'release'], ...rows]);
  const offered = DOWNLOADS.map(({ name, megabytes }) => `${name} (${megabytes} MB)`);
  tell(
    `\nStored in ${dataFolder()}.\n“patina library import NAME” downloads ${listed(offered, 'or')}.`,
  );
}

function openFile(path: string): ImportSource {
  const stats = existsSync(path) ? statSync(path) : undefined;
  if (!stats || stats.isDirectory()) {
    const names = DOWNLOADS.map(({ name }) => name);
    throw new InputError(
      stats ? 'This is a folder, not a file.' : 'There is no such file.',
      `Give a file, or one of ${listed(names, 'or')}.`,
      { source: path },
    );
  }
  async function* stream(): AsyncGenerator<Uint8Array> {
    try {
      yield* createReadStream(path, { highWaterMark: 1 << 18 });
    } catch (error) {
      throw new InputError(`It cannot be read: ${(error as Error).message}.`, 'Check the file.');
    }
  }
  const facts = stats.isFile() && { size: stats.size, modified: stats.mtime };
  return { origin: basename(path), stream: stream(), ...facts };
}

/** Ends the stream at Ctrl+C, so that the import clears up before the command exits. */
async function* untilInterrupted(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const source = stream[Symbol.asyncIterator]();
  let stop: (() => void) | undefined;
  let stopped = false;
  const interrupt = (): void => {
    stopped = true;
    stop?.();
    process.stdin.destroy();
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    for (;;) {
      const next = await new Promise<IteratorResult<Uint8Array> | undefined>((resolve, reject) => {
        stop = () => resolve(undefined);
        source.next().then(resolve, reject);
      });
      if (stopped || !next) throw new InputError('The import was stopped.', 'Nothing was stored.');
      if (next.done) return;
      yield next.value;
    }
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    source.return?.().catch(() => undefined);
  }
}

export async function add(given: string, flags: ImportOptions): Promise<void> {
  const download = existsSync(given) ? undefined : DOWNLOADS.find(({ name }) => name === given);
  let source: ImportSource;
  if (download) source = await openDownload(download, nodeSettings());
  else source = given === '-' ? { origin: 'input', stream: process.stdin } : openFile(given);
  const { manifest, warnings } = await importLibrary(
    nodeHost().byteStore,
    { ...source, stream: untilInterrupted(source.stream) },
    { name: download?.name, ...flags },
    throttle(progressLine('import')),
  );
  for (const warning of warnings) printWarning(`${source.origin}: ${warning}`);
  tell(`Imported ${manifest.name}: ${describeContent(manifest)}, ${formatBytes(manifest.bytes)}.`);
}

export async function remove(name: string): Promise<void> {
  const { byteStore } = nodeHost();
  if (await removeLibrary(byteStore, name)) return tell(`Removed ${name}.`);
  const names = await byteStore.list('catalog');
  throw new InputError(
    `No imported library is called “${name}”.`,
    names.length ? `You have imported ${listed(names)}.` : 'The samples cannot be removed.',
  );
}

export async function forget(): Promise<void> {
  await nodeHost().byteStore.remove('entries');
  tell('Removed the stored copies of fetched entries.');
}
