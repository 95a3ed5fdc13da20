/** What one of many files holds, as a value that a viewer can show. It runs in a worker. */
import { unzipSync } from 'fflate';
import { readBytes } from '../../core/formats/files';
import { decode } from '../../core/formats/input/decode';
import { unpack } from '../../core/formats/input/unpack';
import { plainText, type Table, type Text } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import type { HeldFile } from '../../core/model/files';

const MOST_BYTES = 20_000_000;
const NPY_HEADER_BYTES = 256;

/** An `.npy` file starts with a Python dictionary that gives its type and shape. */
function arraysIn(bytes: Uint8Array): Table {
  const rows = Object.entries(unzipSync(bytes)).map(([path, array]) => {
    const header = String.fromCharCode(...array.subarray(0, NPY_HEADER_BYTES));
    const type = /'descr': *'([^']*)'/.exec(header)?.[1] ?? '';
    const shape = /'shape': *\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g) ?? [];
    return [path.replace(/\.npy$/, ''), type, shape.join(' × ') || 'one value'];
  });
  return { kind: 'table', columns: ['array', 'NumPy type', 'shape'], rows };
}

export async function previewFile(file: HeldFile): Promise<Table | Text> {
  if (file.size > MOST_BYTES) {
    throw new InputError(
      `A file of more than ${MOST_BYTES / 1e6} MB cannot be previewed.`,
      'Save the file to open it elsewhere.',
    );
  }
  const bytes = await readBytes(file);
  if (/\.npz$/i.test(file.path)) return arraysIn(bytes);
  const members = unpack(bytes, () => {});
  if (members.length === 1) return plainText(decode(members[0].bytes, () => {}));
  const rows = members.map(({ path, bytes: { length } }) => [path ?? '', length]);
  return { kind: 'table', columns: ['file', 'bytes'], rows };
}
