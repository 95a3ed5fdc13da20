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
  if (changed.length) warn(`To fit the format, names got underscores: ${list(changed)}.`);
  return words;
}

/** Names for a format in which other programs find a row by its name. A repeat gets `_2`. */
export function uniqueWords(names: readonly string[], warn: Warn): string[] {
  const words = singleWords(names, warn);
  const taken = new Set(words);
  const lastNumber = new Map<string, number>();
  const unique = words.map((word) => {
    let number = (lastNumber.get(word) ?? 0) + 1;
    while (number > 1 && taken.has(`${word}_${number}`)) number++;
    lastNumber.set(word, number);
    return number > 1 ? `${word}_${number}` : word;
  });
  const changed = unique.filter((word, i) => word !== words[i]);
  if (changed.length) warn(`This format needs unique names, so repeats became ${list(changed)}.`);
  return unique;
}
