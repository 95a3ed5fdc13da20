export type OptionValue = string | number | boolean;

/** Options by their declared names. One that has no default and was not given is absent. */
export type OptionRecord = Record<string, OptionValue | undefined>;

/** What an option of a tool, or a setting of a figure, may hold. */
export type ValueSpec =
  | { type: 'integer' | 'number'; default?: number; min?: number; max?: number }
  /** Off unless it is given. */
  | { type: 'flag' }
  | { type: 'choice'; choices: readonly string[]; default?: string }
  /** A `source` names an input, an output or a file; a `library` may name a library too. */
  | {
      type: 'text' | 'source' | 'library';
      default?: string;
      required?: boolean;
      /** The text may also name a source, which is then read in its place. */
      orSource?: boolean;
    };

type ValueOf<S> = S extends { type: 'flag' }
  ? boolean
  : S extends { choices: readonly (infer Choice)[] }
    ? Choice
    : S extends { type: 'integer' | 'number' }
      ? number
      : string;

type Certain = { default: unknown } | { type: 'flag' } | { required: true };

/** The values that a tool's `run` gets for these options. */
export type OptionValues<S extends Record<string, ValueSpec>> = {
  [Name in keyof S]: S[Name] extends Certain ? ValueOf<S[Name]> : ValueOf<S[Name]> | undefined;
};

export function getDefault(spec: ValueSpec): OptionValue | undefined {
  return spec.type === 'flag' ? false : spec.default;
}

export function isAllowed(spec: ValueSpec, value: unknown): value is OptionValue {
  if (spec.type === 'flag') return typeof value === 'boolean';
  if (spec.type === 'choice') return spec.choices.some((choice) => choice === value);
  if (spec.type !== 'integer' && spec.type !== 'number') return typeof value === 'string';
  const { min = -Infinity, max = Infinity } = spec;
  const fits = spec.type === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
  return fits && Number(value) >= min && Number(value) <= max;
}
