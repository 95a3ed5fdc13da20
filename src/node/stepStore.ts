import { readdir, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '../core/model/errors';
import type { HeldFile, Store } from '../core/model/files';
import { writeAtomically } from './byteStore';

/** A store in a hidden folder under `folder`, which is made when the first piece is put. */
export function nodeStore(folder: string): Store {
  const root = resolve(folder, '.resume');
  const held = (key: string, size: number): HeldFile => ({
    path: key,
    size,
    content: { disk: join(root, key) },
  });
  return {
    async get(key) {
      const info = await stat(join(root, key)).catch(() => undefined);
      return info && held(key, info.size);
    },
    async put(key, bytes) {
      await writeAtomically(join(root, key), bytes).catch(({ message }: Error) => {
        const hint = 'Correct this, and run the step again. The work done so far is kept.';
        throw new InputError(`The folder cannot be written: ${message}.`, hint, { source: folder });
      });
      return held(key, bytes.length);
    },
    async keepOnly(keys) {
      const names = await readdir(root).catch(() => []);
      for (const name of names) if (!keys.has(name)) await rm(join(root, name), { force: true });
    },
  };
}
