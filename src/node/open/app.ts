import { join } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { acceptValue } from '../api/values';
import { renderDocument, ownViewers } from '../api/ownViewers';
import { KIND_NOUNS } from '../../core/model/data';
import { describeFailure, InputError, toFailure } from '../../core/model/errors';
import { fromJson } from '../../core/model/json';
import { nodeSettings } from '../settings';

const MOST_VIEWED_BYTES = 100e6;
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/**
 * Any site can make a browser send requests here, and can read the answers too if it points a name
 * of its own at this computer. So the name must be loopback's, and a sender must be this page.
 */
const ownPageOnly: MiddlewareHandler = async (context, next) => {
  const { host = '', origin } = context.req.header();
  if (!LOOPBACK.test(host) || (origin !== undefined && origin !== `http://${host}`)) {
    return context.text('The workbench answers only its own page, at localhost.', 403);
  }
  await next();
  context.header('X-Content-Type-Options', 'nosniff');
  // A browser then asks again after an update, and its service worker keeps the files.
  context.header('Cache-Control', 'no-cache');
};

async function view(context: Context): Promise<Response> {
  const viewer = ownViewers().find(({ name }) => name === context.req.param('name'));
  if (!viewer) return context.text('No plugin that patina open has loaded has this viewer.', 404);
  const sent = await context.req
    .text()
    .then(fromJson)
    .catch(() => undefined);
  const value = acceptValue(sent, viewer.name);
  if (!viewer.kinds.includes(value.kind)) {
    return context.text(`${viewer.title} does not show ${KIND_NOUNS[value.kind]}.`, 400);
  }
  // As plain text: the page puts it in a sandbox, and nothing else should run it.
  return context.text((await renderDocument(viewer, value)).text);
}

/**
 * The site of the package at `root`, the command line's settings, and the viewers of any plugins.
 * The starter libraries are packed once, where the command reads them.
 */
export function workbenchApp(root: string): Hono {
  const tooLarge = `A viewer of your own takes up to ${MOST_VIEWED_BYTES / 1e6} MB. Use it as the last step of a macro in patina run.`;
  return new Hono()
    .use(ownPageOnly)
    .get('/settings.json', (context) => {
      const viewers = ownViewers().map(({ name, title, kinds }) => ({ name, title, kinds }));
      const { offline, interproscan, addresses } = nodeSettings();
      // Nothing personal: other users of this computer can reach the port.
      return context.json({ offline, interproscan, addresses, viewers });
    })
    .post(
      '/viewers/:name',
      bodyLimit({ maxSize: MOST_VIEWED_BYTES, onError: (context) => context.text(tooLarge, 413) }),
      view,
    )
    .get('/libraries/*', serveStatic({ root: join(root, 'public') }))
    .get('*', serveStatic({ root: join(root, 'dist') }))
    .onError((error, context) =>
      context.text(describeFailure(toFailure(error)), error instanceof InputError ? 400 : 500),
    );
}
