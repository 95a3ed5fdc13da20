import { InputError } from '../../model/errors';
import { ALPHABET } from '../../model/residues';

/** From `least` to `most` residues, each with its code's bit set in `accepts`. */
export interface Element {
  accepts: number;
  least: number;
  most: number;
}

export interface Chain {
  elements: Element[];
  /** Whether it must start at the N terminus, and end at the C terminus. */
  atStart: boolean;
  atEnd: boolean;
}

/** Any of the chains. There are several if an end is written as in `[G>]`: G, or the terminus. */
export type Pattern = Chain[];

const ANY = (1 << ALPHABET.indexOf('*')) - 1;
const ALSO: Record<string, string> = { B: 'DN', Z: 'EQ', J: 'IL' };

const HINT =
  'A pattern is like <M-x(2,4)-[ST]-{P}-C>: x is any residue, [ ] any of these, { } none of these, ( ) a repeat, < and > the ends.';

function toMask(letters: string): number {
  if (letters.includes('X')) return ANY;
  const meant = [...letters].flatMap((letter) => [letter, ...(ALSO[letter] ?? '')]);
  return meant.reduce((mask, letter) => mask | (1 << ALPHABET.indexOf(letter)), 0);
}

/** The chains in which the first or last element is there, and in which the terminus stands for it. */
function orTerminus(chain: Chain, end: 'atStart' | 'atEnd'): Chain[] {
  const elements = end === 'atStart' ? chain.elements.slice(1) : chain.elements.slice(0, -1);
  return [chain, { ...chain, elements, [end]: true }];
}

/** Reads PROSITE's syntax. Case, spaces, the dashes and the final full stop are optional. */
export function parsePattern(written: string): Pattern {
  const text = written.replace(/\s/g, '').replace(/\.$/, '');
  const fault = (at: number, problem: string): InputError =>
    new InputError(
      `The pattern ${problem} at position ${at + 1}: “${text.slice(at, at + 12)}”.`,
      HINT,
    );
  const atStart = text.startsWith('<');
  const atEnd = text.endsWith('>');
  const end = text.length - Number(atEnd);
  const element = /(?:([a-z])|\[(<?)([a-z]+)(>?)\]|\{([a-z]+)\})(?:\((\d+)(?:,(\d+))?\))?/iy;
  const elements: Element[] = [];
  let [orStart, orEnd] = [false, false];

  for (let at = Number(atStart); at < end; at = element.lastIndex) {
    if (text[at] === '-' && (elements.length || atStart) && (at + 1 < end || atEnd)) at++;
    if (at === end) break;
    element.lastIndex = at;
    const found = element.exec(text);
    if (!found) {
      const kind = { '[': 'list', '{': 'list', '(': 'repeat' }[text[at]];
      if (!kind) throw fault(at, 'cannot be read');
      throw fault(at, `has a ${kind} that is not closed, in the wrong place or badly written`);
    }
    const [, letter, start, listed, stop, excluded, least = '1', most = least] = found;
    if (Number(least) > Number(most))
      throw fault(at, 'has a repeat whose minimum is above its maximum');
    if ((start && elements.length) || (stop && element.lastIndex < end)) {
      throw fault(at, 'has a terminus in its middle');
    }
    const mask = toMask((letter ?? listed ?? excluded).toUpperCase());
    if (excluded && mask === ANY) throw fault(at, 'excludes every residue');
    const accepts = excluded ? ANY & ~mask : mask;
    elements.push({ accepts, least: Number(least), most: Number(most) });
    orStart ||= Boolean(start);
    orEnd ||= Boolean(stop);
  }
  if (!elements.some(({ least }) => least > 0)) {
    throw new InputError(`The pattern “${written}” does not require any residue.`, HINT);
  }
  return [{ elements, atStart, atEnd }]
    .flatMap((chain) => (orStart ? orTerminus(chain, 'atStart') : chain))
    .flatMap((chain) => (orEnd ? orTerminus(chain, 'atEnd') : chain));
}
