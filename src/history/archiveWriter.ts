import { readBytes } from '../core/formats/files';
import { writeAs } from '../core/formats/write';
import { toBase64 } from '../core/model/base64';
import type { Data } from '../core/model/data';
import { FORMAT, VERSION, type Entry } from './archiveSchema';

const BYTES_PER_LINE = 3_000_000;

function line(record: object): string {
  return `${JSON.stringify(record)}\n`;
}

export function headerLine(records: number): string {
  return line({ format: FORMAT, version: VERSION, records });
}

async function* valueLines(value: Data): AsyncGenerator<string> {
  if (value.kind !== 'files') {
    yield writeAs('json', value, () => undefined).text;
    return;
  }
  yield line({ type: 'files', files: value.files.map(({ path, size }) => ({ path, size })) });
  for (const file of value.files) {
    for (let from = 0; from < file.size; from += BYTES_PER_LINE) {
      yield `"${toBase64(await readBytes(file, undefined, from, from + BYTES_PER_LINE))}"\n`;
    }
  }
}

export async function* entryLines(entry: Entry): AsyncGenerator<string> {
  if ('macro' in entry) {
    yield line({ type: 'macro', ...entry });
  } else if ('input' in entry) {
    yield line({ type: 'input', ...entry, parts: entry.parts.length });
    for (const part of entry.parts) yield* valueLines(part);
  } else if (entry.output) {
    const { value, sides, ...rest } = entry.output;
    yield line({
      type: 'row',
      ...entry,
      output: { ...rest, sides: sides.map((side) => side.name) },
    });
    for (const each of [value, ...sides.map((side) => side.value)]) yield* valueLines(each);
  } else {
    yield line({ type: 'row', ...entry });
  }
}
