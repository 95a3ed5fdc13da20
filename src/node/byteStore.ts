import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError } from '../core/model/errors';
import type { ByteStore } from '../data/byteStore';
import { isRunning } from './processes';

const DRAFT = '.draft';
const DAY_MS = 86_400_000;

const randomName = (): string => Math.random().toString(36).slice(2, 10);
const thisHost = (): string => hostname().replace(/\W/g, '');

function absent(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
  throw new InputError(`Stored data cannot be read: ${error.message}.`, 'Check its permissions.');
}

/** Another process sees either the old file or the whole new one. */
export async function writeAtomically(path: string, bytes: Uint8Array): Promise<void> {
  const draft = `${path}.${randomName()}${DRAFT}`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, bytes);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** A byte store whose keys are files under `root`. */
export function nodeByteStore(root: string): ByteStore {
  return {
    async get(key) {
      const file = await readFile(join(root, key)).catch(absent);
      return file && new Uint8Array(file.buffer, file.byteOffset, file.length);
    },
    put: (key, bytes) =>
      writeAtomically(join(root, key), bytes).catch(({ code, message }: NodeJS.ErrnoException) => {
        const full = code === 'ENOSPC' || code === 'EDQUOT';
        throw new InputError(
          full ? `The disk that holds ${root} is full.` : `${root} cannot be written: ${message}.`,
          `${full ? 'Free some space' : 'Check its permissions'}, or set PATINA_HOME to another folder.`,
        );
      }),
    async list(folder) {
      const names = await readdir(join(root, folder)).catch(absent);
      return (names ?? []).filter((name) => !name.endsWith(DRAFT) && !name.startsWith('.'));
    },
    remove: (key) => rm(join(root, key), { recursive: true, force: true }),
    claim: (work) => work([Date.now(), process.pid, thisHost(), randomName()].join('-')),
    isClaimed(name) {
      const [started, pid, host] = name.split('-');
      // On a cluster the folder may be shared with a machine whose processes cannot be seen.
      const young = Date.now() - Number(started) < DAY_MS;
      return Promise.resolve(young && (host !== thisHost() || isRunning(Number(pid))));
    },
  };
}
