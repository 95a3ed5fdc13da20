/** Jobs on this computer. Each runs in a process of its own, from the moment that it is started. */
import { resolve } from 'node:path';
import { connectedServers, connectServersFor } from '../servers';
import { dataFolder } from '../settings';
import { findTool } from '../../core/tools/registry';
import { toAnalyses, MACRO, ownTools } from './analyses';
import type { JobControl, JobSite } from './job';
import { launch } from './launch';
import { sortFields, decodeField } from './request';
import { JobStore, noSuchJob, type StoredJob } from './store';

const POLL_MS = 500;

const store = (): JobStore => new JobStore(resolve(dataFolder(), 'local-jobs'));

function makeControl(job: StoredJob): JobControl {
  async function terminate(): Promise<void> {
    await job.markEnded({ status: 'cancelled' });
    await job.waitForExit();
  }
  return {
    id: job.id,
    analysis: job.analysis,
    pollMs: POLL_MS,
    state: () => job.state(),
    async start() {
      if (!job.isOver() && (await job.markQueued())) await launch(job);
    },
    terminate,
    remove: () => terminate().then(() => job.remove()),
    resultTypes: () => job.resultTypes(),
    stream: async (name) => (await job.result(name)).bytes,
  };
}

export function localSite(email?: string): JobSite {
  const all = toAnalyses(ownTools(false));
  const ownName = (name: string): string => findTool(name)?.name ?? name;
  return {
    analyses: () => Promise.resolve(all),
    describe: (name) => Promise.resolve(all.find((each) => each.name === ownName(name))),
    async create(analysis, fields, start) {
      const macro = fields.find(({ name }) => name === MACRO);
      if (macro) await connectServersFor(decodeField(macro));
      const { request, files } = sortFields(ownName(analysis), fields);
      request.email ??= email;
      request.folder = process.cwd();
      request.servers = connectedServers() || undefined;
      const control = makeControl(await store().create({ request, files }));
      if (start) await control.start();
      return control;
    },
  };
}

export function localJob(id: string): JobControl {
  const job = store().find(id);
  if (job) return makeControl(job);
  throw noSuchJob(id);
}

export async function localJobs(): Promise<JobControl[]> {
  return (await store().list()).map(makeControl);
}
