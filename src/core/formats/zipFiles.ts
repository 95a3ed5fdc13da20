import { Zip, ZipPassThrough } from 'fflate';
import { InputError } from '../model/errors';
import { isSafePath, totalSize, type Files, type ReadDisk } from '../model/files';
import { count } from '../model/words';
import { readBytes } from './files';

/** What a zip archive holds without its 64-bit extension, with room for the headers. */
export const MOST_ZIP_FILES = 65_000;
export const MOST_ZIP_BYTES = 4e9;

/** A fixed date, so that the same files make the same archive. */
export const ZIP_DATE = new Date(2000, 0, 1);

/** A zip archive of the files under the folder `name`, in pieces. One file at a time is in memory. */
export async function* zipFiles(
  name: string,
  { files }: Files,
  readDisk?: ReadDisk,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  if (files.length > MOST_ZIP_FILES || totalSize(files) > MOST_ZIP_BYTES) {
    throw new InputError(
      `A zip is limited to ${count(MOST_ZIP_FILES, 'file')} and ${MOST_ZIP_BYTES / 1e9} GB.`,
      'Run the macro on the command line, where --out writes a folder of any size.',
    );
  }
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const file of files) {
    const path = `${name}/${file.path}`;
    if (!isSafePath(path)) {
      throw new InputError(`“${path}” is not a safe path for a zip.`, 'Save the files one by one.');
    }
    const member = Object.assign(new ZipPassThrough(path), { mtime: ZIP_DATE });
    zip.add(member);
    member.push(await readBytes(file, readDisk), true);
    yield* pieces.splice(0);
  }
  zip.end();
  yield* pieces;
}
