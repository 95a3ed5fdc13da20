import type { Warn } from '../model/context';
import type { Data, DataOf, Kind } from '../model/data';
import { InputError } from '../model/errors';

export interface Reader {
  /** Whether text that starts like this is in the format. Gets the first lines, not the whole. */
  sniff(head: string): boolean;
  /** Has no signature: it is tried only when no other format starts at or just below the top. */
  loose?: boolean;
  /** A first line by which a loose format is known for sure, where a text has it. */
  signature?: string;
  /**
   * Gets text with `\n` line ends, and what it is called, which may be a file's name. Throws an
   * `InputError` that gives the line.
   */
  read(text: string, warn: Warn, source?: string): Data[];
}

export interface Writer<K extends Kind = Kind> {
  kinds: readonly K[];
  write(data: DataOf<K>, warn: Warn): string;
}

export interface Format {
  name: string;
  title: string;
  /** Without the dot. */
  extension: string;
  /** Absent for `text/plain`. */
  mediaType?: string;
  reader?: Reader;
  writer?: Writer;
}

export function defineWriter<K extends Kind>(
  kinds: readonly K[],
  write: (data: DataOf<K>, warn: Warn) => string,
): Writer {
  return { kinds, write };
}

/** Tries the layouts of a format in turn. If none fits, the one that got furthest names the fault. */
export function firstReading<T>(layouts: readonly (() => T)[]): T {
  let furthest: InputError | undefined;
  for (const read of layouts) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!furthest || (error.place.line ?? 0) > (furthest.place.line ?? 0)) furthest = error;
    }
  }
  throw furthest as InputError;
}
