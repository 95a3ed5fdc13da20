export interface Place {
  /** The file, label or tool that the fault is in. */
  source?: string;
  /** From 1. */
  line?: number;
  /** A tool that corrects the fault when it runs before the step that failed. */
  remedy?: string;
}

/** Something that the user can correct: the message says what was found, the hint what to try. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    message: string,
    readonly hint: string,
    readonly place: Place = {},
  ) {
    super(message);
  }
}

/** Names the file or label in front of the place of any fault. */
export function inSource<T>(source: string | undefined, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && source) {
      error.place.source = [source, error.place.source].filter(Boolean).join(', ');
    }
    throw error;
  }
}

export class Cancelled extends Error {
  override name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

/** An error as plain data, which crosses a worker boundary and goes into the history. */
export interface Failure extends Place {
  type: 'input' | 'cancelled' | 'bug';
  message: string;
  hint: string;
  stack?: string;
}

/** Carries a failure from another thread up this thread's stack. */
export class FailureError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** How V8 refuses a text of over 536 million characters, or memory that it cannot get. */
const TOO_LARGE = /^(Invalid string length|Array buffer allocation failed)/;

export function toFailure(error: unknown): Failure {
  if (error instanceof FailureError) return error.failure;
  if (error instanceof Cancelled) return { type: 'cancelled', message: error.message, hint: '' };
  if (error instanceof InputError) {
    return { type: 'input', message: error.message, hint: error.hint, ...error.place };
  }
  if (error instanceof RangeError && TOO_LARGE.test(error.message)) {
    const message = `The result is larger than this computer can hold (${error.message}).`;
    return { type: 'input', message, hint: 'Run the macro on parts of the input.' };
  }
  return {
    type: 'bug',
    message: error instanceof Error ? error.message : String(error),
    hint: 'This is a bug in Patina, not a problem with your data. Please report it.',
    stack: error instanceof Error ? error.stack : undefined,
  };
}

export function describeFailure({ source, line, message, hint }: Failure): string {
  const where = [source, line && `line ${line}`].filter(Boolean).join(', ');
  return [where && `${where}:`, message, hint].filter(Boolean).join(' ');
}

export type Outcome<T> = { value: T } | { failure: Failure };

/** Runs work on behalf of another thread, which gets a failure as data. */
export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ('failure' in outcome) throw new FailureError(outcome.failure);
  return outcome.value;
}
