import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

const FOLDER = '/lab/tools/patina/';

/** The built site on a bare static host, under a sub-path. By default, nothing may be cached. */
export async function serveSite(caching = 'no-store', built = 'dist') {
  let release = 1;
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, 'http://localhost');
    const name = pathname.slice(FOLDER.length) || 'index.html';
    const file =
      pathname.startsWith(FOLDER) && (await readFile(join(built, name)).catch(() => null));
    if (!file) return void response.writeHead(404).end();
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type, 'Cache-Control': caching });
    if (name === 'settings.json') return void response.end('{ "offline": true }');
    response.end(name === 'sw.js' ? `${file}\n// Release ${release}` : file);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    publishRelease(folder = built) {
      built = folder;
      release++;
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
