import { text } from 'node:stream/consumers';
import type { Analysis } from '../../core/model/analysis';
import { InputError } from '../../core/model/errors';
import { measureElapsed, getLastEvent } from '../../core/model/job';
import type { JobEvent, JobState, JobStatus, JobTimes, ResultType } from '../../core/model/job';
import { pollJob } from '../../data/remote/poll';

/** The results of every job. Side results are added under the names that their tools give them. */
export const RESULTS = {
  out: 'The result, as patina run prints it',
  log: 'The method, findings and warnings of each step',
  provenance: 'The method, options, library, citations and version of each step',
  output: 'The result with its tracks and side results, as Patina reads it',
  error: 'Why the job did not finish',
};

/** A parameter of a job, or one file of its input. */
export interface Field {
  name: string;
  value: string | Uint8Array;
  /** The name of the file that the value came from. */
  file?: string;
}

/** What differs between a job on this computer, on a server and at EBI. */
export interface JobControl {
  id: string;
  /** The name of its analysis. */
  analysis: string;
  /** The longest wait between two looks at it. */
  pollMs: number;
  state(): Promise<JobState>;
  start(): Promise<void>;
  terminate(): Promise<void>;
  remove(): Promise<void>;
  resultTypes(): Promise<ResultType[]>;
  stream(name: string): Promise<AsyncIterable<Uint8Array>>;
}

/** A place where jobs run. */
export interface JobSite {
  analyses(): Promise<Analysis[]>;
  describe(name: string): Promise<Analysis | undefined>;
  create(analysis: string, fields: readonly Field[], start: boolean): Promise<JobControl>;
}

/** One run of an analysis, after BioPerl's Bio::AnalysisI::JobI. It outlasts this process. */
export class Job {
  /** All that `attachJob` needs to find it again. */
  readonly id: string;
  readonly analysis: string;

  constructor(private readonly control: JobControl) {
    this.id = control.id;
    this.analysis = control.analysis;
  }

  /** Starts it, unless that has been done. */
  async run(): Promise<this> {
    await this.control.start();
    return this;
  }

  /** Waits until it has ended, in whatever way. */
  async wait(onEvent?: (event: JobEvent) => void): Promise<this> {
    const { status } = await pollJob(
      () => this.state(),
      this.control.pollMs,
      (state) => onEvent?.(getLastEvent(state)),
    );
    if (status !== 'created') return this;
    throw new InputError(`Job ${this.id} has not been started.`, 'Start it first.');
  }

  state(): Promise<JobState> {
    return this.control.state();
  }

  async status(): Promise<JobStatus> {
    return (await this.state()).status;
  }

  async lastEvent(): Promise<JobEvent> {
    return getLastEvent(await this.state());
  }

  /** All in milliseconds. */
  async times(): Promise<JobTimes & { elapsed?: number }> {
    const state = await this.state();
    const { created, started, ended } = state;
    return { created, started, ended, elapsed: measureElapsed(state) };
  }

  resultTypes(): Promise<ResultType[]> {
    return this.control.resultTypes();
  }

  /** A result's bytes as they come, for one that is large or is not text. */
  stream(name = 'out'): Promise<AsyncIterable<Uint8Array>> {
    return this.control.stream(name);
  }

  /** A result as text. */
  async result(name = 'out'): Promise<string> {
    return text(await this.stream(name));
  }

  /** Stops it permanently. One that has ended stays as it is. */
  async terminate(): Promise<this> {
    await this.control.terminate();
    return this;
  }

  /** Stops it, and erases its input and results. */
  remove(): Promise<void> {
    return this.control.remove();
  }
}
