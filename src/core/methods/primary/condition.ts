/** Conditions on the metadata and properties of a sequence, as `filter -where` takes them. */
import type { Property } from '../../model/sequence';

const OPERATORS = ['<=', '>=', '!=', '==', '<', '>', '='] as const;

export interface Condition {
  field: string;
  operator: (typeof OPERATORS)[number];
  /** As typed. */
  value: string;
}

const CONDITION = new RegExp(`^([^<>=!]+)(${OPERATORS.join('|')})([^<>=].*)$`);

function parseCondition(text: string): Condition | undefined {
  const [, field, operator, value] = (CONDITION.exec(text) ?? []).map((part) => part.trim());
  if (!field || !value) return undefined;
  if (/[<>]/.test(operator) && !Number.isFinite(Number(value))) return undefined;
  return { field, operator: operator as Condition['operator'], value };
}

/** `pi > 7 and location = nucleus`. Nothing if any part is not a condition. */
export function parseConditions(text: string): Condition[] | undefined {
  const conditions = text.split(/\sand\s/i).map(parseCondition);
  return conditions.every((condition) => condition !== undefined) ? conditions : undefined;
}

/**
 * Where a field holds both `3.1` and `3.10`, they are labels rather than numbers. Gives the values
 * that equal the typed one only as numbers, if the typed one is there too.
 */
export function findOtherSpellings({ operator, value }: Condition, values: Property[]): string[] {
  if (/[<>]/.test(operator) || !values.includes(value)) return [];
  const equal = values.filter((each) => each !== value && Number(each) === Number(value));
  return [...new Set(equal.map(String))];
}

/** Words are compared in any case, and numbers by value unless `asText` is set. */
export function holds({ operator, value }: Condition, found: Property, asText = false): boolean {
  const difference = asText ? NaN : Number(found) - Number(value);
  const equal = difference === 0 || String(found).toLowerCase() === value.toLowerCase();
  if (operator === '!=') return !equal;
  if (equal) return operator.includes('=');
  return operator[0] === '<' ? difference < 0 : operator[0] === '>' && difference > 0;
}
