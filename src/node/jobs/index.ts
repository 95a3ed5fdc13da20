/** Jobs, as the package exports them and `patina job` uses them. docs/server.md describes them. */
import type { Analysis } from '../../core/model/analysis';
import { InputError } from '../../core/model/errors';
import { STANDARD_MACROS } from '../../core/macro/standard';
import { MACRO } from './analyses';
import { Job, type Field, type JobSite } from './job';
import { localJob, localJobs, localSite } from './local';
import { EBI, ebiSite, remoteJob, serverSite } from './remote';

export type { Analysis, Parameter } from '../../core/model/analysis';
export type { JobEvent, JobState, JobStatus, JobTimes, ResultType } from '../../core/model/job';
export { connectServer } from '../servers';
export type { Field, Job };

export interface JobPlace {
  /** The address of a server, or `ebi`. Without it, this computer. */
  at?: string;
  /** The server's token. By default, `PATINA_TOKEN`. */
  token?: string;
  /** Your address for EBI, by which you agree to send it the input. By default, `PATINA_EMAIL`. */
  email?: string;
}

/** By name. `sequence` is the input; bytes are taken as a file's. */
export type JobInputs = Record<string, string | number | boolean | Uint8Array> | readonly Field[];

const findToken = ({ token }: JobPlace): string | undefined => token ?? process.env.PATINA_TOKEN;

function openSite(place: JobPlace): JobSite {
  if (!place.at) return localSite(place.email);
  return place.at === EBI ? ebiSite(place.email) : serverSite(place.at, findToken(place));
}

const isName = (analysis: string): boolean =>
  /^\w+$/.test(analysis) && !STANDARD_MACROS.some(({ name }) => name === analysis);

function toFields(inputs: JobInputs): readonly Field[] {
  if (Array.isArray(inputs)) return inputs as Field[];
  return Object.entries(inputs).map(([name, value]) => ({
    name,
    value: value instanceof Uint8Array ? value : String(value),
  }));
}

function toRequest(analysis: string, inputs: JobInputs): [string, readonly Field[]] {
  if (isName(analysis)) return [analysis.toLowerCase(), toFields(inputs)];
  return [MACRO, [{ name: MACRO, value: analysis }, ...toFields(inputs)]];
}

/** Checks and stores a job, without starting it. `analysis` is a tool's name, or a whole macro. */
export async function createJob(
  analysis: string,
  inputs: JobInputs,
  place: JobPlace = {},
): Promise<Job> {
  return new Job(await openSite(place).create(...toRequest(analysis, inputs), false));
}

/** Creates a job and starts it, without waiting for it. */
export async function runJob(
  analysis: string,
  inputs: JobInputs,
  place: JobPlace = {},
): Promise<Job> {
  return new Job(await openSite(place).create(...toRequest(analysis, inputs), true));
}

/** Finds a job again by its id, which tells where it is. Fails if it is gone. */
export async function attachJob(id: string, place: Pick<JobPlace, 'token'> = {}): Promise<Job> {
  const control = id.includes('/') ? remoteJob(id, findToken(place)) : localJob(id);
  // A local one is there, even if it is damaged and can only be removed.
  if (id.includes('/')) await control.state();
  return new Job(control);
}

/** The jobs on this computer. A server lists none: its ids are its users' secrets. */
export async function listJobs(): Promise<Job[]> {
  return (await localJobs()).map((control) => new Job(control));
}

export async function listAnalyses(place: JobPlace = {}): Promise<Analysis[]> {
  return openSite(place).analyses();
}

export async function describeAnalysis(name: string, place: JobPlace = {}): Promise<Analysis> {
  const analysis = /^\w+$/.test(name) && (await openSite(place).describe(name.toLowerCase()));
  if (analysis) return analysis;
  throw new InputError(`No analysis is called “${name}”.`, 'patina job analyses lists them.');
}
