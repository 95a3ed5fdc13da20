/** From the lines that hold a record's residues to its row: letters, `-`, `.` and `*` only. */
import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import { checkPieces } from '../limits';
import { quote } from '../text';
import { fromThreeLetters } from '../../model/threeLetters';

interface Origin {
  /** The record's name, if it has one. */
  id: string;
  /** The number of the first of the lines. */
  line: number;
}

const NOT_IN_ROW = /[^A-Za-z.*-]/;

export function extractLetters(row: string): string {
  return row.replace(/[^A-Za-z]/g, '');
}

function fault(found: string, hint: string, { id, line }: Origin): InputError {
  return new InputError(`Found ${found} among the residues${id && ` of ${id}`}.`, hint, { line });
}

/** Residues come in one run, in capitals or in even blocks; the words of a sentence do not. */
export function readsAsProse(line: string): boolean {
  const words = line.match(/[A-Za-z.*-]+/g) ?? [];
  if (words.length < 2 || !/[a-z]/.test(line)) return false;
  const block = words[0]?.length ?? 0;
  const even = words.every(
    ({ length }, i) => length === block || (i === words.length - 1 && length < block),
  );
  if (even && block >= 10) return false;
  const nameAndRow = /^\s*[A-Z]?[a-z]+\s+[A-Z-]{5}[^a-z]*$/.test(line);
  return nameAndRow || words.filter(({ length }) => length < 10).length > 1;
}

/** A number that touches letters must be their position: else it may be a name, as `seq2` is. */
function checkNumbers(text: string, before: number, origin: Origin): void {
  let residues = before;
  for (const { 0: run, index } of text.matchAll(/\d+|[A-Za-z]+/g)) {
    const touches = /[A-Za-z]/.test(`${text[index - 1] ?? ''}${text[index + run.length] ?? ''}`);
    if (!/^\d/.test(run)) residues += run.length;
    else if (touches && Number(run) !== residues && Number(run) !== residues + 1) {
      const hint = 'Remove the digits. If this line is a header, start it with “>”.';
      throw fault(`digits, in ${quote(text)},`, hint, origin);
    }
  }
}

function readLine(line: string, before: number, origin: Origin, warn: Warn): string {
  // Compatibility forms are the ligatures of a PDF and full-width letters.
  const text = line.normalize('NFKC').replace(/[\u2010-\u2013\u2212]/g, '-');
  if (text.includes('>')) {
    const hint = 'If two files were joined there, start a new line before the “>”.';
    throw fault(`a header, ${quote(text.slice(text.indexOf('>')))},`, hint, origin);
  }
  if (/\d/.test(text)) {
    checkNumbers(text, before, origin);
    warn('Numbers among the residues are read as positions, and left out.');
  }
  if (readsAsProse(text)) {
    const hint = 'Remove it. If it is a header, start it with “>”.';
    throw fault(`text, ${quote(text)},`, hint, origin);
  }
  if (text.includes('?')) warn('Each “?” among the residues is read as X.');
  const row = text
    .replace(/^\s*\d+[.:)](?=\s)|[\s\d]/g, '')
    .replace(/[~_]/g, '-')
    .replaceAll('?', 'X');
  const odd = /[^A-Za-z.*-]/u.exec(row);
  if (!odd) return row;
  const hint = 'Residues are the letters A to Z, and gaps are “-” or “.”. Remove it, or write X.';
  throw fault(`“${odd[0]}”, in ${quote(line)},`, hint, origin);
}

export function readRow(text: string, origin: Origin, warn: Warn): string {
  checkPieces(text, 'words');
  const spelt = fromThreeLetters(text);
  if (spelt) {
    warn('The residues are read as three-letter codes.');
    return spelt;
  }
  const joined = text.replaceAll('\n', '');
  const greeting = /\n\n[A-Z][a-z]+\n*$/.exec(text);
  if (greeting && !/[a-z]/.test(text.slice(0, greeting.index))) {
    const line = origin.line + text.trimEnd().split('\n').length - 1;
    throw fault(`a word, ${quote(greeting[0])},`, 'Remove it.', { id: origin.id, line });
  }
  if (!NOT_IN_ROW.test(joined)) return joined;
  let before = 0;
  const rows = text.split('\n').map((line, index) => {
    const row = readLine(line, before, { id: origin.id, line: origin.line + index }, warn);
    before += extractLetters(row).length;
    return row;
  });
  return rows.join('');
}
