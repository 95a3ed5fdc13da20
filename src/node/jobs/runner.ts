/**
 * The process of one job: `node runner.js FOLDER`. The work is done on a second thread, so that the
 * first is always free to watch the limits, and to end the whole group of processes.
 */
import { isMainThread, parentPort, workerData } from 'node:worker_threads';
import type { Served } from './launch';
import { StoredJob } from './store';
import { supervise, type JobThreadData, type JobMessage } from './supervise';

if (isMainThread) {
  const job = new StoredJob(process.argv[2]);
  const script = new URL(import.meta.url);
  if (process.send) process.once('message', (served: Served) => supervise(job, script, served));
  else supervise(job, script);
} else {
  const { folder, served } = workerData as JobThreadData;
  const say = (message: JobMessage): void => parentPort?.postMessage(message);
  const { work, toEnding } = await import('./work');
  const job = new StoredJob(folder);
  const working = work(job, served, (progress) => say({ progress }));
  say({ ending: await working.catch((error: unknown) => toEnding(error, job, served)) });
}
