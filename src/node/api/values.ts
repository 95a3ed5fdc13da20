import * as v from 'valibot';
import { SCHEMAS } from '../../core/formats/schemas';
import type { Data } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { upgradeValue } from '../../core/model/firstRelease';
import { mapRecordSets, separateRepeats } from '../../core/model/identity';

/**
 * Takes in a value that a program has made. Tools trust their input, so it is checked as a JSON file
 * is. A program may make several records out of one by copying it, and each then needs its own key.
 */
export function acceptValue(value: unknown, source: string): Data {
  const { kind } = (value ?? {}) as Data;
  const hint = 'docs/api.md describes the values.';
  if (!Object.hasOwn(SCHEMAS, kind)) {
    const kinds = Object.keys(SCHEMAS).join(', ');
    throw new InputError(`A value needs a kind, which is one of: ${kinds}.`, hint, { source });
  }
  const [issue] = v.safeParse(SCHEMAS[kind], value, { abortEarly: true }).issues ?? [];
  if (!issue) return mapRecordSets(upgradeValue(value as Data), separateRepeats);
  const path = ['value', v.getDotPath(issue)].filter(Boolean).join('.');
  throw new InputError(`${path} is not valid: ${issue.message.slice(0, 200)}.`, hint, { source });
}
