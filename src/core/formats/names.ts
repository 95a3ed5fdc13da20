import type { Names } from '../model/data';
import { InputError } from '../model/errors';
import { parseSegmentName } from '../model/sequence';
import { defineWriter, type Format } from './format';
import { fromThreeLetters } from '../model/threeLetters';
import { filledLines, joinLines, quote } from './text';

/** A search of a database, which takes up its whole line. */
const QUERY = /^uniprot:/i;

function namesIn(line: string): string[] {
  const text = line.trim();
  if (text.startsWith('#')) return [];
  return QUERY.test(text) ? [text] : (text.match(/[^\s,;"]+/g) ?? []);
}

/**
 * Letters alone are residues, unless they are spelt like a family (`Globin`, `Pkinase`). So is a
 * long run of letters with a position stuck to it.
 */
function looksLikeName(word: string): boolean {
  if (QUERY.test(word)) return true;
  if (!/^[\p{L}\d][\p{L}\d_.:|/*+#@=()'-]*$/u.test(word) || !/\p{L}/u.test(word)) return false;
  if (/^\d*[a-z*.-]{20,}\d*$/i.test(word) || fromThreeLetters(word)) return false;
  return /[\d_|:]/.test(word) || /^[A-Z]+[a-z][A-Za-z-]{0,15}$/.test(word);
}

/** `EGF` or `CBS` could be a peptide, but not when it stands in a list of names. */
const mayBeName = (word: string): boolean => looksLikeName(word) || /^[a-z-]{2,9}$/i.test(word);

function sniff(head: string): boolean {
  const lines = filledLines(head).map((line) => namesIn(line.text));
  return (
    lines.some((words) => words.some(looksLikeName)) &&
    lines.every((words) => words.every(words.length > 1 ? isListed : mayBeName))
  );
}

/** Words side by side may be prose or a name with its residues, so each must clearly be a name. */
const isListed = (word: string): boolean => looksLikeName(word) && /[\d_]/.test(word);

function read(text: string): Names[] {
  const names = filledLines(text).flatMap(({ text: line, number }) =>
    namesIn(line).map((name) => {
      const { range } = parseSegmentName(name);
      if (!mayBeName(name)) {
        throw new InputError(
          `${quote(name)} is in a list of entry names, but is not an entry name.`,
          'Put a line #!PAT between names and other data.',
          { line: number },
        );
      }
      if (range && (range.first < 1 || range.last < range.first)) {
        throw new InputError(
          `${quote(name)} has an impossible range.`,
          'A segment is name/first-last, counted from 1, as in EGF_HUMAN/15-42.',
          { line: number },
        );
      }
      return name;
    }),
  );
  return [{ kind: 'names', names }];
}

/** PAT's SEQNAME and SEGMENT formats, which differ only in the range after the name. */
export const names: Format = {
  name: 'names',
  title: 'Entry names',
  extension: 'txt',
  reader: { sniff, read, loose: true },
  writer: defineWriter(['names'], (data) => joinLines(data.names)),
};
