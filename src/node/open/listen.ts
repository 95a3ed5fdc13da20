import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { InputError } from '../../core/model/errors';
import { workbenchApp } from './app';

/** This module runs from `build/`. As a literal in the URL, the folder would become an asset. */
const ROOT = '..';

/** Serves the built workbench on loopback. Gives its address once it listens. */
export function serveWorkbench(port: number): Promise<string> {
  const root = fileURLToPath(new URL(ROOT, import.meta.url));
  if (!existsSync(join(root, 'dist/index.html'))) {
    throw new InputError('The workbench is not built.', 'Run: npm run build', { source: root });
  }
  return new Promise((resolve, reject) => {
    const options = { fetch: workbenchApp(root).fetch, hostname: '127.0.0.1', port };
    serve(options, (bound) => resolve(`http://localhost:${bound.port}/`)).once(
      'error',
      (error: NodeJS.ErrnoException) => {
        const reason =
          error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened: ${error.message}`;
        const hint = `If Patina is already running, open http://localhost:${port}/. Otherwise give --port, but note that the browser keeps a separate history for each port.`;
        reject(new InputError(`Port ${port} ${reason}.`, hint));
      },
    );
  });
}
