import { readInput } from '../../core/formats/read';
import { formatsFor, writeAs, writeNatural } from '../../core/formats/write';
import { KIND_NOUNS, type Data } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { exposeValue, upgradeValue } from '../../core/model/firstRelease';

export interface ReadResult {
  /** One for each `#!PAT` section, or more where a file holds several alignments or trees. */
  parts: Data[];
  warnings: string[];
}

export interface WriteResult {
  text: string;
  /** What the format could not hold. */
  warnings: string[];
}

/** Reads text, or the bytes of a file, in whatever format the content shows. */
export function read(content: string | Uint8Array): ReadResult {
  const { parts, warnings } = readInput(content);
  return { parts: parts.map(exposeValue), warnings };
}

/** Writes a value in a format, or else in the usual one for its kind. */
export function write(given: Data, format?: string): WriteResult {
  const value = upgradeValue(given);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  if (format === undefined) return { text: writeNatural(value, warn).text, warnings };
  const formats = formatsFor(value.kind).map(({ name }) => name);
  if (formats.includes(format)) return { text: writeAs(format, value, warn).text, warnings };
  throw new InputError(
    `“${format}” is not a format for ${KIND_NOUNS[value.kind]}.`,
    `Use one of: ${formats.join(', ')}.`,
  );
}
