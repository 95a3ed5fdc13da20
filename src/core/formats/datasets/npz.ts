/** NumPy's archive of arrays, version 1.0 of its .npy format. It has no pickled objects. */
import { zipSync } from 'fflate';
import { ZIP_DATE } from '../zipFiles';

export interface NumpyArray {
  shape: readonly number[];
  /** In C order. */
  values: Float32Array | Int32Array | Uint8Array | readonly string[];
}

const MAGIC = '\x93NUMPY\x01\x00';
const ALIGNMENT = 64;

/** Typed arrays have the machine's byte order, which is little-endian wherever JavaScript runs. */
function typed({ values }: NumpyArray): { type: string; data: ArrayBufferView } {
  if (values instanceof Float32Array) return { type: '<f4', data: values };
  if (values instanceof Int32Array) return { type: '<i4', data: values };
  if (values instanceof Uint8Array) return { type: '|u1', data: values };
  const width = values.reduce((most, text) => Math.max(most, text.length), 1);
  const data = new Uint32Array(width * values.length);
  values.forEach((text, i) => {
    let at = width * i;
    for (const letter of text) data[at++] = letter.codePointAt(0) as number;
  });
  return { type: `<U${width}`, data };
}

function npy(array: NumpyArray): Uint8Array {
  const { shape, values } = array;
  if (shape.reduce((size, length) => size * length, 1) !== values.length) {
    throw new Error(`${values.length} values do not fill the shape ${shape.join(' × ')}.`);
  }
  const { type, data } = typed(array);
  const lengths = shape.map((length) => `${length},`).join(' ');
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${lengths}), }`;
  const start = ALIGNMENT * Math.ceil((MAGIC.length + 2 + fields.length + 1) / ALIGNMENT);
  const length = start - MAGIC.length - 2;
  const header = `${MAGIC}${String.fromCharCode(length & 255, length >> 8)}${fields.padEnd(length - 1)}\n`;
  const bytes = new Uint8Array(start + data.byteLength);
  bytes.set(Array.from(header, (letter) => letter.charCodeAt(0)));
  bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), start);
  return bytes;
}

/** Not compressed, as `numpy.savez` writes it: a loader reads each file again in every epoch. */
export function writeNpz(arrays: Record<string, NumpyArray>): Uint8Array {
  const members = Object.entries(arrays).map(
    ([name, array]) => [`${name}.npy`, npy(array)] as const,
  );
  return zipSync(Object.fromEntries(members), { level: 0, mtime: ZIP_DATE });
}
