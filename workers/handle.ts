import { wrap, type Endpoint, type Remote } from 'comlink';
import { Cancelled } from '../src/core/model/errors';

/** A running worker, in the browser or under Node. */
export interface WorkerHandle<Api> {
  /** Rejects if the worker dies or is terminated: a bare comlink call would wait for ever. */
  call<T>(use: (api: Remote<Api>) => Promise<T>): Promise<T>;
  terminate(): void;
}

export interface RawWorker {
  endpoint: Endpoint;
  onDeath(listener: (error: Error) => void): void;
  terminate(): void;
}

export function wrapWorker<Api>(worker: RawWorker): WorkerHandle<Api> {
  const api = wrap<Api>(worker.endpoint);
  const waiting = new Set<(error: Error) => void>();
  let death: Error | undefined;
  const die = (error: Error): void => {
    death ??= error;
    for (const reject of waiting) reject(death);
    waiting.clear();
  };
  worker.onDeath(die);
  return {
    call: (use) =>
      new Promise((resolve, reject) => {
        if (death) return reject(death);
        waiting.add(reject);
        use(api)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    terminate() {
      worker.terminate();
      die(new Cancelled());
    },
  };
}
