/** What the operating system tells of processes. A job's process leads a group, with all that it starts. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { readFile, stat, utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { sleep } from '../data/http';

/** A process that has not touched its file for this long is gone, whatever now has its id. */
const SILENT_MS = 60_000;

/** The fields of Linux's /proc/PID/stat after the name, which may hold anything: state, parent, group… */
function readStat(pid: number | string): string[] | undefined {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return line.slice(line.lastIndexOf(')') + 2).split(' ');
  } catch {
    return undefined;
  }
}

export function isRunning(pid: number): boolean {
  try {
    // In a container, nothing may be there to collect a process that has ended.
    return process.kill(pid, 0) && readStat(pid)?.[0] !== 'Z';
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** What a process keeps in a file that it touches now and then, to show that it lives. */
export interface Heartbeat {
  pid: number;
  host: string;
  time: number;
}

export const makeHeartbeat = (pid: number): Heartbeat => ({
  pid,
  host: hostname(),
  time: Date.now(),
});

export async function touchHeartbeat(path: string): Promise<void> {
  await utimes(path, new Date(), new Date()).catch(() => undefined);
}

/** Of another process. The folder may be shared with a machine whose processes cannot be seen. */
export async function isAlive(path: string): Promise<boolean> {
  try {
    const { pid, host } = JSON.parse(await readFile(path, 'utf8')) as Heartbeat;
    const here = host === hostname();
    if (here && (pid === process.pid || !isRunning(pid))) return false;
    const isFresh = async (): Promise<boolean> =>
      Date.now() - (await stat(path)).mtimeMs < SILENT_MS;
    if (await isFresh()) return true;
    // A computer that has just woken has not heard from any of its processes.
    if (here) await sleep(1500);
    return await isFresh();
  } catch {
    return false;
  }
}

export function killGroup(leader: number): void {
  try {
    process.kill(process.platform === 'win32' ? leader : -leader, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** The resident memory of this process and all others of its group. */
export function groupBytes(): number {
  const own = process.memoryUsage.rss();
  if (process.platform === 'win32') return own;
  if (!existsSync('/proc/self/stat')) {
    const table = execFileSync('ps', ['-A', '-o', 'pgid=,rss='], { encoding: 'utf8' });
    const rows = table.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
    return rows.reduce((sum, [group, kb]) => sum + (group === process.pid ? 1024 * kb : 0), 0);
  }
  const [GROUP, PAGES] = [2, 21];
  const pageBytes = 2 ** Math.round(Math.log2(own / Number(readStat(process.pid)?.[PAGES])));
  const stats = readdirSync('/proc').map((name) =>
    /^\d+$/.test(name) ? readStat(name) : undefined,
  );
  const members = stats.filter((fields) => Number(fields?.[GROUP]) === process.pid);
  return members.reduce((sum, fields) => sum + pageBytes * Number(fields?.[PAGES]), 0);
}
