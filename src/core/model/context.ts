import type { Data, Kind } from './data';
import type { ReadDisk, Store } from './files';
import type { Library } from './library';
import type { PdbChain, PdbQuery } from './pdbChain';
import type { Kernel, Pool } from './pool';
import type { RemoteJob, RemoteResult } from './remote';
import type { Scatter } from './scatter';

export type Warn = (message: string) => void;

/**
 * Reports the share of the work that is done, from 0 to 1. It is cheap, and it throws `Cancelled`
 * once the step is cancelled: long loops should call it at least ten times a second.
 */
export type Progress = (fraction: number, activity?: string) => void;

/** What a long computation needs. */
export interface Work {
  progress: Progress;
  pool: Pool;
  /** Set where the step is spread over a cluster. */
  scatter?: Scatter;
}

/** What lies outside the core: the history, files, libraries and services of one host. */
export interface Resources {
  /** An earlier input or output (`I2`, `O7`), on the command line a file, a library, an entry. */
  load(name: string, warn: Warn): Promise<Data[] | undefined>;
  /** A built-in or imported library. */
  library(name: string): Promise<Library | undefined>;
  libraryNames(): Promise<string[]>;
  /**
   * Database entries, in order. A name that is not found gets a warning and is left out. An entry
   * with several forms, such as a family's alignment and profile, comes in the first one `wanted`.
   */
  entries(names: readonly string[], warn: Warn, wanted?: readonly Kind[]): Promise<Data[]>;
  /** The protein chains of the entries that RCSB finds for a query. */
  pdbChains(query: PdbQuery, warn: Warn, progress: Progress): Promise<PdbChain[]>;
  /** Runs jobs at EBI. It fails, and sends nothing, unless the user has agreed. */
  remote(jobs: readonly RemoteJob[], progress: Progress): Promise<RemoteResult[]>;
}

export interface RunContext extends Work {
  warn: Warn;
  resources: Resources;
  /** Tells the user, before the work starts, how many seconds one thread would need for it. */
  expect?: (seconds: number) => void;
  /** Under Node. */
  readDisk?: ReadDisk;
  /** Absent where files that a step makes have nowhere to go, as without `--out`. */
  store?: Store;
}

/** The same work, with its progress taking up the share `from` to `to` of the whole. */
export function phase<W extends Work>(work: W, from: number, to: number, name?: string): W {
  const progress: Progress = (fraction, activity) =>
    work.progress(from + (to - from) * fraction, activity ?? name);
  return { ...work, progress };
}

/** Runs one round of jobs over the pool. `getShare` turns the number that are done into progress. */
export async function mapJobs<Shared, Job, Result>(
  work: Work,
  kernel: Kernel<Shared, Job, Result>,
  shared: Shared,
  jobs: readonly Job[] | AsyncIterable<Job>,
  getShare = (done: number): number => done / (jobs as Job[]).length,
): Promise<Result[]> {
  const team = work.pool.open(kernel, shared);
  try {
    return await team.map(jobs, (done) => work.progress(getShare(done)));
  } finally {
    team.close();
  }
}
