import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import { refuseUnsupportedFile } from './unsupported';

/** By the byte order mark or, without one, by the zero byte beside every ASCII character. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < 0.4 * head.length || Math.min(...zeros) > 0.05 * head.length) return;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function refuseBinary(bytes: Uint8Array): void {
  const head = bytes.subarray(0, 4096);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls <= 2 + 0.02 * head.length) return;
  throw new InputError(
    'This is not a text file, or its encoding is not UTF-8, UTF-16 or Latin-1.',
    'Export the data as plain text, in FASTA for instance.',
  );
}

export function decode(bytes: Uint8Array, warn: Warn): string {
  refuseUnsupportedFile(bytes);
  const utf32 = bytes[0] === 0xff && bytes[1] === 0xfe && bytes[2] === 0 && bytes[3] === 0;
  const order = utf32 ? undefined : utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  refuseBinary(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    warn(
      'The file is not UTF-8, and is read as Latin-1 (Windows-1252). If names look wrong, save it as UTF-8.',
    );
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    // Asked to stream, Node too gives the quotes and dashes that Windows adds to Latin-1.
    return new TextDecoder('windows-1252').decode(bytes.subarray(marked ? 3 : 0), { stream: true });
  }
}
