import type { ClientErrorStatusCode } from 'hono/utils/http-status';
import { InputError } from '../../core/model/errors';

/** A request that is turned down with a status other than 400. */
export class Refusal extends InputError {
  constructor(
    readonly status: ClientErrorStatusCode,
    message: string,
    hint: string,
  ) {
    super(message, hint);
  }
}
