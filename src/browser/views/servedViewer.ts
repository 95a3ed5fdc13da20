import type { Data } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { toJson } from '../../core/model/json';

/** The document that a viewer of `patina open` makes of a value. */
export async function requestDocument(address: string, value: Data): Promise<string> {
  const response = await fetch(address, { method: 'POST', body: toJson(value) }).catch(() => {
    throw new InputError(
      'patina open does not answer.',
      'Start it again, with the same --plugin option.',
    );
  });
  const text = await response.text();
  if (response.ok) return text;
  throw new InputError(text, 'The other viewers still show this result.');
}
