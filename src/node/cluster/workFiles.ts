/** The files that the jobs of one run pass to each other. They are temporary. */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { InputError } from '../../core/model/errors';
import type { Output } from '../../core/model/output';
import { VERSION } from '../../core/model/version';
import { listFiles } from '../files';
import type { Done, Piece } from './piece';

/** Where a piece belongs. */
export interface Stamp {
  call: string;
  /** Of the call and all that it reads. */
  fingerprint: string;
  index: number;
  count: number;
}

/** By the file's extension. */
interface Contents {
  piece: Stamp & { piece: Piece };
  done: Stamp & { done: Done };
  state: { output: Output };
}

type WorkFile<Type extends keyof Contents> = Contents[Type] & { type: Type; version: string };

const AGAIN = 'Run the workflow again, with one version of Patina and of Node on all machines.';

export async function saveWork<Type extends keyof Contents>(
  stem: string,
  type: Type,
  content: Contents[Type],
): Promise<void> {
  const source = `${stem}.${type}`;
  const bytes = serialize({ ...content, type, version: VERSION });
  await writeFile(source, bytes).catch(({ message }: Error) => {
    throw new InputError(`The file cannot be written: ${message}.`, 'Check the disk.', { source });
  });
}

export async function loadWork<Type extends keyof Contents>(
  source: string,
  type: Type,
): Promise<Contents[Type]> {
  const file = await readFile(source)
    .then((bytes) => deserialize(bytes) as WorkFile<Type> | null)
    .catch((error: Error) => {
      throw new InputError(`The file cannot be read: ${error.message}.`, AGAIN, { source });
    });
  if (file?.type !== type) {
    throw new InputError(`This is not a .${type} file from Patina.`, 'Check the path.', { source });
  }
  if (file.version === VERSION) return file;
  throw new InputError(`This file is from Patina ${file.version}, not ${VERSION}.`, AGAIN, {
    source,
  });
}

export async function hashStep(call: string, paths: readonly string[]): Promise<string> {
  const hash = createHash('sha256').update(call);
  for (const path of paths) {
    for (const { size, content } of (await listFiles(path)).files) {
      hash.update(`\n${size}\n`);
      if (!('disk' in content)) continue;
      for await (const bytes of createReadStream(content.disk)) hash.update(bytes as Buffer);
    }
  }
  return hash.digest('hex');
}

/** What a step's pieces came to, in order. It fails unless they are all there, and are this step's. */
export async function loadDone(folder: string, fingerprint: string): Promise<Done[]> {
  const names = await readdir(folder).catch((error: Error) => {
    const place = { source: folder };
    throw new InputError(`The folder cannot be read: ${error.message}.`, 'Check the path.', place);
  });
  const pieces: (Done | undefined)[] = [];
  for (const name of names.filter((each) => each.endsWith('.done'))) {
    const source = join(folder, name);
    const file = await loadWork(source, 'done');
    if (file.fingerprint !== fingerprint || (pieces.length && pieces.length !== file.count)) {
      const message = 'This piece belongs to another call, input or division.';
      throw new InputError(message, 'Give each step a folder of its own.', { source });
    }
    pieces.length = file.count;
    pieces[file.index] = file.done;
  }
  const missing = pieces.findIndex((done) => !done);
  if (missing < 0) return pieces as Done[];
  const message = `Piece ${missing + 1} of ${pieces.length} is missing.`;
  throw new InputError(message, 'Compute it first.', { source: folder });
}
