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

interface NumberOption extends OptionBase {
  type: 'integer' | 'number';
  default?: number;
  min?: number;
  max?: number;
}

/** Off unless it is given. */
interface FlagOption extends OptionBase {
  type: 'flag';
}

interface ChoiceOption extends OptionBase {
  type: 'choice';
  choices: readonly string[];
  default?: string;
}

/** A `source` names an input, an output or a file; a `library` may name a library too. */
interface TextOption extends OptionBase {
  type: 'text' | 'source' | 'library';
  default?: string;
  required?: boolean;
}

export type OptionSpec = NumberOption | FlagOption | ChoiceOption | TextOption;

/** Options by the name that follows the dash. */
export type OptionSpecs = Record<string, OptionSpec>;

type ValueOf<O extends OptionSpec> = O extends FlagOption
  ? boolean
  : O extends { choices: readonly (infer Choice)[] }
    ? Choice
    : O extends NumberOption
      ? number
      : string;

type Certain = { default: unknown } | { type: 'flag' } | { required: true };

/** The values that a tool's `run` gets for these options. */
export type OptionValues<S extends OptionSpecs> = {
  [Name in keyof S]: S[Name] extends Certain ? ValueOf<S[Name]> : ValueOf<S[Name]> | undefined;
};

export function getDefault(spec: OptionSpec): string | number | boolean | undefined {
  return spec.type === 'flag' ? false : spec.default;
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
