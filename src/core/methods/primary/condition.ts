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
 * How `=` and `!=` compare a field. They use its text if it is not a column of numbers, or if it
 * has both the typed `3.1` and `3.10`. `others` are the values that equal it only as numbers.
 */
export function chooseEquality(
  { operator, value }: Condition,
  written: readonly (Property | undefined)[],
  isNumeric: boolean,
): { asText: boolean; others: string[] } {
  if (/[<>]/.test(operator)) return { asText: false, others: [] };
  const texts = [...new Set(written)].filter((each) => typeof each === 'string');
  const others = texts.filter((text) => text !== value && Number(text) === Number(value));
  return { asText: others.length > 0 && (!isNumeric || texts.includes(value)), others };
}

/** Words are compared in any case, and numbers by value unless `asText` is set. */
export function holds({ operator, value }: Condition, found: Property, asText = false): boolean {
  const difference = asText ? NaN : Number(found) - Number(value);
  const equal = difference === 0 || String(found).toLowerCase() === value.toLowerCase();
  if (operator === '!=') return !equal;
  if (equal) return operator.includes('=');
  return operator[0] === '<' ? difference < 0 : operator[0] === '>' && difference > 0;
}
