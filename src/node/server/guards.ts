/** Who may talk to the server. */
import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import { InputError } from '../../core/model/errors';
import { isLoopback } from '../../data/http';
import { Refusal } from './refusal';

const LEAST_TOKEN_CHARACTERS = 16;

export interface Access {
  /** The address that it listens on. */
  host: string;
  token?: string;
  /** Other names that it is reached by, as through a proxy. */
  hostNames: readonly string[];
  /** The pages that may use it, as `https://example.org`. */
  origins: readonly string[];
}

export const inAddress = (host: string): string => (isIP(host) === 6 ? `[${host}]` : host);

/** Refuses to start a server that others could reach without a token. */
export function checkAccess({ host, token, hostNames }: Access): void {
  const hint = 'Set PATINA_TOKEN to a secret, such as `openssl rand -hex 24` prints.';
  if (token && (token.length < LEAST_TOKEN_CHARACTERS || !/^[!-~]+$/.test(token))) {
    const needed = `at least ${LEAST_TOKEN_CHARACTERS} letters, digits or symbols, without spaces`;
    throw new InputError(`A token must have ${needed}.`, hint);
  }
  const open = [inAddress(host), ...hostNames].find((name) => !isLoopback(name));
  if (open !== undefined && !token) {
    throw new InputError(`A server that others reach at “${open}” needs a token.`, hint);
  }
}

/** A web page can point a name of its own at this computer, but not a numeric address. */
function checkHost({ host, hostNames }: Access): MiddlewareHandler {
  const isPublic = !isLoopback(inAddress(host));
  const names = [...hostNames, ...(isPublic ? [host, hostname()] : [])].map((name) =>
    name.toLowerCase(),
  );
  return (context, next) => {
    const asked = (context.req.header('Host') ?? '').toLowerCase().replace(/:\d+$/, '');
    const isNumeric = isIP(asked.replace(/^\[(.*)\]$/, '$1')) > 0;
    if (isLoopback(asked) || names.includes(asked) || (isPublic && isNumeric)) return next();
    const hint = 'Use the address that it printed, or start it with --allow-host NAME.';
    throw new Refusal(403, 'This server does not accept that host name.', hint);
  };
}

/** A browser posts a form from any page without asking first, so CORS alone would not stop a job. */
function checkOrigin({ origins }: Access): MiddlewareHandler {
  return (context, next) => {
    const origin = context.req.header('Origin');
    if (origin === undefined) return next();
    if (!origins.includes(origin)) {
      const hint = 'Start the server with --allow-origin and the page’s address.';
      throw new Refusal(403, 'This page may not use the server.', hint);
    }
    // Chromium asks for this before a public page reaches a private address.
    context.header('Access-Control-Allow-Private-Network', 'true');
    return next();
  };
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

function checkToken({ token }: Access): MiddlewareHandler {
  return (context, next) => {
    const shown = /^Bearer +(.*)/i.exec(context.req.header('Authorization') ?? '')?.[1] ?? '';
    if (!token || timingSafeEqual(digest(shown), digest(token))) return next();
    context.header('WWW-Authenticate', 'Bearer');
    const hint = 'Ask its operator for it. Patina’s command line takes it from PATINA_TOKEN.';
    throw new Refusal(401, shown ? 'The token is wrong.' : 'This server needs a token.', hint);
  };
}

export function guards(access: Access): MiddlewareHandler[] {
  const shared = cors({
    origin: [...access.origins],
    allowMethods: ['GET', 'POST'],
    allowHeaders: ['Authorization', 'Content-Type'],
    exposeHeaders: ['Retry-After', 'Content-Disposition'],
    maxAge: 600,
  });
  return [checkHost(access), checkOrigin(access), shared, checkToken(access)];
}
