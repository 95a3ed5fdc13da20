import { open, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { readAll } from '../core/formats/files';
import { isSystemFile } from '../core/formats/input/skippedFiles';
import { readInput } from '../core/formats/read';
import { InputError } from '../core/model/errors';
import { filesData, heldFile, type Files, type HeldFile, type ReadDisk } from '../core/model/files';
import type { Source } from '../runtime/input';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EACCES: 'You do not have permission to read this file.',
};

function refusal(path: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    const reason = REASONS[error.code ?? ''] ?? `The file cannot be read: ${error.message}.`;
    throw new InputError(reason, 'Check the path.', { source: path });
  };
}

export const readDisk: ReadDisk = async (path, from, to) => {
  const file = await open(path).catch(refusal(path));
  try {
    const bytes = new Uint8Array(Math.max(0, to - from));
    const { bytesRead } = await file.read(bytes, 0, bytes.length, from).catch(refusal(path));
    return bytes.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
};

function onDisk(path: string, size: number): HeldFile {
  return { path: path.replaceAll(sep, '/'), size, content: { disk: resolve(path) } };
}

/** In the order of their names. `passed` holds the folders not to enter, which ends loops of links. */
async function filesUnder(folder: string, passed: Set<string>): Promise<HeldFile[]> {
  const names = await readdir(folder).catch(refusal(folder));
  const found: HeldFile[][] = [];
  for (const name of names.filter((each) => !isSystemFile(each)).sort()) {
    const path = join(folder, name);
    // A broken link is listed, so that it is reported when it is read.
    const info = await stat(path).catch(() => undefined);
    if (!info || info.isFile()) found.push([onDisk(path, info?.size ?? 0)]);
    if (!info?.isDirectory() || isSystemFile(`${name}/x`)) continue;
    const real = await realpath(path);
    if (!passed.has(real)) found.push(await filesUnder(path, passed.add(real)));
  }
  return found.flat();
}

/** A file, or all the files under a folder, unread. The folder `except` is for the results. */
export async function listFiles(path: string, except?: string): Promise<Files> {
  const info = await stat(path).catch(refusal(path));
  if (info.isFile()) return filesData([onDisk(path, info.size)]);
  // A pipe can be read only once.
  if (!info.isDirectory()) {
    return filesData([heldFile(path, await readFile(path).catch(refusal(path)))]);
  }
  const passed = await Promise.all([path, except ?? path].map((folder) => realpath(folder)));
  const files = await filesUnder(path, new Set(passed));
  if (files.length) return filesData(files);
  throw new InputError('The folder holds no files.', 'Check the path.', { source: path });
}

/** A file or a folder as input. The folder `except` is for the results. */
export function fileSource(path: string, except?: string): Source {
  return {
    name: path,
    listFiles: () => listFiles(path, except),
    async read() {
      const info = await stat(path).catch(refusal(path));
      if (info.isDirectory()) return readAll(await listFiles(path), readDisk);
      return readInput(await readFile(path).catch(refusal(path)), path);
    },
  };
}
