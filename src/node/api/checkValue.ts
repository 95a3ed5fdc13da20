import * as v from 'valibot';
import { SCHEMAS } from '../../core/formats/schemas';
import type { Data } from '../../core/model/data';
import { InputError } from '../../core/model/errors';

/** Tools trust their input, so a value that a program has made is checked as a JSON file's would be. */
export function checkValue(value: unknown, source: string): Data {
  const { kind } = (value ?? {}) as Data;
  const hint = 'docs/api.md describes the values.';
  if (!Object.hasOwn(SCHEMAS, kind)) {
    const kinds = Object.keys(SCHEMAS).join(', ');
    throw new InputError(`A value needs a kind, which is one of: ${kinds}.`, hint, { source });
  }
  const [issue] = v.safeParse(SCHEMAS[kind], value, { abortEarly: true }).issues ?? [];
  if (!issue) return value as Data;
  const path = ['value', v.getDotPath(issue)].filter(Boolean).join('.');
  throw new InputError(`${path} has a fault: ${issue.message.slice(0, 200)}.`, hint, { source });
}
