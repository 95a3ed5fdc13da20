import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchFolder } from './cli';

export const isInstalled = (program: string) => spawnSync('which', [program]).status === 0;

/** Writes the descriptor of `src/node/server/fixtures/probe.cjs`, and gives its path. */
export function probeDescriptor() {
  const script = resolve('src/node/server/fixtures/probe.cjs');
  const path = join(scratchFolder(), 'probe.yaml');
  const about = { label: 'Label', help: 'Help.' };
  const descriptor = {
    version: 1,
    name: 'probe',
    title: 'Probe',
    summary: 'Behave as <b>told</b> & \u001b[31mshow it',
    description: 'For tests.',
    command: process.execPath,
    release: { arguments: [script, '--version'] },
    input: { kind: 'sequences', format: 'fasta' },
    options: {
      act: {
        ...about,
        type: 'choice',
        choices: ['echo', 'fail', 'disk', 'memory', 'hold'],
        default: 'echo',
      },
      text: { ...about, type: 'text' },
      label: { ...about, type: 'text' },
    },
    arguments: [script, '$act', '$text', '--label=$label'],
    output: { kind: 'text', format: 'text' },
  };
  writeFileSync(path, JSON.stringify(descriptor));
  return path;
}

/** Starts the built `patina serve` on a free port of loopback. */
export async function startServer(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, ['build/patina.js', 'serve', '--port', '0', ...args], {
    env: { ...process.env, PATINA_OFFLINE: '1', PATINA_HOME: scratchFolder(), ...env },
  });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const ended = once(child, 'exit');
  const [printed] = await Promise.race([once(child.stdout, 'data'), ended.then(() => [])]);
  if (!printed) throw new Error(log);
  const address = String(printed).trim();
  const headers = env.PATINA_TOKEN ? { Authorization: `Bearer ${env.PATINA_TOKEN}` } : undefined;

  async function ask(path: string, form?: Record<string, string>) {
    const body = form && new URLSearchParams(form);
    const response = await fetch(address + path, { method: form ? 'POST' : 'GET', body, headers });
    return { status: response.status, headers: response.headers, text: await response.text() };
  }
  const about = async (route: string, id: string, rest = '') =>
    (await ask(`/${id.split('-')[0]}/${route}/${id}${rest}`)).text;
  async function finish(id: string) {
    while (/QUEUED|RUNNING/.test(await about('status', id)))
      await new Promise((go) => setTimeout(go, 100));
    const status = await about('status', id);
    return { status, text: await about('result', id, status === 'FINISHED' ? '/out' : '/error') };
  }
  return {
    address,
    ask,
    about,
    finish,
    /** Runs a job to its end, and gives its result, its error, or its refusal. */
    async run(tool: string, form: Record<string, string>) {
      const { status, text } = await ask(`/${tool}/run`, form);
      return status === 200 ? finish(text) : { status, text };
    },
    kill: () => (child.kill('SIGKILL'), ended),
  };
}

/** A process that has ended and is not yet collected does not count. */
export function isLiving(pid: number) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}
