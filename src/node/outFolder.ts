import { copyFile, link, mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { readBytes } from '../core/formats/files';
import { writeNatural } from '../core/formats/write';
import type { Warn } from '../core/model/context';
import { InputError } from '../core/model/errors';
import { isSafePath, type Files } from '../core/model/files';
import { toJson } from '../core/model/json';
import type { Output } from '../core/model/output';
import { renderOutput } from '../core/tools/render';

async function inFolder(folder: string, write: () => Promise<unknown>): Promise<void> {
  await write().catch((error: Error) => {
    throw new InputError(`Cannot write there: ${error.message}.`, 'Give --out another folder.', {
      source: folder,
    });
  });
}

/** Makes the folder before anything runs, so that a bad path costs no computing. */
export function makeFolder(folder: string): Promise<void> {
  return inFolder(folder, () => mkdir(folder, { recursive: true }));
}

export function stepFolder(root: string, index: number, tool: string): string {
  return join(root, `${index + 1}-${tool.replace(':', '-')}`);
}

/** Replaces the folder whole: a file left by another split would leak into this one. */
export async function writeFiles(parent: string, name: string, { files }: Files): Promise<void> {
  const unsafe = [name, ...files.map(({ path }) => path)].find((path) => !isSafePath(path));
  if (unsafe !== undefined) throw new Error(`“${unsafe}” is not a safe path for a result.`);
  const folder = join(parent, name);
  await inFolder(folder, async () => {
    await rm(folder, { recursive: true, force: true });
    for (const file of files) {
      const { content } = file;
      const path = join(folder, file.path);
      await mkdir(dirname(path), { recursive: true });
      // A link takes no more room, where the file system has them.
      if ('disk' in content)
        await link(content.disk, path).catch(() => copyFile(content.disk, path));
      else await writeFile(path, await readBytes(file));
    }
  });
}

/** Writes `<root>/2-align/`: the result, the side results under their names, and the provenance. */
export async function writeStep(
  root: string,
  index: number,
  output: Output,
  warn: Warn,
): Promise<void> {
  const { provenance, notes, warnings } = output;
  const folder = stepFolder(root, index, provenance.tool);
  const save = (name: string, text: string): Promise<void> =>
    inFolder(folder, () => writeFile(join(folder, name), text));
  await makeFolder(folder);
  const result = await renderOutput(output, warn);
  await save(`result.${result.extension}`, result.text);
  for (const { name, value } of output.sides) {
    if (value.kind === 'files') await writeFiles(folder, name, value);
    else await save(name, writeNatural(value, warn).text);
  }
  await save('provenance.json', `${toJson({ ...provenance, notes, warnings }, 2)}\n`);
}
