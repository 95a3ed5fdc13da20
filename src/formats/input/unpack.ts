import { Gunzip, unzipSync } from 'fflate';
import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import { checkInputSize } from '../limits';
import { isClutter, isNotice } from './clutter';
import { updateCrc } from './crc32';
import { refuseOfficeDocument } from './foreign';

export interface UnpackedFile {
  /** Its path, if it comes from a zip archive. */
  path?: string;
  bytes: Uint8Array;
}

/** Deflate expands at most a thousandfold, so one such piece cannot overshoot the limit by much. */
const PIECE = 1 << 15;

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;

/** Reads every member, as bgzip and `cat` make them. fflate leaves the checksums to its caller. */
function gunzip(bytes: Uint8Array, unpackedBefore: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  let crc = 0;
  const endMember = (end: number): void => {
    const stated = new DataView(bytes.buffer, bytes.byteOffset).getInt32(end - 8, true);
    if (stated !== crc) throw new Error('wrong checksum');
    crc = 0;
  };
  const stream = new Gunzip((piece) => {
    size += piece.length;
    checkInputSize(unpackedBefore + size);
    crc = updateCrc(crc, piece);
    pieces.push(piece);
  });
  stream.onmember = endMember;
  for (let from = 0; from < bytes.length; from += PIECE) {
    stream.push(bytes.subarray(from, from + PIECE), from + PIECE >= bytes.length);
  }
  endMember(bytes.length);
  const whole = new Uint8Array(size);
  pieces.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
  return whole;
}

function unzip(bytes: Uint8Array, warn: Warn): UnpackedFile[] {
  let size = 0;
  const paths = new Set<string>();
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      refuseOfficeDocument(name);
      if (isClutter(name)) return false;
      if (isNotice(name)) {
        warn(`${name} is left out: it is taken to hold no data.`);
        return false;
      }
      if (paths.has(name)) throw new Error(`it holds ${name} twice`);
      paths.add(name);
      checkInputSize((size += originalSize));
      return true;
    },
  });
  return [...paths].map((path) => ({ path, bytes: files[path] }));
}

/** The files in a gzip or zip archive (which may hold gzipped files), or else the file itself. */
export function unpack(bytes: Uint8Array, warn: Warn): UnpackedFile[] {
  try {
    let size = 0;
    return (isZip(bytes) ? unzip(bytes, warn) : [{ bytes }]).map((file) => {
      const plain = isGzip(file.bytes) ? gunzip(file.bytes, size) : file.bytes;
      checkInputSize((size += plain.length));
      return { ...file, bytes: plain };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `The archive is damaged, cut short or encrypted (${(error as Error).message}).`,
      'Download or pack it again, or give the unpacked file.',
    );
  }
}
