import type { Warn } from '../../model/context';
import { inSource } from '../../model/errors';
import { totalSize } from '../../model/files';
import { checkInputSize } from '../limits';
import { holdsData, isSystemFile } from './skippedFiles';
import { CheckedGunzip, isGzip, joinBytes, SLICE } from './gunzip';
import { isZip, zipMembersIn } from './zipMembers';

export interface UnpackedFile {
  /** Its path, if it comes from a zip archive. */
  path?: string;
  bytes: Uint8Array;
}

function gunzip(bytes: Uint8Array, unpackedBefore: number): Uint8Array {
  const stream = new CheckedGunzip();
  const pieces: Uint8Array[] = [];
  let size = unpackedBefore;
  for (let from = 0; from < bytes.length; from += SLICE) {
    const to = from + SLICE;
    for (const piece of stream.push(bytes.subarray(from, to), to >= bytes.length)) {
      checkInputSize((size += piece.length));
      pieces.push(piece);
    }
  }
  return joinBytes(pieces);
}

function unzip(bytes: Uint8Array, warn: Warn): UnpackedFile[] {
  const members = zipMembersIn(bytes).filter(
    ({ path }) => !isSystemFile(path) && holdsData(path, warn),
  );
  checkInputSize(totalSize(members));
  return members.map((member) => ({
    path: member.path,
    bytes: inSource(member.path, () => member.read()),
  }));
}

/** The files in a gzip or zip archive (which may hold gzipped files), or else the file itself. */
export function unpack(bytes: Uint8Array, warn: Warn): UnpackedFile[] {
  let size = 0;
  return (isZip(bytes) ? unzip(bytes, warn) : [{ bytes }]).map((file) => {
    const plain = isGzip(file.bytes)
      ? inSource(file.path, () => gunzip(file.bytes, size))
      : file.bytes;
    checkInputSize((size += plain.length));
    return { ...file, bytes: plain };
  });
}
