import type { Page } from '@playwright/test';
import {
  button,
  expect,
  expectStatuses,
  globins,
  history,
  holdSteps,
  linkTo,
  macroBox,
  openLink,
  result,
  rows,
  runButton,
  runMacro,
  saved,
  test,
} from './helpers';

const FEW = globins(4);

/** Runs a function in each worker that starts from now on, ahead of the worker's own script. */
const inWorkers = (page: Page, prelude: () => void) =>
  page.context().route('**/browser.worker-*.js', async (route) => {
    try {
      const script = await (await route.fetch()).text();
      await route.fulfill({ contentType: 'text/javascript', body: `(${prelude})();${script}` });
    } catch {
      // The worker that asked is gone.
    }
  });

/** The keys in a store of the history's database. */
const keysIn = (page: Page, store: string) =>
  page.evaluate(async (name) => {
    const done = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('patina-history'));
    const keys = await done(database.transaction(name).objectStore(name).getAllKeys());
    database.close();
    return keys;
  }, store);

/** Seeded residues, which no database can compress much. */
function noise(length: number) {
  let state = length;
  const next = () => (state = (state * 48_271) % 2_147_483_647);
  return Array.from({ length }, () => 'ACDEFGHIKLMNPQRSTVWY'[next() % 20]).join('');
}

const attach = (page: Page, name: string, text: string) =>
  page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('a tab closed in mid-write leaves no half of a result, and its attachment', async ({
  page,
}) => {
  // The value is written, and the transaction is kept open before its row is marked done.
  await inWorkers(page, () => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      const request = put.call(this, value, key);
      const spin = () => (this.get('').onsuccess = spin);
      if (key === 'O2') request.addEventListener('success', () => (console.log('writing'), spin()));
      return request;
    };
  });
  await openLink(page, 'seqname | summary');
  await attach(page, 'long.fa', `>long\n${noise(150_000)}`);
  await expect(page.getByText('FASTA · 1 sequence')).toBeVisible();
  const writing = page.waitForEvent('console', (message) => message.text() === 'writing');
  await runButton(page).click();
  await writing;
  const next = await page.context().newPage();
  await page.close();

  await next.context().unrouteAll();
  await next.goto('./');
  await expectStatuses(next, ['interrupted', 'done']);
  expect(await keysIn(next, 'values')).toEqual(['I1', 'O1']);
  await expect(next.getByRole('list', { name: 'Attachments' })).toContainText('long.fa150 kB');
  await button(result(next), 'Run again').click();
  await expect(result(next)).toContainText(/long\s+150000/);
});

test('a worker that throws or vanishes fails its step alone, and is replaced', async ({ page }) => {
  const release = await holdSteps(page);
  await openLink(page, 'seg | fasta', FEW);
  await expect(page.getByText('FASTA · 4 sequences')).toBeVisible();
  const [background] = page.workers();
  const stepWorker = async (start: () => Promise<void>) => {
    const [worker] = await Promise.all([page.waitForEvent('worker'), start()]);
    await expect
      .poll(() => worker.evaluate(async () => (await navigator.locks.query()).pending.length))
      .toBe(2);
    return worker;
  };

  const first = await stepWorker(() => runButton(page).click());
  await first.evaluate(() => void setTimeout(() => reportError(new RangeError('No memory'))));
  await expectStatuses(page, ['skipped', 'failed']);
  await expect(result(page)).toContainText(/seg \(O1\) failed.*No memory/);

  const second = await stepWorker(() => button(result(page), 'Run again').click());
  for (const worker of [second, background]) await worker.evaluate(() => void setTimeout(close));
  await expect(result(page)).toContainText('ended this work without saying why');

  release();
  await button(result(page), 'Run again').click();
  await expect(result(page)).toContainText('>MYG_ESCGI');
});

test('under a full quota a step keeps its result until rows are deleted', async ({
  page,
  baseURL,
}) => {
  const session = await page.context().newCDPSession(page);
  const origin = new URL(baseURL!).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 2_000_000 });
  await openLink(page, 'seqname | seqname');
  await attach(page, 'long.fa', `>long\n${noise(600_000)}`);
  await expect(page.getByText('FASTA · 1 sequence')).toBeVisible();
  await runButton(page).click();
  await expect(rows(page).first()).toContainText('Waiting for room');
  await expect(page.locator('.banners')).toContainText('no room left');
  await expect(page.getByText(/Patina uses 1\.\d MB of the/)).toBeVisible();

  await page.getByLabel('Select O1').check();
  await button(page, 'Delete rows').click();
  await button(page, 'Dismiss').click();
  await expectStatuses(page, ['done']);
  await expect(page.locator('.banners')).toBeEmpty();
});

test('where storage is refused, all works for the visit, and the page says so', async ({
  page,
}) => {
  // As Chromium behaves when it is set to block the site's data.
  const refuse = () => {
    const denial = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    IDBFactory.prototype.open = denial;
    LockManager.prototype.request = async () => denial();
    Object.defineProperty(globalThis, 'localStorage', { get: denial });
  };
  await page.addInitScript(refuse);
  await inWorkers(page, refuse);
  await runMacro(page, 'seg, xnu | ssearch -d I1 | m8', FEW);
  await expect(page.locator('.banners')).toContainText('end with this visit');
  await expect(result(page)).toContainText(/MYG_ESCGI\s+MYG_HORSE/);

  const { path } = await saved(page, button(page, 'Export this visit'));
  await page.locator('.history input[type=file]').setInputFiles(path);
  await expect(rows(page).first()).toContainText(/O7\s*m8\s*O8/);
  await page.getByRole('link', { name: 'Libraries' }).click();
  await page.locator('.libraries input[type=file]').setInputFiles('public/examples/flavodoxins.fa');
  await button(page.getByRole('dialog'), 'Import').click();
  await expect(page.getByRole('row', { name: /^flavodoxins \d+ sequences/ })).toBeVisible();

  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  await (await asked).accept();
});

test('a history that a newer Patina has taken over is left untouched', async ({ page }) => {
  await runMacro(page, 'fasta', FEW);
  await page.evaluate(
    () =>
      new Promise((resolve) => {
        const request = indexedDB.open('patina-history', 99);
        request.onsuccess = () => resolve(request.result.close());
      }),
  );
  await runButton(page).click();
  await expect(page.getByText(/Nothing was run.*newer Patina/)).toBeVisible();

  await page.reload();
  await expect(page.locator('.banners')).toContainText('written by a newer Patina');
  await runMacro(page, 'seg | pir', FEW);
  await expect(result(page)).toContainText('>P1;MYG_ESCGI');
  expect(await keysIn(page, 'values')).toEqual(['I1', 'O1']);
});

for (const secure of [true, false]) {
  test(`two tabs share the labels, and leave each other’s steps alone, ${secure ? 'in' : 'outside'} a secure context`, async ({
    page,
    baseURL,
  }) => {
    // Under a name other than the loopback's, plain HTTP gives a page no locks.
    const address = secure ? baseURL! : 'http://plain.test/';
    await page.context().route('http://plain.test/**', async (route) => {
      const url = route.request().url().replace(address, baseURL!);
      // The tab that asked may be closed before the answer comes.
      await route
        .fetch({ url })
        .then((response) => route.fulfill({ response }))
        .catch(() => {});
    });
    const release = await holdSteps(page);
    const other = await page.context().newPage();
    await page.goto(address + linkTo('seg', FEW));
    await other.goto(address + linkTo('xnu', FEW));
    await expect(macroBox(other)).toHaveValue('xnu');
    expect(await page.evaluate(() => 'locks' in navigator)).toBe(secure);
    await Promise.all([page, other].map((tab) => runButton(tab).dispatchEvent('click')));
    await expectStatuses(page, ['running', 'running']);
    const labels = await history(other).locator('.label-link').allTextContents();
    expect(labels.sort()).toEqual(['I1', 'I2', 'O1', 'O2']);

    await other.close();
    const status = (tool: string) => rows(page).filter({ hasText: tool });
    await expect(status('xnu')).toHaveAttribute('data-status', 'interrupted');
    release();
    await expect(status('seg')).toHaveAttribute('data-status', 'done');
  });
}
