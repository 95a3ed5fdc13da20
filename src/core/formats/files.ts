/** Reading the kind `files`: one file at a time, or all of them at once. */
import type { Warn } from '../model/context';
import { InputError } from '../model/errors';
import { totalSize, type Files, type HeldFile, type ReadDisk } from '../model/files';
import { holdsData, isSystemFile } from './input/skippedFiles';
import { isZip, zipMembers, type OpenFile as Readable } from './input/zipMembers';
import { checkInputSize } from './limits';
import { readInput, type Reading } from './read';

export interface OpenFile extends Readable {
  /** Set for a member of a zip, of which a piece costs as much to read as the whole. */
  packed?: boolean;
}

/** The part of a run context that reading files needs. */
export interface FileReader {
  warn: Warn;
  readDisk?: ReadDisk;
}

export async function readBytes(
  { content, size }: HeldFile,
  readDisk?: ReadDisk,
  from = 0,
  to = size,
): Promise<Uint8Array> {
  if (content instanceof Uint8Array) return content.subarray(from, to);
  if ('disk' in content) {
    if (!readDisk) throw new Error('Files on a disk cannot be read here.');
    return readDisk(content.disk, from, Math.min(to, size));
  }
  const buffer = await content
    .slice(from, to)
    .arrayBuffer()
    .catch(() => {
      throw new InputError('The file has changed or cannot be read.', 'Attach it again.');
    });
  return new Uint8Array(buffer);
}

/** An archive that cannot be opened stays a file, which fails when it is read. */
async function expand(file: OpenFile): Promise<OpenFile[]> {
  try {
    if (!isZip(await file.read(0, 4))) return [file];
    const members = (await zipMembers(file)).filter(({ path }) => !isSystemFile(path));
    return members.map((member) => ({
      ...member,
      path: `${file.path}/${member.path}`,
      packed: true,
    }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ ...file, size: 0, read: () => Promise.reject(error) }];
  }
}

/** Each file, with the members of a zip archive in its place. Only the listings are read. */
export async function openFiles({ files }: Files, reader: FileReader): Promise<OpenFile[]> {
  const opened: OpenFile[][] = [];
  for (const file of files) {
    const read: OpenFile['read'] = (from, to) => readBytes(file, reader.readDisk, from, to);
    opened.push(await expand({ path: file.path, size: file.size, read }));
  }
  return opened.flat().filter(({ path }) => holdsData(path, reader.warn));
}

/** Reads one file in whatever format it has. Its warnings name it. */
export async function readFile(file: OpenFile): Promise<Reading> {
  try {
    checkInputSize(file.size);
    const reading = readInput(await file.read(), file.path);
    return { ...reading, warnings: reading.warnings.map((text) => `${file.path}: ${text}`) };
  } catch (error) {
    if (error instanceof InputError) error.place.source ??= file.path;
    throw error;
  }
}

/** All that the files hold, for a tool that needs it at once. A bad file stops it. */
export async function readAll(files: Files, readDisk?: ReadDisk): Promise<Reading> {
  const warnings: string[] = [];
  const opened = await openFiles(files, { readDisk, warn: (text) => void warnings.push(text) });
  checkInputSize(totalSize(opened));
  const readings: Reading[] = [];
  for (const file of opened) readings.push(await readFile(file));
  if (!readings.length) throw new InputError('There are no files to read.', 'Check the input.');
  return {
    parts: readings.flatMap((reading) => reading.parts),
    formats: [...new Set(readings.flatMap((reading) => reading.formats))],
    warnings: [...warnings, ...readings.flatMap((reading) => reading.warnings)],
  };
}
