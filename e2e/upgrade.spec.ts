/** What the page of the first release stored, against what that page itself showed and gave. */
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { restoreStorage } from '../test/compatibility/browserStorage';
import { findLosses } from '../test/compatibility/meaning';
import { readHistory, readPage, readSavedMacros } from '../test/compatibility/pageContent';
import { doWork } from '../test/compatibility/pageWork';
import { openRelease, readFixture, scratchFolder } from '../test/compatibility/release';
import {
  button,
  expect,
  globins,
  history,
  inputBox,
  macroBox,
  result,
  runMacro,
  test,
} from './helpers';
import { serveSite } from './site';

const RECORDED = JSON.parse(readFixture('page.json.gz'));

/** New steps can use the old rows, the saved macro, the library and the server's tools. */
async function expectWorkGoesOn(page: Page) {
  await runMacro(page, 'mytree | newick', 'O1');
  await expect(result(page)).toContainText(/alpha_1:\d/);
  // The label after the last row was deleted, and is not given again.
  const last = Math.max(...Object.keys(RECORDED.history).map((label) => Number(label.slice(1))));
  await expect(button(history(page), `O${last + 1}`)).toHaveCount(0);
  await expect(button(history(page), `O${last + 4}`)).toBeVisible();

  await runMacro(page, 'summary', 'I1');
  await expect(result(page)).toContainText(/alpha_2.*raccoon, wild\s+2011\s+12\s+020/);
  await runMacro(page, 'ssearch -d lab | m8', globins(1));
  await expect(result(page)).toContainText(/MYG_ESCGI\s+MYG_MOUSE/);

  await macroBox(page).fill('core:mafft');
  await inputBox(page).fill('I2');
  await button(page, 'Run').click();
  await button(page.getByRole('dialog'), 'Do not send').click();
}

test('all that the first release kept in the browser opens whole', async ({ page, baseURL }) => {
  // The server that was added is long gone, and its port may be another's now.
  await page.context().route(
    (url) => !url.href.startsWith(baseURL!),
    (route) => route.abort(),
  );
  await page.goto('./icons/icon.svg');
  await restoreStorage(page, readFixture('browser-storage.json.gz'));
  await page.goto('./');
  expect(findLosses(RECORDED, await readPage(page))).toEqual([]);
  await expectWorkGoesOn(page);
});

test('a history that the first release exported opens whole', async ({ page }) => {
  await page.goto('./');
  const picker = page.waitForEvent('filechooser');
  await button(page, 'Import').click();
  const buffer = Buffer.from(readFixture('history-export.jsonl.gz'));
  await (await picker).setFiles({ name: 'history.jsonl', mimeType: 'text/plain', buffer });
  // To save time: each of these rows is like another that is opened, or is in that one's methods.
  const unopened = 'O1 O2 O3 O5 O6 O8 O12 O13 O16 O22 O26 O27'.split(' ');
  const expected = { ...RECORDED.history };
  for (const label of unopened) {
    const { inputs, call, bytes, time } = expected[label];
    expected[label] = { inputs, call, bytes, time };
  }
  expect(findLosses(expected, await readHistory(page, unopened))).toEqual([]);
  expect(findLosses(RECORDED.macros, await readSavedMacros(page))).toEqual([]);
});

test('the links and screens of the first release open', async ({ page }) => {
  for (const { hash, macro, input } of JSON.parse(readFixture('links.json'))) {
    await page.goto(`./${hash}`);
    await expect(macroBox(page)).toHaveValue(macro);
    await expect(inputBox(page)).toHaveValue(input);
  }
  const screens = {
    output: 'Output',
    macros: 'Macro',
    libraries: 'Libraries',
    help: 'Help',
    report: 'Report a problem',
    input: 'Input',
  };
  for (const [screen, name] of Object.entries(screens)) {
    await page.goto(`./#screen=${screen}`);
    await expect(page.getByRole('link', { name, exact: true }).first()).toHaveAttribute(
      'aria-current',
      'page',
    );
  }
});

test('work done in an old page is whole after the site is updated', async ({
  launchOptions,
  viewport,
}) => {
  const root = process.env.OLD_RELEASE;
  test.skip(!root, 'OLD_RELEASE does not name a built checkout of an earlier release');
  test.slow();
  const site = await serveSite('no-store', join(root!, 'dist'));
  const profile = scratchFolder();
  async function visit<T>(work: (page: Page) => Promise<T>) {
    const options = {
      ...launchOptions,
      viewport,
      baseURL: site.address,
      serviceWorkers: 'allow' as const,
    };
    const browser = await chromium.launchPersistentContext(profile, options);
    return work(await browser.newPage()).finally(() => browser.close());
  }

  const before = await visit(async (page) => {
    await doWork(page, site.address, openRelease(root!));
    await page.evaluate(async () => void (await navigator.serviceWorker.ready));
    return readPage(page);
  });
  site.publishRelease('dist');
  await visit(async (page) => {
    // The browser starts from its copy of the old page, which offers the new one.
    await page.goto('./');
    await Promise.all([page.waitForEvent('load'), button(page, 'Update and reload').click()]);
    const script = await page.locator('script[type=module]').getAttribute('src');
    expect(await (await page.request.get('./')).text()).toContain(script);
    expect(findLosses(before, await readPage(page))).toEqual([]);
    await expectWorkGoesOn(page);
  }).finally(site.stop);
});
