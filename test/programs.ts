import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

/** Set by `npm run test:slow`. */
export const SLOW = process.env.MODE === 'slow';

/** Runs a program, which must succeed. Gives its standard output. */
export async function output([program, ...args]: string[], options: SpawnOptions = {}) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout!),
    text(child.stderr!),
    once(child, 'close'),
  ]);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}: ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** Starts `patina open` on a free port. */
export async function openWorkbench([program, ...args]: string[], cwd?: string) {
  const child = spawn(program, [...args, '--port', '0', '--no-browser'], {
    cwd,
    env: { ...process.env, PATINA_OFFLINE: '1', PATINA_EMAIL: 'someone@example.org' },
  });
  const failed = text(child.stderr).then((reason) => Promise.reject(new Error(reason)));
  const [line] = await Promise.race([once(child.stdout, 'data'), failed]);
  return { address: String(line).trim(), stop: () => void child.kill() };
}
