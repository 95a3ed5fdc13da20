import { readFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { serveSite } from './site';

export { expect };

/** Every test also fails on an uncaught error or a breach of the content security policy. */
export const test = base.extend<object, { siteAddress: string }>({
  siteAddress: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this.
    async ({}, provide) => {
      const site = await serveSite('max-age=3600');
      await provide(site.address);
      site.stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ siteAddress }, provide) => provide(siteAddress),
  page: async ({ page }, provide) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
    page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) faults.push(message.text());
    });
    await provide(page);
    expect(faults).toEqual([]);
  },
});

export const GLOBINS = readFileSync('public/examples/globins45.fa', 'utf8');

/** The first few of the example's sequences. */
export const globins = (count: number) =>
  GLOBINS.split(/^(?=>)/m)
    .slice(0, count)
    .join('');

/** On the globins, this computes for minutes, in the pool. */
export const ENDLESS = 'bionj -bootstrap 10000 -refine spr';

export const button = (scope: Page | Locator, name: string) =>
  scope.getByRole('button', { name, exact: true });
export const inputBox = (page: Page) => page.getByRole('textbox', { name: 'Input', exact: true });
export const macroBox = (page: Page) => page.getByRole('textbox', { name: 'Macro', exact: true });
export const runButton = (page: Page) => button(page, 'Run');
export const history = (page: Page) => page.getByRole('table', { name: 'History' });
export const result = (page: Page) => page.getByRole('region', { name: 'Result', exact: true });

/** The rows of the history, newest first. Each has its status in `data-status`. */
export const rows = (page: Page) => history(page).locator('tr[data-status]');

export const statuses = (page: Page) =>
  rows(page).evaluateAll((all) => all.map((row) => row.dataset.status));

export const expectStatuses = (page: Page, expected: string[]) =>
  expect.poll(() => statuses(page)).toEqual(expected);

export const linkTo = (macro: string, input: string) =>
  `#macro=${encodeURIComponent(macro)}&input=${encodeURIComponent(input)}`;

/** Presses Run, and waits until every step that it started is done. */
export async function pressRun(page: Page) {
  const before = await rows(page).count();
  await runButton(page).click();
  await expect.poll(() => rows(page).count()).toBeGreaterThan(before);
  await expect(rows(page).first()).not.toHaveAttribute('data-status', /queued|running/);
  expect(await rows(page).first().getAttribute('data-status'), await result(page).innerText()).toBe(
    'done',
  );
}

export async function openLink(page: Page, macro: string, input = GLOBINS) {
  await page.goto(`./${linkTo(macro, input)}`);
  await expect(macroBox(page)).toHaveValue(macro);
}

/** Opens a link and runs it. Gives the panel that shows the last step's result. */
export async function runMacro(page: Page, macro: string, input = GLOBINS) {
  await openLink(page, macro, input);
  await pressRun(page);
  return result(page);
}

/** Clicks something that saves a file, and gives the file. */
export async function saved(page: Page, control: Locator) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, text: readFileSync(path, 'utf8') };
}

/** Keeps every step that starts from now on running, until the function that it gives is called. */
export async function holdSteps(page: Page) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.context().route('**/step-*.js', async (route) => {
    await released;
    // The worker that asked may be gone by now.
    await route.fallback().catch(() => {});
  });
  return release;
}

/** Checks the page, or only the part that a CSS selector picks, which takes far less time. */
export async function expectAccessible(page: Page, part = 'html', rules?: string[]) {
  // There are no frames, so axe needs no second page to gather its results in.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  if (rules) axe.withRules(rules);
  const { violations } = await axe.include(part).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((n) => n.html).join('\n')}`)).toEqual(
    [],
  );
}
