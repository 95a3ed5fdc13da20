import { InputError, toFailure, type Failure } from '../core/model/errors';

export function notLoaded(): InputError {
  return new InputError('A part of Patina did not load.', 'Go online and reload the page.');
}

/** Also by what Chromium, Firefox and Safari say when a lazy import cannot be fetched. */
export function didNotLoad({ message }: Failure): boolean {
  const words = /dynamically imported module|Importing a module script|Unable to preload/;
  return words.test(message) || message === notLoaded().message;
}

/** An error as the page tells it. A script that is out of reach is no bug. */
export function failureInPage(error: unknown): Failure {
  const failure = toFailure(error);
  return didNotLoad(failure) ? toFailure(notLoaded()) : failure;
}
