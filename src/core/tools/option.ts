import type { ValueSpec } from '../model/options';

interface OptionBase {
  /** A few words for a form's label. */
  label: string;
  /** What it does, with its unit and its trade-off. */
  help: string;
  /** Other names that a macro may use. */
  aliases?: readonly string[];
  /** Shown in a form only on request. */
  advanced?: boolean;
}

export type OptionSpec = OptionBase & ValueSpec;

/** Options by the name that follows the dash. */
export type OptionSpecs = Record<string, OptionSpec>;

/** The fault in an option that takes a regular expression, if there is one. */
export function checkPattern(option: string, pattern = ''): string | undefined {
  try {
    return void new RegExp(pattern);
  } catch {
    return `-${option} is not a valid regular expression. To match one of ( ) [ ] * + ? itself, put \\ before it.`;
  }
}

/** What an option accepts, in words: `a whole number from 1 to 100`. */
export function describeAllowed(spec: OptionSpec): string {
  switch (spec.type) {
    case 'flag':
      return 'no value, or true or false';
    case 'choice':
      return `one of ${spec.choices.join(', ')}`;
    case 'text':
      return 'text';
    case 'source':
      return 'an earlier input or output (I2, O7) or, on the command line, a file';
    case 'library':
      return 'a library, an earlier input or output (I2, O7) or, on the command line, a file';
    default: {
      const noun = spec.type === 'integer' ? 'a whole number' : 'a number';
      if (spec.min === undefined)
        return spec.max === undefined ? noun : `${noun} up to ${spec.max}`;
      return `${noun} from ${spec.min}${spec.max === undefined ? '' : ` to ${spec.max}`}`;
    }
  }
}
