import { openFiles } from '../../core/formats/files';
import type { Reading } from '../../core/formats/read';
import { InputError } from '../../core/model/errors';
import { filesData, totalSize } from '../../core/model/files';
import { count } from '../../core/model/words';

/** More than this, of files or of bytes in several files, is not read until a tool asks. */
const MOST_FILES_READ = 20;
const MOST_BYTES_READ = 50e6;

const STRUCTURE = /\.(pdb\d*|ent|cif|mmcif)(\.gz)?$/i;
const TABLE = /\.(tsv|csv)(\.gz)?$/i;
const LEAF_DATA = /(^|\/)(Chains\.tsv|ProteinInformation\.txt|Similarity\.t(sv|xt))(\.gz)?$/i;

/**
 * Reads attachments with `read`, or else keeps them as files for a tool to take one at a time: when
 * they are many or large, Leaf's data, or structures that come with a table or a damaged file.
 * Names only decide when a file is read; its format is still found from its content.
 */
export async function readOrKeep(
  attached: readonly File[],
  read: () => Promise<Reading[]>,
): Promise<Reading[]> {
  const files = filesData(
    attached.map((content) => ({ path: content.name, size: content.size, content })),
  );
  const opened = await openFiles(files, { warn: () => undefined });
  const any = (name: RegExp): boolean => opened.some(({ path }) => name.test(path));
  const zipped = opened.some(({ path }) => attached.every(({ name }) => name !== path));
  const formats = [zipped ? `Zip of ${count(opened.length, 'file')}` : 'Read when a tool runs'];
  const kept = [{ parts: [files], formats, warnings: [] }];
  if (any(LEAF_DATA)) return kept;
  if (opened.length < 2) return read();
  const large = opened.length > MOST_FILES_READ || totalSize(opened) > MOST_BYTES_READ;
  if (large || (any(STRUCTURE) && any(TABLE))) return kept;
  return read().catch((error: unknown) => {
    if (error instanceof InputError && any(STRUCTURE)) return kept;
    throw error;
  });
}
