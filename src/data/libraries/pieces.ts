import { getHead } from '../../core/formats/text';
import { formatNamed } from '../../core/formats/write';
import { InputError } from '../../core/model/errors';

export type Syntax = 'fasta' | 'spreadsheet' | 'uniprot' | 'hmmer' | 'prosite';

/** Whole records of a streamed file. */
export interface Piece {
  syntax: Syntax;
  text: string;
  /** The lines of the file before this piece. */
  linesBefore: number;
}

const PIECE_SIZE = 1 << 20;
const HEAD_SIZE = 1 << 13;

/** A table is read in one piece, so that its columns are recognized once for all rows. */
const MOST_TABLE_MB = 100;

function detectSyntax(head: string): Syntax {
  if (/^(\s*[#;].*\n)*\s*>/.test(head)) return 'fasta';
  if (/^\s*HMMER3\//.test(head)) return 'hmmer';
  if (/^ID {3}\w+; (PATTERN|MATRIX|RULE)\./m.test(head)) return 'prosite';
  if (/^\s*ID {3}/.test(head)) return 'uniprot';
  if (/^\s*CC {3}/.test(head) && /PROSITE/i.test(head)) return 'prosite';
  if (formatNamed('spreadsheet').reader?.sniff(getHead(head))) return 'spreadsheet';
  const line = head.trimStart().slice(0, 50).split('\n')[0].replace(/\p{C}/gu, '·');
  const found = /^\s*<(!doctype|html)/i.test(head) ? 'is a web page' : `starts with “${line}”`;
  throw new InputError(
    line ? `This is not a library: it ${found}.` : 'This is not a library: it is empty.',
    'Import FASTA, a table of sequences, UniProt text, HMMER3 profiles or prosite.dat.',
  );
}

/** Where the last record that is surely whole ends; 0 if there is none. */
function lastBoundary(text: string, syntax: Syntax): number {
  if (syntax === 'fasta') {
    const last = text.lastIndexOf('\n>');
    return text.indexOf('>') < last ? last + 1 : 0;
  }
  const end = text.lastIndexOf('\n//\n');
  return end < 0 ? 0 : end + 4;
}

function countLines(text: string): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

async function* decoded(stream: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let afterReturn = false;
  for await (const bytes of stream) {
    const text = decoder.decode(bytes, { stream: true });
    if (!text) continue;
    yield (afterReturn && text[0] === '\n' ? text.slice(1) : text).replace(/\r\n?/g, '\n');
    afterReturn = text.endsWith('\r');
  }
  yield decoder.decode();
}

/** Cuts a file between records, into pieces of about a megabyte that a format's reader can take. */
export async function* cutPieces(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Piece> {
  let text = '';
  let syntax: Syntax | undefined;
  let linesBefore = 0;
  let due = PIECE_SIZE;
  for await (const more of decoded(stream)) {
    text += more;
    if (text.length >= HEAD_SIZE) syntax ??= detectSyntax(text.slice(0, HEAD_SIZE));
    if (syntax === 'spreadsheet' && text.length > MOST_TABLE_MB * 1e6) {
      const message = `A table of more than ${MOST_TABLE_MB} MB cannot be imported.`;
      throw new InputError(message, 'Remove some columns, or import the sequences as FASTA.');
    }
    if (!syntax || syntax === 'spreadsheet' || text.length < due) continue;
    const end = lastBoundary(text, syntax);
    // Doubling keeps a chromosome-sized record from being scanned again at every step.
    due = end ? PIECE_SIZE : 2 * text.length;
    if (!end) continue;
    const piece = text.slice(0, end);
    text = text.slice(end);
    yield { syntax, text: piece, linesBefore };
    linesBefore += countLines(piece);
  }
  syntax ??= detectSyntax(text);
  if (!text.trim()) return;
  if (syntax !== 'fasta' && syntax !== 'spreadsheet' && !text.trimEnd().endsWith('//')) {
    throw new InputError(
      'The last entry does not end in //, so the file is incomplete.',
      'Download the file again.',
      { line: linesBefore + countLines(text) + 1 },
    );
  }
  yield { syntax, text, linesBefore };
}
