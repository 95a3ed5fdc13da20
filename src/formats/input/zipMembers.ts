/**
 * Reads a zip archive through its central directory, one member at a time (PKWARE's APPNOTE, 4.3).
 * fflate's own readers need the whole archive in memory, or stop at the first damaged member.
 */
import { inflateSync } from 'fflate';
import { InputError } from '../../model/errors';
import { checkInputSize } from '../limits';
import { updateCrc } from './crc32';

/** Bytes that are read on demand. */
export interface OpenFile {
  path: string;
  size: number;
  /** The whole, or the bytes `from` (included) to `to` (excluded). */
  read(from?: number, to?: number): Promise<Uint8Array>;
}

interface Member {
  path: string;
  encrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

const END = 0x06054b50;
const END_64_LOCATOR = 0x07064b50;
const MEMBER = 0x02014b50;
/** The end record, the longest comment, and the locator before them. */
const LONGEST_TAIL = 22 + 0xffff + 20;
const IN_ZIP_64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const HINT = 'Download or pack the archive again, or give the unpacked files.';

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function readDirectory(zip: OpenFile): Promise<Uint8Array> {
  const tail = viewOf(await zip.read(Math.max(0, zip.size - LONGEST_TAIL), zip.size));
  let end = tail.byteLength - 22;
  while (tail.getUint32(end, true) !== END) end--;
  let [size, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === END_64_LOCATOR) {
    const at = uint64(tail, end - 12);
    const record = viewOf(await zip.read(at, at + 56));
    [size, offset] = [uint64(record, 40), uint64(record, 48)];
  }
  if (offset + size > zip.size) throw new RangeError();
  return zip.read(offset, offset + size);
}

/** Takes the numbers that did not fit in 32 bits from a member's extra fields. */
function widen(member: Member, extra: DataView): Member {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    const wide = (['size', 'packedSize', 'offset'] as const).filter((f) => member[f] === IN_ZIP_64);
    wide.forEach((field, index) => (member[field] = uint64(extra, at + 4 + 8 * index)));
  }
  return member;
}

function* membersIn(directory: Uint8Array): Generator<Member> {
  const view = viewOf(directory);
  for (let at = 0; at < directory.length;) {
    if (view.getUint32(at, true) !== MEMBER) throw new RangeError();
    const extra = at + 46 + view.getUint16(at + 28, true);
    const comment = extra + view.getUint16(at + 30, true);
    const member = {
      path: new TextDecoder().decode(directory.subarray(at + 46, extra)).replaceAll('\\', '/'),
      encrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      crc: view.getInt32(at + 16, true),
      packedSize: view.getUint32(at + 20, true),
      size: view.getUint32(at + 24, true),
      offset: view.getUint32(at + 42, true),
    };
    yield widen(member, viewOf(directory.subarray(extra, comment)));
    at = comment + view.getUint16(at + 32, true);
  }
}

async function readMember(zip: OpenFile, member: Member): Promise<Uint8Array> {
  const { offset, size, packedSize, method } = member;
  if (member.encrypted || (method !== STORED && method !== DEFLATED)) {
    throw new InputError('The file is encrypted, or packed by a method other than deflate.', HINT);
  }
  checkInputSize(Math.max(size, packedSize));
  try {
    const header = viewOf(await zip.read(offset, offset + 30));
    const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
    const packed = await zip.read(start, start + packedSize);
    const bytes = method === STORED ? packed : inflateSync(packed, { out: new Uint8Array(size) });
    if (updateCrc(0, bytes) === member.crc) return bytes;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError('The file is damaged within its archive.', HINT);
}

/** The files of a zip archive, under their paths in it. */
export async function zipMembers(zip: OpenFile): Promise<OpenFile[]> {
  try {
    return Array.from(membersIn(await readDirectory(zip)), (member) => ({
      path: member.path,
      size: member.size,
      read: async (from, to) => (await readMember(zip, member)).subarray(from, to),
    }));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError('The archive is damaged or cut short.', HINT);
  }
}
