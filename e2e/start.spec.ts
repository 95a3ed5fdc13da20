import { expect, test } from '@playwright/test';
import { preview } from 'vite';

test('the server of npm start gives the page, and the command line’s settings', async () => {
  process.env.PATINA_EMAIL = 'user@example.org';
  process.env.PATINA_OFFLINE = '1';
  const server = await preview({ preview: { port: 0 }, logLevel: 'silent' });
  const get = (path: string) => fetch(server.resolvedUrls!.local[0] + path);
  expect(await (await get('')).text()).toContain('<title>Patina</title>');
  const settings = await (await get('settings.json')).json();
  expect([settings.offline, settings.email]).toEqual([true, undefined]);
  await server.close();
  delete process.env.PATINA_EMAIL;
});
