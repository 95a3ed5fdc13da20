import { readdirSync } from 'node:fs';
import type { Page } from '@playwright/test';
import {
  button,
  ENDLESS,
  expect,
  expectStatuses,
  globins,
  inputBox,
  linkTo,
  macroBox,
  pressRun,
  result,
  runButton,
  test,
} from './helpers';
import { serveSite } from './site';

test.use({ serviceWorkers: 'allow' });

async function type(page: Page, macro: string) {
  await macroBox(page).click();
  await expect(page.locator('.monaco-editor')).toBeVisible();
  await page.keyboard.press('Control+A');
  await page.keyboard.insertText(macro);
}

// One test, since caching the whole site is what takes the time.
test('an update waits for a running job, and then new macros run with the server stopped', async ({
  page,
}) => {
  const site = await serveSite();
  await page.clock.install();
  await page.goto(site.address);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.clock.fastForward(30_000);
  const cached = () =>
    page.evaluate(async () => (await (await caches.open('starter-structures')).keys()).length);
  await expect.poll(cached).toBe(readdirSync('public/libraries/structures/more').length);
  const session = await page.context().newCDPSession(page);
  const { errors, data } = await session.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(JSON.parse(data!)).toMatchObject({ start_url: './', scope: './', display: 'standalone' });

  await page.goto(site.address + linkTo(ENDLESS, globins(12)));
  await expect(macroBox(page)).toHaveValue(ENDLESS);
  await runButton(page).click();
  await expectStatuses(page, ['running']);

  site.publishRelease();
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await button(page, 'Update afterwards').click();
  await expect(button(page, 'Not now')).toBeVisible();
  const waiting = () => page.evaluate(async () => !!(await navigator.serviceWorker.ready).waiting);
  // The step reports more progress, and the new version is still only waiting.
  const progress = result(page).locator('.running');
  await expect(progress).not.toHaveText(await progress.innerText());
  expect(await waiting()).toBe(true);

  await Promise.all([page.waitForEvent('load'), button(result(page), 'Cancel').click()]);
  await expectStatuses(page, ['cancelled']);
  expect(await waiting()).toBe(false);

  site.stop();
  await inputBox(page).fill(globins(5));
  await type(page, 'align | upgma -bootstrap 20 | newick');
  await pressRun(page);
  await expect(result(page)).toContainText(/MYG_HORSE:\d/);

  await page.reload();
  await inputBox(page).fill('1ubiA\n1fx2A');
  await type(page, 'cif');
  await pressRun(page);
  await expect(result(page)).toContainText('2 structures');
  await page.getByRole('link', { name: 'Help', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Using Patina' })).toBeVisible();
});
