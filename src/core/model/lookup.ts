/** Where an option picks one record by its name, or by its number from 1. */
import type { Warn } from './context';
import { InputError } from './errors';
import { count, list } from './words';

/** Gives -1 if there is no such record. A name counts before a number. */
export function findByName(names: readonly string[], text: string): number {
  if (names.includes(text)) return names.indexOf(text);
  return Number(text) - 1 in names ? Number(text) - 1 : -1;
}

/** The same for what a user typed after `option`: it must exist, and should be unique. */
export function requireByName(
  names: readonly string[],
  text: string,
  option: string,
  warn: Warn,
): number {
  const index = findByName(names, text);
  if (index < 0) {
    throw new InputError(
      `None of the ${count(names.length, 'sequence')} has the name or number “${text}”.`,
      `Give ${option} a number or one of these names: ${list(names, 'or', 5)}.`,
    );
  }
  if (names.lastIndexOf(text) > index) {
    warn(
      `Several sequences are called “${text}”, and ${option} takes the first of them (number ${index + 1}). To choose another, give its number.`,
    );
  }
  return index;
}

/** A text by which `findByName` finds this record and no other, also as an item of a list. */
export function referTo(names: readonly string[], index: number, reserved = ''): string {
  const name = names[index];
  const unique = names.indexOf(name) === names.lastIndexOf(name);
  if (unique && name && name !== reserved && !/^\s|[,;]|\s$/.test(name)) return name;
  let number = String(index + 1);
  while (names.includes(number)) number = `0${number}`;
  return number;
}
