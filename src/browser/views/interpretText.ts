/** Reads the data in a text, so that other viewers can show it. It runs in a worker. */
import { readInput } from '../../core/formats/read';
import { readCells } from '../../core/formats/records/cells';
import { FORMATS } from '../../core/formats/registry';
import type { Data, Table, Text } from '../../core/model/data';
import { InputError } from '../../core/model/errors';

export interface Interpretation {
  value: Data;
  warnings: string[];
}

const DELIMITERS = new Map([
  ['text/tab-separated-values', '\t'],
  ['text/csv', ','],
]);

/** Unlike the reader of inputs, it takes any rows for a table, even if they hold sequences, and keeps every cell as written. */
function tableIn(text: string, delimiter: string): Table | undefined {
  const [header, ...body] = readCells(text, delimiter).map(({ cells }) => cells);
  if (!header) return undefined;
  const width = body.reduce((most, cells) => Math.max(most, cells.length), header.length);
  const columns = Array.from({ length: width }, (_, i) => header[i] || `column ${i + 1}`);
  const rows = body.map((cells) => columns.map((_, i) => cells[i] ?? ''));
  return { kind: 'table', columns, rows };
}

/** The data in a text, if it is a table by its type, or is all in one format with a signature. */
export function interpretText({ text, mediaType }: Text): Interpretation | undefined {
  const delimiter = DELIMITERS.get(mediaType);
  const table = delimiter && tableIn(text, delimiter);
  if (table) return { value: table, warnings: [] };
  try {
    const { parts, formats, warnings } = readInput(text);
    // Nearly any list of words would pass for entry names or bare residues.
    const guessed = FORMATS.some(({ title, reader }) => title === formats[0] && reader?.loose);
    if (parts.length > 1 || parts[0].kind === 'text' || guessed) return undefined;
    return { value: parts[0], warnings };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function parseJson(text: string): { json: unknown } {
  try {
    return { json: JSON.parse(text) };
  } catch (error) {
    throw new InputError(
      `This is not JSON: ${(error as Error).message}.`,
      'Choose the Text viewer to see it as it is.',
    );
  }
}
