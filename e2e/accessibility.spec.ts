import {
  button,
  expect,
  expectAccessible,
  globins,
  macroBox,
  result,
  runMacro,
  test,
} from './helpers';

const SETTINGS = [
  { colorScheme: 'dark', viewport: { width: 820, height: 1100 } },
  { colorScheme: 'light', viewport: { width: 1360, height: 900 } },
] as const;

test('axe finds nothing serious, and nothing overflows, on a light laptop or a dark tablet', async ({
  page,
}) => {
  async function check(part: string) {
    for (const { colorScheme, viewport } of SETTINGS) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize(viewport);
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      // The markup is the same in both: only colours and scrolling differ.
      const rules =
        colorScheme === 'dark'
          ? ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable']
          : undefined;
      await expectAccessible(page, part, rules);
      await expect
        .poll(() => page.evaluate(() => document.documentElement.scrollWidth))
        .toBeLessThanOrEqual(viewport.width);
    }
  }
  await page.goto('./');
  await page.getByLabel('and I want').selectOption('tree');
  await check('html');

  await runMacro(page, 'align | bionj -b 2 | atv', globins(4));
  await expect(button(result(page), 'Download')).toBeVisible();
  await page.getByRole('tab', { name: 'Methods' }).click();
  await macroBox(page).click();
  await expect(page.locator('.monaco-editor')).toBeVisible();
  await button(page, 'Options of step 2').click();
  await page.getByLabel(/-bootstrap$/).fill('many');
  await button(result(page), 'Send O3 to…').click();
  await expect(page.getByRole('menu')).toBeVisible();
  await check('main');
  await page.getByRole('menuitem', { name: /^treeview / }).click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await check('dialog');

  for (const [route, heading] of [
    ['macros', 'Macros'],
    ['help&tool=bionj', 'bionj'],
    ['report', 'Report a problem'],
  ]) {
    await page.goto(`./#screen=${route}`);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(heading);
    await check('main');
  }
});
