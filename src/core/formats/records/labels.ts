import type { Warn } from '../../model/context';
import { list } from '../../model/words';

export function repeatedNames(names: readonly string[]): string[] {
  const seen = new Set<string>();
  return [...new Set(names.filter((name) => seen.size === seen.add(name).size))];
}

/** Names for a format in which a space ends the name, and `#`, `>` or `//` starts another line. */
export function singleWords(names: readonly string[], warn: Warn): string[] {
  const words = names.map((name) => name.replace(/^(?=[#%>]|\/\/|$)|\s/g, '_'));
  const changed = words.filter((word, i) => word !== names[i]);
  if (changed.length)
    warn(`This format cannot hold some names, so they were written as ${list(changed)}.`);
  return words;
}

/** A name that comes again gets `_2`, then `_3`. */
export function numberRepeats(names: readonly string[]): string[] {
  const taken = new Set(names);
  const lastNumber = new Map<string, number>();
  return names.map((name) => {
    let number = (lastNumber.get(name) ?? 0) + 1;
    while (number > 1 && taken.has(`${name}_${number}`)) number++;
    lastNumber.set(name, number);
    return number > 1 ? `${name}_${number}` : name;
  });
}

/** Names for a format in which other programs find a row by its name. */
export function uniqueWords(records: readonly { id: string }[], warn: Warn): string[] {
  const names = records.map(({ id }) => id);
  const words = singleWords(names, warn);
  const unique = numberRepeats(words);
  const changed = unique.filter((word, i) => word !== words[i]);
  if (changed.length)
    warn(`This format needs unique names, so repeated names were written as ${list(changed)}.`);
  return unique;
}

/** For a format whose names must stay as they are, so that they still match the sequences. */
export function warnOfRepeats(names: readonly string[], warn: Warn): void {
  const repeated = list(repeatedNames(names.filter(Boolean)));
  if (repeated)
    warn(`Several records are called ${repeated}, and this format cannot tell them apart.`);
}
