import { copyFile, link, mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { readBytes } from '../core/formats/files';
import { InputError } from '../core/model/errors';
import { isSafePath } from '../core/model/files';
import type { OutFolder } from '../runtime/outFolder';

/** Makes the folder at once, so that a bad path is found before anything is computed. */
export async function openOutFolder(root: string): Promise<OutFolder> {
  function refuse({ message }: Error): never {
    const hint = 'Give another folder to --out.';
    throw new InputError(`The folder cannot be written: ${message}.`, hint, { source: root });
  }
  async function create(path: string, write: (file: string) => Promise<void>): Promise<void> {
    const file = join(root, path);
    await mkdir(dirname(file), { recursive: true }).catch(refuse);
    await write(file).catch(refuse);
  }
  await mkdir(root, { recursive: true }).catch(refuse);
  return {
    writeText: (path, text) => create(path, (file) => writeFile(file, text)),
    async writeFiles(folder, { files }) {
      const unsafe = [folder, ...files.map(({ path }) => path)].find((path) => !isSafePath(path));
      if (unsafe !== undefined) throw new Error(`“${unsafe}” is not a safe path for a result.`);
      await rm(join(root, folder), { recursive: true, force: true }).catch(refuse);
      for (const held of files) {
        const { content } = held;
        // A hard link takes no more space, where the file system has them.
        await create(join(folder, held.path), async (file) =>
          'disk' in content
            ? link(content.disk, file).catch(() => copyFile(content.disk, file))
            : writeFile(file, await readBytes(held)),
        );
      }
    },
  };
}
