import { Gunzip } from 'fflate';
import { sumBy } from '../../model/collections';
import { InputError } from '../../model/errors';
import { updateCrc } from './crc32';

/** Compressed bytes go in by this many at a time, which bounds what one push can inflate to. */
export const SLICE = 1 << 15;
const TRAILER = 8;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(sumBy(pieces, ({ length }) => length));
  pieces.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
  return whole;
}

/** Inflates every member of a gzip file, and checks each one's CRC-32, which fflate does not. */
export class CheckedGunzip {
  private output: Uint8Array[] = [];
  private crc = 0;
  private fed = 0;
  /** The last bytes fed, among which a member's trailer is found once the next member starts. */
  private recent: Uint8Array = new Uint8Array();
  private readonly gunzip = new Gunzip((bytes) => {
    this.crc = updateCrc(this.crc, bytes);
    this.output.push(bytes);
  });

  constructor() {
    this.gunzip.onmember = (offset) => this.endMember(offset);
  }

  private endMember(offset: number): void {
    const at = this.recent.length - (this.fed - offset) - TRAILER;
    if (new DataView(this.recent.buffer).getInt32(at, true) !== this.crc) throw new Error('CRC');
    this.crc = 0;
  }

  push(bytes: Uint8Array, last: boolean): Uint8Array[] {
    this.recent = joinBytes([this.recent.subarray(-SLICE), bytes]);
    this.fed += bytes.length;
    this.output = [];
    try {
      this.gunzip.push(bytes, last);
      if (last) this.endMember(this.fed);
    } catch {
      throw new InputError('The gzip data is damaged or cut short.', 'Download the file again.');
    }
    return this.output;
  }
}
