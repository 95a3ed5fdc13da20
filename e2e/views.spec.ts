/** A view stays with its result, downloads match it, and viewers share one selection. */
import type { Page } from '@playwright/test';
import { button, expect, expectAccessible, result, runMacro, saved, test } from './helpers';

const TREE = '((A:1,B:1)98:3,(C:1,D:2)95:4,E:6);';
const SAMPLES = `id,sequence,ph,plate
hba,VLSPADKTNVKAAWGKVGAHAGEYGAEALERMFLSF,3.10,007
hbb,VHLTPEEKSAVTALWGKVNVDEVGGEALGRLLVVY,3.9,012
hba,VLSAADKTNVKAAWSKVGGHAGEYGAEALERMFLGF,2.50,003
myg,GLSDGEWQLVLNVWGKVEADIPGHGQEVLIRLFKGH,10.0,040
`;

const tips = (page: Page) => page.getByText(/^Tips in order/);
const selection = (page: Page) => result(page).getByRole('group', { name: 'Selection' });

async function download(page: Page, menu: string, item: RegExp) {
  await button(result(page), menu).click();
  return (await saved(page, page.getByRole('menuitem', { name: item }).first())).text;
}

/** A read comes after the writes that began before it, so the view is stored when it is back. */
async function reload(page: Page) {
  await result(page).getByRole('tab', { name: 'Methods' }).click();
  await result(page).getByRole('tab', { name: 'Result' }).click();
  await expect(result(page).getByRole('group', { name: 'View as' })).toBeVisible();
  await page.reload();
}

/** Each clade of a Newick text as its leaves and the length of its branch, the root last. */
function parseClades(newick: string) {
  const [clades, open]: [string[], string[][]] = [[], [[]]];
  for (const [token, label, length = ''] of newick.matchAll(
    /\(|(\)?[^(),:;\s]+|\))(?::([\d.]+))?/g,
  )) {
    if (token === '(') open.push([]);
    else {
      const leaves = label.startsWith(')') ? open.pop()! : [label];
      open.at(-1)!.push(...leaves);
      clades.push(`${leaves.join('')}:${length}`);
    }
  }
  return clades;
}

test('a rerooted tree comes back after a reload, and downloads as it is shown', async ({
  page,
}) => {
  const panel = await runMacro(page, 'atv', TREE);
  const stage = panel.getByRole('application', { name: 'Tree' });
  await expect(tips(page)).toHaveText(/A, B, C, D, E$/);
  for (const key of ['Home', 'ArrowLeft', 'Enter']) await stage.press(key);
  await expect(tips(page)).toHaveText(/2 leaves, C, D, E$/);
  for (const key of ['End', 'ArrowUp']) await stage.press(key);
  await button(panel, 'Root here').click();
  await expect(tips(page)).toHaveText(/D, C, 2 leaves, E$/);

  await reload(page);
  await expect(tips(page)).toHaveText(/D, C, 2 leaves, E$/);
  await expect(selection(page)).toContainText('D');
  expect(parseClades(await download(page, 'Download', /Newick/))).toEqual(
    'D:1 C:1 A:1 B:1 AB:3 E:6 ABE:4 CABE:1 DCABE:'.split(' '),
  );
  const figure = await download(page, 'Download', /Figure/);
  expect(figure.match(/(?<=>)([A-E]|2 leaves)(?=<)/g)).toEqual(['D', 'C', '2 leaves', 'E']);
  expect(await download(page, 'Save figure', /SVG.*180 mm/)).toBe(figure);

  await runMacro(page, 'atv -root D -collapse "A,B"', TREE);
  await expect(tips(page)).toHaveText(/D, C, 2 leaves, E$/);
  expect(await download(page, 'Download', /Figure/)).toBe(figure);
});

test('what a writer printed of a tree is also downloaded as it is shown', async ({ page }) => {
  const panel = await runMacro(page, 'newick', TREE);
  await button(panel, 'Tree').click();
  await panel.getByRole('application', { name: 'Tree' }).press('End');
  await button(panel, 'Root here').click();
  await expect(tips(page)).toHaveText(/E, A, B, C, D$/);
  expect(parseClades(await download(page, 'Download', /Newick/))).toContain('ABCD:3');
  await button(panel, 'Text').click();
  expect(await download(page, 'Download', /Newick/)).toBe(`${TREE}\n`);
  await expect(page.getByText(/has its original root/).first()).toBeVisible();
});

test('a synthesis shows a tree and a table as they were left', async ({ page }) => {
  const panel = await runMacro(page, 'atv', TREE);
  await panel.getByRole('application', { name: 'Tree' }).press('End');
  await button(panel, 'Root here').click();
  await expect(tips(page)).toHaveText(/E, A, B, C, D$/);
  await runMacro(page, 'protparam', SAMPLES);
  await panel.getByLabel('Filter rows').fill('myg');
  await expect(panel.locator('tbody tr')).toHaveCount(1);
  expect(await download(page, 'Download', /Summary table/)).toMatch(
    /^id\tlength\tph\t.*\nmyg\t36\t10\.0\t040\t.*\n$/,
  );
  await reload(page);

  await page.getByLabel('Select all rows').check();
  const reader = await page.context().newPage();
  await reader.setContent((await saved(page, button(page, 'Result synthesis'))).text);
  const figure = await reader.getByAltText('tree of 5 leaves').getAttribute('src');
  expect(figure!.match(/(?<=>)[A-E](?=<)/g)).toEqual([...'EABCD']);
  await expect(reader.locator('tr td:nth-child(4)')).toHaveText(['plate', '040']);
});

test('a clade stays selected in the alignment, with one of two rows of a name', async ({
  page,
}) => {
  const panel = await runMacro(page, 'align | bionj', SAMPLES);
  await button(panel, 'Alignment').click();
  const names = panel.locator('.row-names').first();
  await names.getByText('hba').last().click();
  await expect(names.locator('.selected')).toHaveCount(1);
  await button(panel, 'Tree').click();
  await expect(selection(page)).toContainText('hba');
  await panel.getByRole('application', { name: 'Tree' }).press('ArrowLeft');
  await expect(selection(page)).toContainText('2 leaves');
  await button(panel, 'Alignment').click();
  await reload(page);
  await expect(names.locator('.selected span')).toHaveText(['hba', 'hba']);
});

test('a table shows metadata as written, and keeps its order, filter and selection', async ({
  page,
}) => {
  const panel = await runMacro(page, 'align', SAMPLES);
  await button(panel, 'Properties').click();
  await button(panel, 'ph').click();
  await panel.getByLabel('Filter rows').fill('hb');
  await button(panel, 'hbb').click();
  await reload(page);
  await expect(panel.locator('tbody tr')).toHaveText([/2\.50003/, /3\.10007/, /3\.9012/]);
  await expect(selection(page)).toContainText('1 sequence: hbb');
  await expectAccessible(page, '#result');
  const fasta = await download(page, 'Download', /FASTA/);
  expect(fasta.replaceAll('-', '').match(/^V.../gm)).toEqual(['VLSA', 'VLSP', 'VHLT']);
  await expect(page.getByText(/only what the filter shows/).first()).toBeVisible();
  await button(panel, 'Alignment').click();
  await expect(panel.locator('.row-name.selected')).toHaveText('hbb');
});

test('ticked hits and a structure’s style and rotation come back', async ({ page }) => {
  const panel = await runMacro(page, 'wublast2 -d pdb_seq', '1ubiA');
  await panel.getByRole('table', { name: 'Hits' }).getByRole('checkbox').nth(1).check();
  await reload(page);
  await expect(selection(page)).toContainText('1 hit ticked');

  await runMacro(page, 'view3d -format svg', '1ubiA');
  const stage = panel.getByRole('application', { name: 'Structure' });
  await panel.getByLabel('Style').selectOption('trace');
  const first = await download(page, 'Download', /Figure/);
  await stage.press('ArrowRight');
  const turned = await download(page, 'Download', /Figure/);
  expect(turned).not.toBe(first);
  await reload(page);
  await expect(panel.getByLabel('Style')).toHaveValue('trace');
  await stage.press('Tab');
  expect(await download(page, 'Save figure', /SVG.*180 mm/)).toBe(turned);
});
