import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { InputError } from '../../core/model/errors';
import { workbenchApp } from './app';

/** This module runs from `build/`. As a literal in the URL, the folder would become an asset. */
const ROOT = '..';

/** Serves the built workbench on loopback. Gives its address once it listens. */
export async function serveWorkbench(port: number): Promise<string> {
  const root = fileURLToPath(new URL(ROOT, import.meta.url));
  if (!existsSync(join(root, 'dist/index.html'))) {
    throw new InputError('The workbench is not built.', 'Run: npm run build', { source: root });
  }
  const server = serve({ fetch: workbenchApp(root).fetch, hostname: '127.0.0.1', port });
  await once(server, 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    const reason = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened: ${message}`;
    const hint = `If Patina is already running, open http://localhost:${port}/. Otherwise give --port, but note that the browser keeps a separate history for each port.`;
    throw new InputError(`Port ${port} ${reason}.`, hint);
  });
  return `http://localhost:${(server.address() as AddressInfo).port}/`;
}
