/** Limits that keep a tab under a heap of 1 GB. docs/limits.md lists them for users. */
import { InputError } from '../model/errors';
import { count } from '../model/words';

const WAY_OUT = 'Split it into smaller files. To search in it, import it as a library.';

/** Of one input, once it is unpacked. */
export const MAX_INPUT_BYTES = 250e6;

/** Rows times columns, where a reader pads the rows itself and so a small file can ask for much. */
export const MAX_ALIGNMENT_CELLS = 400e6;

/** In a table or feature list with a line for each residue. */
export const MAX_RESIDUE_LINES = 5e6;

/** Each piece of a text costs far more memory than its bytes, so pieces are counted before reading. */
export const PIECES = {
  lines: { marks: ['\n'], most: 6e6, noun: 'line' },
  returns: { marks: ['\r'], most: 6e6, noun: 'line' },
  records: { marks: ['\n>'], most: 1e6, noun: 'record' },
  /** Where each line may be a record: lists, tables, SELEX, bare residues. */
  rows: { marks: ['\n'], most: 1e6, noun: 'row' },
  cells: { marks: ['\t', ',', ';'], most: 15e6, noun: 'cell' },
  /** In one line or record. */
  words: { marks: [' '], most: 5e6, noun: 'word' },
  nodes: { marks: ['(', ','], most: 1e6, noun: 'node' },
  brackets: { marks: ['[', '{'], most: 5e6, noun: 'JSON object' },
  tags: { marks: ['<'], most: 4e6, noun: 'XML tag' },
} as const;

export function checkPieces(text: string, piece: keyof typeof PIECES): void {
  const { marks, most, noun } = PIECES[piece];
  if (text.length <= most) return;
  let found = 0;
  for (const mark of marks) {
    for (let at = text.indexOf(mark); at >= 0 && found <= most; at = text.indexOf(mark, at + 1))
      found++;
  }
  if (found <= most) return;
  throw new InputError(
    `The input has more than ${count(most, noun)}, which is the limit.`,
    WAY_OUT,
  );
}

/** Sections, trees, alignments or files in one input. */
export const MAX_PARTS = 50_000;

export function checkParts(parts: number): void {
  if (parts <= MAX_PARTS) return;
  throw new InputError(
    `The input has ${count(parts, 'part')} (sections, trees or files); the limit is ${count(MAX_PARTS, 'part')}.`,
    'Split it, or join parts of one format into one section.',
  );
}

export function checkInputSize(bytes: number): void {
  if (bytes <= MAX_INPUT_BYTES) return;
  throw new InputError(
    `The input holds more than ${MAX_INPUT_BYTES / 1e6} MB of text, which is the limit.`,
    WAY_OUT,
  );
}

export function checkAlignmentSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_ALIGNMENT_CELLS) return;
  throw new InputError(
    `${count(rows, 'row')} of ${count(columns, 'column')} exceed the limit of ${count(MAX_ALIGNMENT_CELLS, 'cell')}.`,
    'Give fewer sequences, or leave out the inserts (the lower-case letters of A3M).',
  );
}

export function checkResidueLines(lines: number): void {
  if (lines <= MAX_RESIDUE_LINES) return;
  throw new InputError(
    `The table of residues would have ${count(lines, 'line')}; the limit is ${count(MAX_RESIDUE_LINES, 'line')}.`,
    'Choose fewer sequences with filter, or write selex or json, which keep tracks too.',
  );
}
