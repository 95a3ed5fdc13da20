import type { Warn } from '../model/context';
import type { Data } from '../model/data';
import { InputError, inSource } from '../model/errors';
import { assignKeys } from '../model/identity';
import { count } from '../model/words';
import type { Format, Reader } from './format';
import { decode } from './input/decode';
import { refuseUnsupportedText } from './input/unsupported';
import { tidyCharacters, tidyFirstColumn, tidyMargin } from './input/tidy';
import { unpack } from './input/unpack';
import { checkInputSize, checkParts, checkPieces } from './limits';
import { FORMATS } from './registry';
import { getHead, lineAt, quote } from './text';

export interface Reading {
  /** One for each `#!PAT` section, or more where a file holds several alignments or trees. */
  parts: Data[];
  /** The titles of the formats found. */
  formats: string[];
  warnings: string[];
}

interface Found {
  format: string;
  parts: Data[];
}

type Readable = Format & { reader: Reader };

interface Detected {
  format: Readable;
  /** The offset at which it starts, which is below any title. */
  start: number;
}

const MAX_TITLE_LINES = 30;
/** A line of three words or more, set off by an empty line. */
const TITLE = /^\n*[\p{L}(]\S*( \S+){2,}\n\n+/u;
const READABLE = FORMATS.filter((format): format is Readable => format.reader !== undefined);
const FORMATS_HINT =
  'Give FASTA, plain residues, entry names, an alignment, a tree, or another format that the help lists.';

function skipBlankLines(text: string, from: number): number {
  const first = text.slice(from).search(/\S/);
  return first < 0 ? text.length : text.lastIndexOf('\n', from + first) + 1;
}

function reportTitle(title: string, { title: format }: Format, warn: Warn): void {
  const lines = title.split('\n').filter((line) => /^\s*[^\s#;]/.test(line));
  const residues = lines.find((line) => /^[\s\d]*([A-Z]{10}\s*){2}|^\s*[a-z]{30}/.test(line));
  if (residues) {
    throw new InputError(
      `Found residues, ${quote(residues)}, above the first ${format} record.`,
      'Give them a header of their own (>name), or put a line #!PAT between the two.',
      { line: lineAt(title, title.indexOf(residues)) },
    );
  }
  if (!lines.length) return;
  const left = `${count(lines.length, 'line')} above the ${format} data (${quote(lines[0])})`;
  warn(`Left out ${left}. To mix formats, put a line #!PAT between them.`);
}

const guessLooseFormat = (head: string): Readable | undefined =>
  READABLE.find(({ reader }) => reader.loose && reader.sniff(head));

function detect(text: string, warn: Warn): Detected {
  const top = skipBlankLines(text, 0);
  for (let start = top, tried = 0; start < text.length && tried <= MAX_TITLE_LINES; tried++) {
    const head = getHead(text.slice(start));
    const format = READABLE.find(({ reader }) =>
      reader.loose ? reader.signature && head.startsWith(reader.signature) : reader.sniff(head),
    );
    if (format) {
      reportTitle(text.slice(0, start), format, warn);
      return { format, start };
    }
    if (start === top) refuseUnsupportedText(head);
    start = skipBlankLines(text, text.indexOf('\n', start) + 1 || text.length);
  }
  const head = getHead(text.slice(top));
  const format = guessLooseFormat(head);
  if (format) return { format, start: top };
  throw new InputError(
    `The text that starts with ${quote(head.split('\n')[0])} is not in a format that Patina knows.`,
    FORMATS_HINT,
    { line: lineAt(text, top) },
  );
}

/** Reads a piece of a text, and moves the line of any fault from the piece to the whole. */
function within<T>(text: string, offset: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && error.place.line)
      error.place.line += lineAt(text, offset) - 1;
    throw error;
  }
}

function readFrom(text: string, { format, start }: Detected, warn: Warn, file?: string): Found {
  if (format.reader.loose) checkPieces(text, 'rows');
  const parts = within(text, start, () => format.reader.read(text.slice(start), warn, file));
  return { format: format.title, parts };
}

/** A loose format has no signature to tell its start, so a title is tried only where all else fails. */
function readBelowTitle(text: string, warn: Warn): Found | undefined {
  const [title] = TITLE.exec(getHead(text)) ?? [];
  const format = title && guessLooseFormat(getHead(text.slice(title.length)));
  if (!title || !format) return undefined;
  reportTitle(title, format, warn);
  return readFrom(text, { format, start: title.length }, warn);
}

function readSection(section: string, warn: Warn, file?: string): Found {
  const text = tidyFirstColumn(tidyMargin(section));
  let detected: Detected | undefined;
  try {
    detected = detect(text, warn);
    return readFrom(text, detected, warn, file);
  } catch (error) {
    const unsure = error instanceof InputError && (!detected || detected.format.reader.loose);
    const found = unsure && readBelowTitle(text, warn);
    if (found) return found;
    throw error;
  }
}

function readText(raw: string, warn: Warn, file?: string): Found[] {
  for (const piece of ['lines', 'returns', 'cells'] as const) checkPieces(raw, piece);
  const text = tidyCharacters(raw);
  checkPieces(text, 'records');
  let offset = 0;
  // The separators stay among the pieces, at the odd places, so that the offsets add up.
  const pieces = text.split(/^([ \t]*#!PAT[ \t]*)$/im);
  checkParts(Math.ceil(pieces.length / 2));
  return pieces.flatMap((piece, index) => {
    const start = offset;
    offset += piece.length;
    return index % 2 || !/\S/.test(piece)
      ? []
      : within(text, start, () => readSection(piece, warn, file));
  });
}

function readBytes(input: Uint8Array, warn: Warn, file?: string): Found[] {
  return unpack(input, warn).flatMap(({ path, bytes }) => {
    const warnOfFile: Warn = (message) => warn(path ? `${path}: ${message}` : message);
    const found = inSource(path, () =>
      readText(decode(bytes, warnOfFile), warnOfFile, path ?? file),
    );
    if (path && !found.length) warnOfFile('The file is empty.');
    return found;
  });
}

/** Reads text or a file's bytes, in whatever format the content shows. `source` names it in errors. */
export function readInput(input: string | Uint8Array, source?: string): Reading {
  const warnings = new Set<string>();
  const warn: Warn = (message) => void warnings.add(message);
  return inSource(source, () => {
    checkInputSize(input.length);
    const found =
      typeof input === 'string' ? readText(input, warn, source) : readBytes(input, warn, source);
    const parts = found.flatMap((section) => section.parts).map(assignKeys);
    if (!parts.length) throw new InputError('The input holds no data.', FORMATS_HINT);
    checkParts(parts.length);
    const formats = [...new Set(found.map((section) => section.format))];
    return { parts, formats, warnings: [...warnings] };
  });
}
