import { spawn, type ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Program } from '../programs/programs';
import { failedFor, type StoredJob } from './store';

/** The build leaves it beside the command. As a literal in the URL, it would become an asset. */
const SCRIPT = 'runner.js';

export interface JobLimits {
  /** Seconds. */
  maxTime: number;
  /** Resident MB, of the job's process and all that it starts. */
  maxMemory: number;
  /** MB of its input, scratch files and results. */
  maxDisk: number;
}

/** What a server lets its jobs do. A job without it is the user's own, and may do what they may. */
export interface Served {
  name: string;
  programs: Program[];
  libraries: string[];
  threads: number;
  limits: JobLimits;
}

/**
 * Starts a job's process, as the leader of a new group. A server's job keeps a channel to the
 * server, and ends when that closes; any other outlives the process that started it.
 */
export async function launch(job: StoredJob, served?: Served): Promise<ChildProcess | undefined> {
  const { request } = await job.record();
  const env = Object.entries(process.env).filter(([name]) => !served || !/TOKEN/.test(name));
  const script = fileURLToPath(new URL(SCRIPT, import.meta.url));
  const child = spawn(process.execPath, [script, job.folder], {
    cwd: request.folder,
    env: {
      ...Object.fromEntries(env),
      ...(request.email && { PATINA_EMAIL: request.email }),
      ...(request.servers && { PATINA_SERVER: request.servers }),
    },
    detached: true,
    windowsHide: true,
    stdio: served ? ['ignore', 'ignore', 'inherit', 'ipc'] : 'ignore',
  });
  // A failure to start shows in the missing id, and any later one in the exit.
  child.on('error', () => undefined);
  if (!child.pid) {
    const hint = `Check that ${request.folder ? `${request.folder} exists, and that ` : ''}there is enough free memory.`;
    await job.markEnded(failedFor('The job’s process could not be started.', hint));
    return undefined;
  }
  await job.markStarted(child.pid);
  if (served) child.send(served);
  else child.unref();
  return child;
}
