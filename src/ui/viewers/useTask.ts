import { useEffect, useState } from 'react';

export interface Settled<Result> {
  result?: Result;
  error?: unknown;
  done?: boolean;
  /** The result or, until it is there, the one before it: a picture need not blink while it waits. */
  latest?: Result;
}

/** The outcome of `start`, which runs again when it is another function. */
export function useTask<Result>(start: () => Promise<Result> | undefined): Settled<Result> {
  const [settled, settle] = useState<Settled<Result> & { of?: unknown }>({});
  useEffect(() => {
    let wanted = true;
    start()?.then(
      (result) => wanted && settle({ result, latest: result, done: true, of: start }),
      (error: unknown) => wanted && settle({ error, done: true, of: start }),
    );
    return () => void (wanted = false);
  }, [start]);
  return settled.of === start ? settled : { latest: settled.latest };
}
