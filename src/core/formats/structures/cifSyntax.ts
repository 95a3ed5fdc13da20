/** The syntax of CIF 1.1: blocks of categories, each written as a loop or as pairs. */
import { InputError } from '../../model/errors';
import { count } from '../../model/words';
import { lineAt, quote } from '../text';

/** Where each value of a row starts and ends in the text. An absent one (`?`, `.`) is empty. */
export type Cells = readonly number[];

export type CifRow = Record<string, string | undefined>;

export interface CifVisitor {
  block(name: string): void;
  /** Names are in lower case. Gives what takes the category's rows, or nothing to skip them. */
  category(name: string, fields: string[]): ((cells: Cells) => void) | undefined;
}

const [NEWLINE, SPACE, HASH, SEMICOLON, UNDERSCORE, SINGLE, DOUBLE, POINT, QUERY] = Array.from(
  '\n #;_\'".?',
  (sign) => sign.charCodeAt(0),
);

export function cifError(text: string, offset: number, message: string): InputError {
  const hint = 'The file is damaged or cut short. Copy or download it again.';
  return new InputError(message, hint, { line: lineAt(text, offset) });
}

class Tokens {
  type: 'value' | 'tag' | 'keyword' | 'end' = 'end';
  from = 0;
  to = 0;
  private at = 0;

  constructor(private readonly text: string) {}

  get word(): string {
    return this.text.slice(this.from, this.to);
  }

  next(): void {
    const { text } = this;
    let { at } = this;
    let code = text.charCodeAt(at);
    while (code <= SPACE || code === HASH) {
      at = code === HASH ? text.indexOf('\n', at) + 1 || text.length : at + 1;
      code = text.charCodeAt(at);
    }
    this.type = at < text.length ? 'value' : 'end';
    if (code === SINGLE || code === DOUBLE) return this.quoted(at, code);
    if (code === SEMICOLON && text.charCodeAt(at - 1) === NEWLINE) return this.textField(at);
    const from = (this.from = at);
    while (text.charCodeAt(at) > SPACE) at++;
    this.at = this.to = at;
    if (code === UNDERSCORE) this.type = 'tag';
    else if (at - from === 1 && (code === POINT || code === QUERY)) this.to = from;
    else if (at - from > 4 && text.charCodeAt(from + 4) === UNDERSCORE) {
      if (/^(loop_$|data_|save_|stop_$)/i.test(this.word)) this.type = 'keyword';
    }
  }

  /** A quote ends a value only where a space follows it. */
  private quoted(start: number, mark: number): void {
    const { text } = this;
    let at = start + 1;
    for (; text.charCodeAt(at) !== mark || text.charCodeAt(at + 1) > SPACE; at++) {
      if (at < text.length && text.charCodeAt(at) !== NEWLINE) continue;
      const value = quote(text.slice(start, at));
      throw cifError(text, start, `The value ${value} lacks its closing quote.`);
    }
    this.from = start + 1;
    this.to = at;
    this.at = at + 1;
  }

  private textField(start: number): void {
    const end = this.text.indexOf('\n;', start);
    if (end < 0) throw cifError(this.text, start, 'The text that starts with ; is never closed.');
    this.from = start + 1;
    this.to = end;
    this.at = end + 2;
  }
}

function splitTag(tag: string): [category: string, field: string] {
  const [category, field = ''] = tag.slice(1).toLowerCase().split('.');
  return [category, field];
}

/** Starts on `loop_`, and stops on the token after the last value. */
function readLoop(text: string, tokens: Tokens, visitor: CifVisitor): void {
  const tags: [string, string][] = [];
  for (tokens.next(); tokens.type === 'tag'; tokens.next()) tags.push(splitTag(tokens.word));
  if (!tags.length) throw cifError(text, tokens.from, 'This loop names no column.');
  const fields = tags.map(([, field]) => field);
  const take = visitor.category(tags[0][0], fields);
  const cells = new Array<number>(2 * tags.length).fill(0);
  let at = 0;
  for (; tokens.type === 'value'; tokens.next()) {
    cells[at++] = tokens.from;
    cells[at++] = tokens.to;
    if (at < cells.length) continue;
    take?.(cells);
    at = 0;
  }
  // A fault in a category that nobody reads need not cost the user the file, unless it is cut there.
  if (!at || (!take && tokens.type !== 'end')) return;
  const message = `The last row of _${tags[0][0]} has ${count(at / 2, 'value')}, not ${tags.length}.`;
  throw cifError(text, cells[0], message);
}

export function visitCif(text: string, visitor: CifVisitor): void {
  const tokens = new Tokens(text);
  const pairs = new Map<string, { fields: string[]; cells: number[] }>();
  const flush = (): void => {
    for (const [name, { fields, cells }] of pairs) visitor.category(name, fields)?.(cells);
    pairs.clear();
  };
  // Some programs write the atoms with no block around them.
  if (text.startsWith('loop_')) visitor.block('');
  for (tokens.next(); tokens.type !== 'end';) {
    const { type, word, from } = tokens;
    if (type === 'keyword' && /^loop_/i.test(word)) {
      readLoop(text, tokens, visitor);
      continue;
    }
    if (type === 'value')
      throw cifError(text, from, `The value ${quote(word || '?')} has no name.`);
    tokens.next();
    if (/^data_/i.test(word)) {
      flush();
      visitor.block(word.slice(5));
    } else if (type === 'tag') {
      if (tokens.type !== 'value') throw cifError(text, from, `${quote(word)} has no value.`);
      const [name, field] = splitTag(word);
      if (!pairs.has(name)) pairs.set(name, { fields: [], cells: [] });
      pairs.get(name)?.fields.push(field);
      pairs.get(name)?.cells.push(tokens.from, tokens.to);
      tokens.next();
    }
  }
  flush();
}

/** A row by its field names, without the values that are absent. */
export function readRow(text: string, fields: readonly string[], cells: Cells): CifRow {
  const row: CifRow = {};
  fields.forEach((field, i) => {
    if (cells[2 * i + 1] > cells[2 * i]) row[field] = text.slice(cells[2 * i], cells[2 * i + 1]);
  });
  return row;
}

/** A value as it is written: bare if it can be, `?` if there is none. */
export function cifValue(value: string | number | undefined): string {
  if (value === undefined || value === '') return '?';
  const text = String(value);
  if (/^(?![_#$;[\]]|[.?]$|(data|save|loop|stop|global)_)[^\s'"]+$/i.test(text)) return text;
  if (!/['\n]/.test(text)) return `'${text}'`;
  return /["\n]/.test(text) ? `\n;${text.replaceAll('\n;', '\n ;')}\n;\n` : `"${text}"`;
}

export type CifValues = Record<string, string | number | undefined>;

export const loopHead = (category: string, fields: readonly string[]): string =>
  `loop_\n${fields.map((field) => `_${category}.${field}\n`).join('')}`;

export function cifCategory(category: string, rows: readonly CifValues[]): string {
  if (!rows.length) return '';
  if (rows.length === 1) {
    const pairs = Object.entries(rows[0]).map(
      ([field, value]) => `_${category}.${field} ${cifValue(value)}\n`,
    );
    return `${pairs.join('')}#\n`;
  }
  const lines = rows.map((row) => `${Object.values(row).map(cifValue).join(' ')}\n`);
  return `${loopHead(category, Object.keys(rows[0]))}${lines.join('')}#\n`;
}
