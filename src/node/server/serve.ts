/** `patina serve`. It needs no orderly end: whatever stops it, the next one takes up its jobs. */
import { once } from 'node:events';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { createAdaptorServer } from '@hono/node-server';
import * as v from 'valibot';
import { ownTools } from '../jobs/analyses';
import type { JobLimits, Served } from '../jobs/launch';
import { touchHeartbeat, isAlive, makeHeartbeat } from '../processes';
import { JobStore } from '../jobs/store';
import { InputError } from '../../core/model/errors';
import { serverToolName } from '../../core/model/remote';
import { VERSION } from '../../core/model/version';
import { list } from '../../core/model/words';
import { addPrograms, describeProgram, findPrograms } from '../programs/programs';
import { findManifest } from '../../data/libraries/catalog';
import { STARTERS } from '../../data/libraries/starters';
import { nodeHost } from '../resources';
import { dataFolder } from '../settings';
import { CATALOG_VERSION, NAME, type Catalog } from '../../core/tools/server/catalog';
import { createApp } from './app';
import { checkAccess, inAddress, type Access } from './guards';
import { HOUR_MS, JobQueue, type QueueLimits } from './queue';

export interface ServeFlags extends JobLimits, QueueLimits {
  name: string;
  host: string;
  port: number;
  allowHost?: string[];
  allowOrigin?: string[];
  wrap?: string[];
  library?: string[];
  store?: string;
  threads: number;
  /** MB of one request. */
  maxSize: number;
}

const ROUND_MS = 10_000;

/** Two servers on one folder would each take the other's jobs for interrupted. */
async function claim(folder: string): Promise<string> {
  const path = join(folder, 'server.json');
  const refuse = (message: string): InputError =>
    new InputError(message, 'Give --store another folder.', { source: folder });
  if (await isAlive(path)) throw refuse('Another server keeps its jobs here.');
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await rm(path, { force: true });
    await writeFile(path, JSON.stringify(makeHeartbeat(process.pid)), { flag: 'wx' });
  } catch (error) {
    throw refuse(`The folder cannot be written: ${(error as Error).message}.`);
  }
  return path;
}

async function loadServed(flags: ServeFlags): Promise<Served> {
  const { name, threads, maxTime, maxMemory, maxDisk } = flags;
  const [issue] = v.safeParse(NAME, name).issues ?? [];
  if (issue) throw new InputError(`A server cannot be called “${name}”.`, `${issue.message}.`);
  const libraries = (flags.library ?? []).map((library) => library.toLowerCase());
  for (const library of libraries) {
    if (await findManifest(nodeHost().byteStore, library)) continue;
    throw new InputError(`No library ${library} has been imported.`, 'See patina library.');
  }
  const limits = { maxTime, maxMemory, maxDisk };
  return { name, programs: findPrograms(flags.wrap ?? []), libraries, threads, limits };
}

function buildCatalog({ name, programs, libraries }: Served, mostBytes: number): Catalog {
  const own = ownTools(true).filter((tool) => !programs.some((each) => each.name === tool.name));
  return {
    version: CATALOG_VERSION,
    name,
    patina: VERSION,
    mostBytes,
    libraries: [...new Set([...Object.keys(STARTERS), ...libraries])],
    tools: [...programs.map(describeProgram), ...own],
  };
}

export async function serve(flags: ServeFlags, log: (line: string) => void): Promise<string> {
  const { host, allowHost: hostNames = [], allowOrigin: origins = [] } = flags;
  const access: Access = { host, token: process.env.PATINA_TOKEN || undefined, hostNames, origins };
  checkAccess(access);
  const served = await loadServed(flags);
  const store = new JobStore(resolve(flags.store ?? join(dataFolder(), 'server-jobs')));
  const claimed = await claim(store.root);
  // Here they are only checked against; each job's process adds them again, to run them.
  addPrograms(served.name, served.programs, { folder: store.root, threads: served.threads });

  const keptMs = flags.expiry * HOUR_MS;
  const queue = new JobQueue(store, served, flags, log);
  const round = (): Promise<unknown> => Promise.all([touchHeartbeat(claimed), queue.expire()]);
  setInterval(() => void round(), Math.max(100, Math.min(ROUND_MS, keptMs / 4))).unref();
  await queue.recover();
  await queue.expire();

  const app = createApp(buildCatalog(served, 1e6 * flags.maxSize), queue, access, log);
  const server = createAdaptorServer({ fetch: app.fetch }).listen(flags.port, host);
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const message = `The server cannot listen on ${host}, port ${flags.port} (${error.code}).`;
    throw new InputError(message, 'Choose another --port or --host.');
  });
  queue.advance();

  const wrapped = served.programs.map(
    ({ name, installed }) => `${serverToolName(served.name, name)} (${installed})`,
  );
  log(`Jobs are kept in ${store.root}.`);
  log(
    wrapped.length ? `Wrapped programs: ${list(wrapped, 'and', 100)}.` : 'No program is wrapped.',
  );
  if (origins.length) log(`Pages of ${list(origins)} may use the server.`);
  else log('No web page may use the server. To allow one, give --allow-origin.');
  return `http://${inAddress(host)}:${(server.address() as AddressInfo).port}`;
}
