/** Jobs on a server or at EBI. The id of one is its address, so nothing about it is kept here. */
import type { Analysis } from '../../core/model/analysis';
import { InputError } from '../../core/model/errors';
import { Client } from '../../data/http';
import { Dispatcher, isJobId, STATUS_WORDS, type Submitted } from '../../data/remote/dispatcher';
import { PatinaServer, serverAddress } from '../../data/remote/server';
import { nodeHost } from '../resources';
import { nodeSettings } from '../settings';
import { toAnalyses } from './analyses';
import type { JobControl, JobSite } from './job';
import { checkOnce, decodeField } from './request';
import { noSuchJob } from './store';

export const EBI = 'ebi';

/** EBI gives no list of its tools. These are the ones that `-remote` uses; any other can be named. */
const AT_EBI: Record<string, [category: string, summary: string]> = {
  ncbiblast: ['Search', 'NCBI BLAST+'],
  psiblast: ['Search', 'PSI-BLAST'],
  fasta: ['Search', 'The FASTA suite'],
  clustalo: ['Alignment', 'Clustal Omega'],
  muscle: ['Alignment', 'MUSCLE'],
  iprscan6: ['Motifs', 'InterProScan'],
};

function controlResults(
  dispatcher: Dispatcher,
  place: string,
  job: Submitted,
): Omit<JobControl, 'state' | 'start' | 'terminate' | 'remove'> {
  return {
    id: `${place}/${job.tool}/${job.id}`,
    analysis: job.tool,
    pollMs: dispatcher.client.pace.pollMs,
    resultTypes: () => dispatcher.resultTypes(job),
    stream: (name: string) => dispatcher.resultBytes(job, name),
  };
}

function serverControl(server: PatinaServer, job: Submitted): JobControl {
  return {
    ...controlResults(server, server.client.base, job),
    state: () => server.state(job),
    start: () => server.act('start', job),
    terminate: () => server.act('cancel', job),
    remove: () => server.act('remove', job),
  };
}

const unsupported = (what: string, hint: string) => (): Promise<never> =>
  Promise.reject(new InputError(`EBI offers no way to ${what}.`, hint));

function ebiControl(dispatcher: Dispatcher, job: Submitted): JobControl {
  return {
    ...controlResults(dispatcher, EBI, job),
    async state() {
      const word = await dispatcher.status(job);
      const status = STATUS_WORDS[word];
      if (status) return { status };
      if (word === 'NOT_FOUND') throw noSuchJob(job.id);
      throw dispatcher.client.down(`does not report the status of job ${job.id}`);
    },
    start: () => Promise.resolve(),
    terminate: unsupported('stop a job', 'It will end by itself.'),
    remove: unsupported('remove a job', 'EBI removes every job after seven days.'),
  };
}

const ebi = (email?: string): Dispatcher =>
  new Dispatcher(new Client('dispatcher', nodeSettings()), email);

const serverAt = (address: string, token?: string): PatinaServer =>
  new PatinaServer({ address: serverAddress(address), token }, nodeSettings());

function ebiAnalysis(name: string): Analysis {
  const [category, summary] = Object.hasOwn(AT_EBI, name) ? AT_EBI[name] : ['Other', name];
  const description = 'Runs at EMBL-EBI, under its terms of use. Each job lists its own results.';
  const supplier = 'EMBL-EBI';
  return { name, category, summary, description, supplier, parameters: [], results: [] };
}

export function ebiSite(email?: string): JobSite {
  return {
    analyses: () => Promise.resolve(Object.keys(AT_EBI).map(ebiAnalysis)),
    describe: async (name) => ({ ...ebiAnalysis(name), parameters: await ebi().parameters(name) }),
    async create(tool, fields, start) {
      if (!start) await unsupported('create a job without running it', 'Run it at once.')();
      const parameters: Record<string, string> = {};
      for (const field of fields) {
        checkOnce(Object.hasOwn(parameters, field.name), field.name);
        parameters[field.name] = decodeField(field);
      }
      const dispatcher = ebi(parameters.email ?? email ?? (await nodeHost().consent()));
      return ebiControl(dispatcher, await dispatcher.submit({ tool, parameters, types: [] }));
    },
  };
}

export function serverSite(address: string, token?: string): JobSite {
  const server = serverAt(address, token);
  async function analyses(): Promise<Analysis[]> {
    const { tools, patina } = await server.catalog();
    return toAnalyses(tools, patina);
  }
  return {
    analyses,
    describe: async (name) => (await analyses()).find((each) => each.name === name),
    async create(tool, fields, start) {
      const form = new FormData();
      for (const { name, value, file } of fields) {
        if (typeof value === 'string') form.append(name, value);
        else form.append(name, new Blob([new Uint8Array(value)]), file ?? name);
      }
      return serverControl(server, await server.send(start ? 'run' : 'create', tool, form));
    },
  };
}

/** `ebi/TOOL/JOB`, or `ADDRESS/TOOL/JOB`. */
export function remoteJob(fullId: string, token?: string): JobControl {
  const [, place, tool, id] = /^(.+)\/(\w+)\/([^/]+)$/.exec(fullId) ?? [];
  if (!place || !isJobId(id)) throw noSuchJob(fullId);
  return place === EBI
    ? ebiControl(ebi(), { tool, id })
    : serverControl(serverAt(place, token), { tool, id });
}
