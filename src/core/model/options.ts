export type OptionValue = string | number | boolean;

/** Options by their declared names. One that has no default and was not given is absent. */
export type OptionRecord = Record<string, OptionValue | undefined>;
