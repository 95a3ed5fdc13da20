/**
 * How a job stands, after BioPerl's Bio::AnalysisI. A row of the history, a job on this computer
 * and a job on a server are all told in these terms.
 */
import { describeFailure, type Failure } from './errors';

/** The statuses of a job that has been asked to run, as every row of the history has. */
export const STARTED_STATUSES = [
  'queued',
  'running',
  'done',
  'failed',
  'cancelled',
  /** A job whose output it needs did not finish. */
  'skipped',
  /** Its tab or process went away. */
  'interrupted',
] as const;

export const JOB_STATUSES = ['created', ...STARTED_STATUSES] as const;

export type JobStatus = (typeof JOB_STATUSES)[number];

/** Milliseconds since 1970. A time is absent until it has come, or where a service does not tell. */
export interface JobTimes {
  created?: number;
  started?: number;
  ended?: number;
}

export interface JobEvent {
  time?: number;
  message: string;
  /** The share of the work that is done, from 0 to 1. */
  fraction?: number;
}

export interface JobState extends JobTimes {
  status: JobStatus;
  failure?: Failure;
  /** The latest word from a job that is running. */
  progress?: JobEvent;
}

/** One of the named results of a job. */
export interface ResultType {
  name: string;
  description: string;
  mediaType: string;
  /** Without the dot. */
  extension: string;
}

export function isActive({ status }: Pick<JobState, 'status'>): boolean {
  return status === 'queued' || status === 'running';
}

/** Milliseconds that it has run: 0 before it starts, nothing if that is not known. */
export function measureElapsed(state: JobState, now = Date.now()): number | undefined {
  const { status, started, ended = isActive(state) ? now : undefined } = state;
  if (status === 'created' || status === 'queued') return 0;
  return started === undefined || ended === undefined ? undefined : ended - started;
}

const CHANGES: Record<JobStatus, string> = {
  created: 'Created.',
  queued: 'Waiting for its turn.',
  running: 'Started.',
  done: 'Finished.',
  failed: 'Failed.',
  cancelled: 'Cancelled.',
  skipped: 'Skipped, because a step that it needs did not finish.',
  interrupted: 'Interrupted.',
};

export function getLastEvent(state: JobState): JobEvent {
  const { status, progress, failure, created, started, ended } = state;
  if (status === 'running' && progress) return progress;
  const message = [CHANGES[status], failure && describeFailure(failure)].filter(Boolean).join(' ');
  return { time: ended ?? started ?? created, message };
}
