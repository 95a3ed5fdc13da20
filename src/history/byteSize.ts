import { writeAs, writeNatural } from '../core/formats/write';
import { InputError } from '../core/model/errors';
import { toJson } from '../core/model/json';
import type { Item } from './records';

const quiet = (): void => undefined;

function renderText({ value, presentation, naturalFormat }: Item): string {
  if (presentation?.type === 'text') return presentation.text;
  try {
    return (naturalFormat ? writeAs(naturalFormat, value, quiet) : writeNatural(value, quiet)).text;
  } catch (error) {
    // A value that its natural format refuses is still a result, and can be saved as JSON.
    if (error instanceof InputError) return toJson(value);
    throw error;
  }
}

/** The size of what a writer printed, or else of the value in its natural text form. */
export function byteSize(item: Item): number {
  return new TextEncoder().encode(renderText(item)).length;
}
