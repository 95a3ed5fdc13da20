import type { Progress } from '../../core/model/context';
import { InputError } from '../../core/model/errors';
import type { RemoteJob, RemoteResult } from '../../core/model/remote';
import { count } from '../../core/model/words';
import type { DataHost } from '../host';
import { Client, sleep } from '../http';
import { Dispatcher, STATUS_WORDS, type Submitted } from './dispatcher';
import { forgetOldJobs, sendOnce } from './sent';
import { runOnServer } from './serverJobs';
import { runWhenFirst } from './queue';

/** EBI asks for no more jobs at a time, and for none until all of these are done. */
const BATCH = 30;

/** Looks at a job that may fail in a row before it is given up. */
const MOST_ERRORS = 20;

interface Tracked {
  job: RemoteJob;
  sent: Submitted;
  errors: number;
  result?: RemoteResult;
}

async function check(dispatcher: Dispatcher, tracked: Tracked): Promise<void> {
  const { tool, id } = tracked.sent;
  const word = await dispatcher.status(tracked.sent);
  const status = STATUS_WORDS[word];
  if (status === 'done') {
    tracked.result = { tool, id, text: await dispatcher.result(tracked.sent, tracked.job.types) };
  } else if (status === 'failed' || word === 'NOT_FOUND') {
    tracked.result = { tool, id };
  } else if (status) {
    tracked.errors = 0;
  } else if (++tracked.errors === MOST_ERRORS) {
    throw new InputError(
      `EBI no longer reports the status of job ${id}.`,
      'Run the same step again. It will continue with this job, and not send it again.',
    );
  }
}

async function runAtEbi(
  host: DataHost,
  jobs: readonly RemoteJob[],
  progress: Progress,
): Promise<RemoteResult[]> {
  const email = await host.consent();
  const settings = await host.settings();
  const client = new Client('dispatcher', settings, host.pace);
  const dispatcher = new Dispatcher(client, email, settings.interproscan);
  const { byteStore } = host;
  const { pollMs } = client.pace;
  await forgetOldJobs(byteStore);
  const all: Tracked[] = [];
  const open = (): Tracked[] => all.filter(({ result }) => !result);
  const report = (activity: string): void =>
    progress((all.length - open().length) / jobs.length, activity);
  while (all.length < jobs.length) {
    const waiting = (): void => report('Waiting for your earlier jobs at EBI');
    await runWhenFirst(byteStore, pollMs, waiting, async (beat) => {
      for (const job of jobs.slice(all.length, all.length + BATCH)) {
        report('Sending to EBI');
        all.push({ job, sent: await sendOnce(host, dispatcher, job), errors: 0 });
        await beat();
      }
      for (;;) {
        for (const tracked of open()) await Promise.all([check(dispatcher, tracked), beat()]);
        const left = open();
        if (!left.length) return;
        // Progress is passed on only now and then, so it is reported throughout the wait.
        const what = left.length > 1 ? count(left.length, 'job') : `Job ${left[0].sent.id}`;
        for (let slice = 0; slice < 10; slice++) {
          report(`${what} at EBI`);
          await sleep(pollMs / 10);
        }
      }
    });
  }
  return all.map(({ result }) => result as RemoteResult);
}

/** Sends jobs away if the user has agreed, and waits for them. Results come in the jobs' order. */
export function runJobs(
  host: DataHost,
  jobs: readonly RemoteJob[],
  progress: Progress,
): Promise<RemoteResult[]> {
  return jobs.some(({ server }) => server)
    ? Promise.all(jobs.map((job) => runOnServer(host, job, progress)))
    : runAtEbi(host, jobs, progress);
}
