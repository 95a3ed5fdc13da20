/** Small tools for reading and writing lines of text. */
import { checkPieces } from './limits';

export interface Line {
  text: string;
  /** From 1. */
  number: number;
}

export function splitLines(text: string): Line[] {
  return text.split('\n').map((line, index) => ({ text: line, number: index + 1 }));
}

export function filledLines(text: string): Line[] {
  return splitLines(text).filter((line) => line.text.trim());
}

/** The number of the line, from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export function splitWords(text: string): string[] {
  checkPieces(text, 'words');
  return text.match(/\S+/g) ?? [];
}

/** The first word of a line and the rest, both trimmed. */
export function splitFirstWord(line: string): [word: string, rest: string] {
  const text = line.trim();
  const end = text.search(/\s/);
  return end < 0 ? [text, ''] : [text.slice(0, end), text.slice(end).trimStart()];
}

/** A piece of the input as a message shows it. */
export function quote(text: string): string {
  const shown = text.trim();
  return `“${shown.length > 40 ? `${shown.slice(0, 40)}…` : shown}”`;
}

/** Stricter than `Number`, which also takes blanks, hexadecimal and `Infinity`. */
export function parseNumber(word: string): number | undefined {
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word)) return undefined;
  const value = Number(word);
  return Number.isFinite(value) ? value : undefined;
}

/** At most `digits` significant digits, without the noise of binary fractions or trailing zeros. */
export function formatNumber(value: number, digits = 10): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}

/** As in GFF3: the characters that would end a field, and the per cent sign itself. */
export const percentEncode = (text: string): string =>
  text.replace(
    /[%;=&, \p{Cc}]/gu,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );

export const percentDecode = (text: string): string =>
  text.replace(/%([0-7][\dA-F])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export function chunks(text: string, size: number): string[] {
  const pieces: string[] = [];
  for (let from = 0; from < text.length; from += size) pieces.push(text.slice(from, from + size));
  return pieces;
}

export function longest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, text.length), 0);
}

/** Every line with its line end. */
export function joinLines(lines: readonly string[]): string {
  return lines.length ? `${lines.join('\n')}\n` : '';
}

const HEAD_LENGTH = 16_384;

/** What a format is told by: the start of a text, in whole lines where it has any. */
export function getHead(text: string): string {
  if (text.length <= HEAD_LENGTH) return text;
  const head = text.slice(0, HEAD_LENGTH);
  return head.slice(0, head.lastIndexOf('\n') + 1) || head;
}
