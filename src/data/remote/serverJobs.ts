/** The job at a server that stands behind one step of a macro. */
import type { Progress } from '../../core/model/context';
import { FailureError, InputError } from '../../core/model/errors';
import { getLastEvent } from '../../core/model/job';
import type { RemoteJob, RemoteResult } from '../../core/model/remote';
import type { DataHost } from '../host';
import type { ByteStore } from '../byteStore';
import type { ServerAccess } from '../http';
import type { Settings } from '../settings';
import { pollJob } from './poll';
import { forget, forgetOldJobs, sendOnce, sentJobs } from './sent';
import { PatinaServer } from './server';

export async function runOnServer(
  host: DataHost,
  job: RemoteJob,
  progress: Progress,
): Promise<RemoteResult> {
  const access = await host.server?.(job.server ?? '');
  if (!access)
    throw new InputError(`The server ${job.server} cannot be used from here.`, 'Nothing was sent.');
  const server = new PatinaServer(access, await host.settings(), host.pace);
  await forgetOldJobs(host.byteStore);
  progress(0, `Sending to ${job.server}`);
  const sent = await sendOnce(host, server, job);
  const ended = await pollJob(
    () => server.state(sent),
    server.client.pace.pollMs,
    (state) => {
      const { fraction = 0, message } = getLastEvent(state);
      progress(Math.min(1, Math.max(0, fraction)), `On ${job.server}: ${message}`);
    },
  );
  const text = ended.status === 'done' ? await server.result(sent, job.types) : undefined;
  // The operator may change a program or a library, so a later run gets a job of its own.
  await forget(host.byteStore, sent);
  if (text !== undefined) return { tool: sent.tool, id: sent.id, text };
  const { type = 'input', message = getLastEvent(ended).message, hint = '' } = ended.failure ?? {};
  throw new FailureError({ type, message: `On the server ${job.server}: ${message}`, hint });
}

/** Ends what a row of the history has left running at a server, as a cancelled row does. */
export async function cancelLeftJobs(
  byteStore: ByteStore,
  row: string,
  access: ServerAccess,
  settings: Settings,
): Promise<void> {
  for (const sent of await sentJobs(byteStore)) {
    if (sent.server !== access.address || sent.row !== row) continue;
    await new PatinaServer(access, settings).act('cancel', sent);
    await forget(byteStore, sent);
  }
}
