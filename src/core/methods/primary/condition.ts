/** Conditions on the properties of a sequence, as `filter -where` takes them. */
import type { Property } from '../../model/sequence';

const OPERATORS = ['<=', '>=', '!=', '==', '<', '>', '='] as const;

export interface Condition {
  property: string;
  operator: (typeof OPERATORS)[number];
  value: Property;
}

const CONDITION = new RegExp(`^([^<>=!]+)(${OPERATORS.join('|')})([^<>=].*)$`);

function parseCondition(text: string): Condition | undefined {
  const [, property, operator, written] = (CONDITION.exec(text) ?? []).map((part) => part.trim());
  if (!property || !written) return undefined;
  const value = Number.isFinite(Number(written)) ? Number(written) : written;
  if (typeof value === 'string' && /[<>]/.test(operator)) return undefined;
  return { property, operator: operator as Condition['operator'], value };
}

/** `pi > 7 and location = nucleus`. Nothing if any part is no condition. */
export function parseConditions(text: string): Condition[] | undefined {
  const conditions = text.split(/\sand\s/i).map(parseCondition);
  return conditions.every((condition) => condition !== undefined) ? conditions : undefined;
}

/** Words are compared in any case. */
export function holds({ operator, value }: Condition, found: Property): boolean {
  const equal = String(found).toLowerCase() === String(value).toLowerCase();
  if (operator === '!=') return !equal;
  if (equal) return operator.includes('=');
  const difference = Number(found) - Number(value);
  return operator[0] === '<' ? difference < 0 : operator[0] === '>' && difference > 0;
}
