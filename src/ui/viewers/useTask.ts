import { useCallback, useEffect, useState } from 'react';
import type { Task, TaskName } from '../../browser/tasks/registry';
import { inBackground } from '../runner/background';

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

/** The outcome of a background task, which runs again when one of its parameters changes. */
export function useBackground<Name extends TaskName>(
  name: Name,
  ...parameters: Parameters<Task<Name>>
): Settled<Awaited<ReturnType<Task<Name>>>> {
  // eslint-disable-next-line react-hooks/exhaustive-deps, react-hooks/use-memo -- a task has a fixed number of parameters
  return useTask(useCallback(() => inBackground(name, ...parameters), [name, ...parameters]));
}
