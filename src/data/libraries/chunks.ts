/** The bytes of a chunk: a count, then count + 1 offsets (32 bits, little-endian), then the items. */
import type { Packed } from '../../core/model/residues';
import type { Sequence } from '../../core/model/sequence';

export function toBytes({ codes, offsets }: Packed): Uint8Array {
  const bytes = new Uint8Array(4 + offsets.byteLength + codes.length);
  const head = new Uint32Array(bytes.buffer, 0, 1 + offsets.length);
  head[0] = offsets.length - 1;
  head.set(offsets, 1);
  bytes.set(codes, head.byteLength);
  return bytes;
}

/** Nothing if the bytes are cut short. */
export function fromBytes(bytes: Uint8Array): Packed | undefined {
  if (bytes.length < 8) return undefined;
  const count = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const start = 4 * (count + 2);
  if (start > bytes.length) return undefined;
  const offsets = new Uint32Array(bytes.slice(4, start).buffer);
  const codes = bytes.subarray(start);
  return codes.length === offsets[count] ? { codes, offsets } : undefined;
}

export function packTexts(texts: readonly string[]): Packed {
  const encoder = new TextEncoder();
  const room = new Uint8Array(3 * texts.reduce((sum, text) => sum + text.length, 0));
  const offsets = new Uint32Array(texts.length + 1);
  texts.forEach((text, i) => {
    offsets[i + 1] = offsets[i] + encoder.encodeInto(text, room.subarray(offsets[i])).written;
  });
  return { codes: room.subarray(0, offsets[texts.length]), offsets };
}

/** They are stored in this order, so a new field goes at the end. */
const HEADER_FIELDS = [
  'id',
  'description',
  'accession',
  'database',
  'start',
  'wholeLength',
  'metadata',
] as const;

export function writeHeader(sequence: Sequence): string {
  const values = HEADER_FIELDS.map((field) => sequence[field]);
  return JSON.stringify(values.slice(0, values.findLastIndex((v) => v !== undefined) + 1));
}

export function readHeader(text: string): Omit<Sequence, 'residues'> {
  const values = JSON.parse(text) as unknown[];
  const fields = values.flatMap((value, i) => (value === null ? [] : [[HEADER_FIELDS[i], value]]));
  return Object.fromEntries(fields) as Omit<Sequence, 'residues'>;
}
