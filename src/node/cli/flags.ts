import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';

/** Parses a flag's value. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It takes a whole number from ${least} to ${most}.`);
  };
}

export const threadsOption = (): Option =>
  new Option('--threads <n>', 'the number of threads to use')
    .argParser(wholeNumber(1, 999))
    .default(availableParallelism());

type Action = (...given: never[]) => Promise<void>;

/** Actions by name, from a module that is loaded only when one of them runs. */
export function lazyActions<Actions extends Record<keyof Actions, Action>>(
  load: () => Promise<Actions>,
): (name: keyof Actions) => (...given: unknown[]) => Promise<void> {
  return (name) =>
    async (...given) =>
      (await load())[name](...(given as never[]));
}

/** Collects the values of a flag that may be given many times. */
export const each = (value: string, before: string[] = []): string[] => [...before, value];
