/** The jobs that were sent. The same request finds its job again, after a reload or in a later command. */
import type { RemoteJob } from '../../core/model/remote';
import type { DataHost } from '../host';
import { hashName } from '../libraries/nameIndex';
import { getJson, putJson, type ByteStore } from '../byteStore';
import type { Dispatcher, Submitted } from './dispatcher';

/** EBI erases a job after seven days. */
const KEPT_MS = 6 * 86_400_000;

export interface Sent extends Submitted {
  version: 1;
  request: string;
  time: number;
  /** Its address. Absent for EBI. */
  server?: string;
  /** The row of the history that sent it. */
  row?: string;
}

const makeKey = (request: string): string => `jobs/${(hashName(request) >>> 0).toString(16)}`;

export const forget = (byteStore: ByteStore, sent: Sent): Promise<void> =>
  byteStore.remove(makeKey(sent.request));

export async function sentJobs(byteStore: ByteStore): Promise<Sent[]> {
  const found: Sent[] = [];
  for (const name of await byteStore.list('jobs')) {
    const sent = await getJson<Sent>(byteStore, `jobs/${name}`).catch(() => undefined);
    if (sent) found.push(sent);
    else await byteStore.remove(`jobs/${name}`);
  }
  return found;
}

export async function forgetOldJobs(byteStore: ByteStore): Promise<void> {
  for (const sent of await sentJobs(byteStore)) {
    if (Date.now() - sent.time > KEPT_MS) await forget(byteStore, sent);
  }
}

/** Sends a job, unless the same one is under way or has its result. */
export async function sendOnce(
  { byteStore, row }: DataHost,
  dispatcher: Dispatcher,
  job: RemoteJob,
): Promise<Sent> {
  const { tool, parameters, uploads } = job;
  const server = job.server && dispatcher.client.base;
  // A row may cancel its job at a server, so rows share none there.
  const more = server ? [uploads, row] : [];
  const request = JSON.stringify([dispatcher.client.base, tool, parameters, ...more]);
  const earlier = await getJson<Sent>(byteStore, makeKey(request));
  if (earlier?.request === request) {
    if (!['NOT_FOUND', 'FAILURE'].includes(await dispatcher.status(earlier))) return earlier;
  }
  const submitted = await dispatcher.submit(job);
  const sent: Sent = { version: 1, request, time: Date.now(), server, row, ...submitted };
  await putJson(byteStore, makeKey(request), sent);
  return sent;
}
