/**
 * Reads a zip archive through its central directory, one member at a time (PKWARE's APPNOTE, 4.3).
 * fflate's own readers need the whole archive in memory, or stop at the first damaged member.
 */
import { inflateSync } from 'fflate';
import { InputError } from '../../model/errors';
import { checkInputSize } from '../limits';
import { updateCrc } from './crc32';
import { refuseOfficeDocument } from './unsupported';

/** Bytes that are read on demand. */
export interface OpenFile {
  path: string;
  size: number;
  /** The whole, or the bytes `from` (included) to `to` (excluded). */
  read(from?: number, to?: number): Promise<Uint8Array>;
}

/** Yields the ranges of bytes that it needs, so that one reader serves a disk and memory alike. */
type Reads<T> = Generator<[from: number, to: number], T, Uint8Array>;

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

const toDataView = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function* readDirectory(zipSize: number): Reads<Uint8Array> {
  const tail = toDataView(yield [Math.max(0, zipSize - LONGEST_TAIL), zipSize]);
  let end = tail.byteLength - 22;
  while (tail.getUint32(end, true) !== END) end--;
  let [size, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === END_64_LOCATOR) {
    const at = uint64(tail, end - 12);
    const record = toDataView(yield [at, at + 56]);
    [size, offset] = [uint64(record, 40), uint64(record, 48)];
  }
  if (offset + size > zipSize) throw new RangeError();
  return yield [offset, offset + size];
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
  const view = toDataView(directory);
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
    yield widen(member, toDataView(directory.subarray(extra, comment)));
    at = comment + view.getUint16(at + 32, true);
  }
}

function* readMember(member: Member): Reads<Uint8Array> {
  const { offset, size, packedSize, method } = member;
  if (member.encrypted || (method !== STORED && method !== DEFLATED)) {
    throw new InputError('The file is encrypted, or packed by a method other than deflate.', HINT);
  }
  checkInputSize(Math.max(size, packedSize));
  try {
    const header = toDataView(yield [offset, offset + 30]);
    const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
    const packed = yield [start, start + packedSize];
    const bytes = method === STORED ? packed : inflateSync(packed, { out: new Uint8Array(size) });
    if (updateCrc(0, bytes) === member.crc) return bytes;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError('This file in the archive is damaged.', HINT);
}

function* listMembers(zipSize: number): Reads<Member[]> {
  try {
    const members = [...membersIn(yield* readDirectory(zipSize))];
    for (const { path } of members) refuseOfficeDocument(path);
    return members;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError('The archive is damaged or cut short.', HINT);
  }
}

async function fromFile<T>(zip: OpenFile, reads: Reads<T>): Promise<T> {
  let step = reads.next();
  while (!step.done) step = reads.next(await zip.read(...step.value));
  return step.value;
}

function fromBytes<T>(zip: Uint8Array, reads: Reads<T>): T {
  let step = reads.next();
  while (!step.done) step = reads.next(zip.subarray(...step.value));
  return step.value;
}

export const isZip = ([p, k, kind]: Uint8Array): boolean => p === 0x50 && k === 0x4b && kind < 8;

/** The files of a zip archive, under their paths in it. */
export async function zipMembers(zip: OpenFile): Promise<OpenFile[]> {
  return (await fromFile(zip, listMembers(zip.size))).map((member) => ({
    path: member.path,
    size: member.size,
    read: async (from, to) => (await fromFile(zip, readMember(member))).subarray(from, to),
  }));
}

/** The same for an archive that is in memory. */
export function zipMembersIn(
  zip: Uint8Array,
): { path: string; size: number; read(): Uint8Array }[] {
  return fromBytes(zip, listMembers(zip.length)).map((member) => ({
    path: member.path,
    size: member.size,
    read: () => fromBytes(zip, readMember(member)),
  }));
}
