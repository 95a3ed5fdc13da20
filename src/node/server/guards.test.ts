/** No test here listens or connects: requests go straight to the guards. */
import { Hono } from 'hono';
import { describe, expect, it } from 'vitest';
import { checkAccess, guards, type Access } from './guards';
import type { Refusal } from './refusal';

const TOKEN = 'a-long-enough-secret';
const PAGE = 'https://pages.example';
const makeAccess = (changes: Partial<Access>): Access => ({
  host: '127.0.0.1',
  hostNames: [],
  origins: [],
  ...changes,
});

function ask(changes: Partial<Access>, headers: Record<string, string>, method = 'POST') {
  const app = new Hono()
    .use(...guards(makeAccess(changes)))
    .post('/', (context) => context.text('served'))
    .onError((error, context) => context.text(error.message, (error as Refusal).status));
  return app.request('/', { method, headers: { Host: 'localhost:8642', ...headers } });
}

const fetchStatus = async (...request: Parameters<typeof ask>) => (await ask(...request)).status;

describe('starting', () => {
  it.each(['127.0.0.1', 'localhost', '::1'])('needs no token on %s', (host) => {
    expect(() => checkAccess(makeAccess({ host }))).not.toThrow();
  });

  it.each([
    { host: '0.0.0.0' },
    { host: '::' },
    { host: '' },
    { host: '192.0.2.7' },
    { host: '127.0.0.1.example' },
    { hostNames: ['jobs.example'] },
  ])('needs a token, and no short one, with %j', (changes) => {
    expect(() => checkAccess(makeAccess(changes))).toThrow('needs a token');
    expect(() => checkAccess(makeAccess({ ...changes, token: 'short' }))).toThrow('at least 16');
    expect(() => checkAccess(makeAccess({ ...changes, token: TOKEN }))).not.toThrow();
  });
});

describe('a request', () => {
  it('must name the server as it is known', async () => {
    expect(await fetchStatus({}, { Host: '[::1]:8642' })).toBe(200);
    for (const Host of ['other.example', 'localhost.other.example:8642', '192.0.2.7', '']) {
      expect(await fetchStatus({}, { Host })).toBe(403);
    }
    const open = { host: '0.0.0.0', hostNames: ['Jobs.example'] };
    expect(await fetchStatus(open, { Host: '192.0.2.7:8642' })).toBe(200);
    expect(await fetchStatus(open, { Host: 'jobs.example' })).toBe(200);
    expect(await fetchStatus(open, { Host: 'other.example' })).toBe(403);
  });

  it('may come from an allowed page only', async () => {
    expect(await fetchStatus({}, { Origin: PAGE })).toBe(403);
    for (const Origin of ['null', `${PAGE}.other.example`, 'http://pages.example']) {
      expect(await fetchStatus({ origins: [PAGE] }, { Origin })).toBe(403);
    }
    const { status, headers } = await ask({ origins: [PAGE] }, { Origin: PAGE });
    expect([status, headers.get('Access-Control-Allow-Origin')]).toEqual([200, PAGE]);
  });

  it('needs the token, except to ask whether it may send one', async () => {
    const guarded = { token: TOKEN, origins: [PAGE] };
    expect(await fetchStatus(guarded, { Authorization: `Bearer ${TOKEN}` })).toBe(200);
    expect(await fetchStatus(guarded, { Authorization: `Bearer ${TOKEN}x` })).toBe(401);
    const bare = await ask(guarded, { Origin: PAGE });
    expect([bare.status, bare.headers.get('Access-Control-Allow-Origin')]).toEqual([401, PAGE]);
    const { status, headers } = await ask(guarded, { Origin: PAGE }, 'OPTIONS');
    expect(status).toBe(204);
    expect(headers.get('Access-Control-Allow-Headers')).toContain('Authorization');
    expect(headers.get('Access-Control-Allow-Private-Network')).toBe('true');
  });
});
