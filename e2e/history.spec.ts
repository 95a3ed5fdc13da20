import type { Page } from '@playwright/test';
import { restoreStorage } from '../test/compatibility/browserStorage';
import { readFixture } from '../test/compatibility/release';
import {
  button,
  ENDLESS,
  expect,
  expectStatuses,
  globins,
  history,
  holdSteps,
  inputBox,
  macroBox,
  openLink,
  pressRun,
  result,
  rows,
  runButton,
  runMacro,
  saved,
  test,
} from './helpers';

const FEW = globins(4);

/** Each row as `input tool output`, newest first. */
const expectRows = (page: Page, expected: string[]) =>
  expect
    .poll(() =>
      rows(page).evaluateAll((all: HTMLTableRowElement[]) =>
        all.map(({ cells }) =>
          [
            [...cells[1].children].map((label) => label.textContent).join('+'),
            cells[2].textContent,
            cells[3].querySelector('button')!.textContent,
          ].join(' '),
        ),
      ),
    )
    .toEqual(expected);

test('each call has a row, and all survives a reload', async ({ page }) => {
  await runMacro(page, 'seg, xnu | table', FEW);
  await page.reload();
  await expect(history(page).getByRole('columnheader')).toHaveText([
    '',
    'Input',
    'Tool',
    'Output',
    'Bytes',
    'Time',
    'Redirection',
  ]);
  await expectRows(page, ['O1+O2 table O3', 'I1 xnu O2', 'I1 seg O1']);
  await expect(result(page)).toContainText(/seg\.mask\s+xnu\.mask/);
  await expect(inputBox(page)).toHaveValue(FEW);

  await button(history(page), 'Send O1 to…').click();
  await page.getByRole('menuitem', { name: /^pir / }).click();
  await expect(result(page)).toContainText('>P1;MYG_ESCGI');
  await runMacro(page, 'fasta', 'o2');
  await expect(rows(page).first()).toContainText(/O2\s*fasta\s*O5/);
});

test('Cancel ends a step’s workers, while another run goes on beside it', async ({ page }) => {
  await openLink(page, `${ENDLESS} | newick`, globins(12));
  await runButton(page).click();
  await expect(result(page)).toContainText(/\d+% · about \d+ \w+ left/);
  await runMacro(page, 'fasta', FEW);
  await expectStatuses(page, ['done', 'queued', 'running']);
  await button(rows(page).last(), 'Cancel').click();
  await expectStatuses(page, ['done', 'cancelled', 'cancelled']);
  // Only the background worker is left.
  await expect.poll(() => page.workers().length).toBe(1);
});

test('a row that is run again waits for the step before it, and a reload interrupts them', async ({
  page,
}) => {
  const release = await holdSteps(page);
  await openLink(page, 'seg | xnu | fasta', FEW);
  await runButton(page).click();
  await expectStatuses(page, ['queued', 'queued', 'running']);
  await page.reload();
  await expectStatuses(page, ['interrupted', 'interrupted', 'interrupted']);
  await button(result(page), 'Run again').click();
  await expectStatuses(page, ['queued', 'queued', 'running']);
  await button(rows(page).nth(1), 'Cancel').click();
  await expectStatuses(page, ['cancelled', 'cancelled', 'running']);
  await button(rows(page).nth(1), 'Run again').click();
  await expectStatuses(page, ['queued', 'queued', 'running']);
  release();
  await expectStatuses(page, ['done', 'done', 'done']);
});

test('a failed step keeps the steps before it; other options run all downstream', async ({
  page,
}) => {
  await openLink(page, 'align | nj -outgroup NOBODY | newick', FEW);
  await runButton(page).click();
  await expectStatuses(page, ['skipped', 'failed', 'done']);
  await expect(result(page).getByRole('alert')).toContainText(/nj \(O2\) failed.*NOBODY/);

  await button(result(page), 'Open O2').click();
  await button(result(page), 'Change options').click();
  await page
    .getByRole('dialog')
    .getByLabel(/-outgroup$/)
    .fill('MYG_HORSE');
  await button(page, 'Start').click();
  await expectStatuses(page, ['done', 'done', 'skipped', 'failed', 'done']);
  await expectRows(page, [
    'O4 newick O5',
    'O1 nj -outgroup MYG_HORSE O4',
    'O2 newick O3',
    'O1 nj -outgroup NOBODY O2',
    'I1 align O1',
  ]);
  await expect(result(page)).toContainText(/MYG_HORSE:\d/);
});

test('deleted rows come back on Undo, and neither a run nor an import gets their labels', async ({
  page,
}) => {
  await runMacro(page, 'seg | pir', FEW);
  await page.getByLabel('Select O2').check();
  await button(page, 'Delete rows').click();
  await expectRows(page, ['I1 seg O1']);
  await button(page, 'Undo').click();
  await expect(result(page)).toContainText('>P1;MYG_ESCGI');

  await page.getByLabel('Select all rows').check();
  await button(page, 'Delete rows').click();
  await expectRows(page, []);
  await page.reload();
  await expect(macroBox(page)).toHaveValue('seg | pir');
  await pressRun(page);
  await expectRows(page, ['O3 pir O4', 'I2 seg O3']);

  const { path } = await saved(page, button(page, 'Export'));
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Import').click(),
  ]);
  await picker.setFiles(path);
  await expectRows(page, ['O7 pir O8', 'I4 seg O7', 'O3 pir O4', 'I2 seg O3']);
  await button(history(page), 'O8').click();
  await expect(result(page)).toContainText(/O8 pir.*>P1;MYG_ESCGI/s);
});

test('a synthesis is one page that needs nothing else, and keeps names as text', async ({
  page,
}) => {
  await runMacro(page, 'seg | nj | treeview, newick', FEW.replace('MYG_HORSE', '<b>#1&co</b>'));
  await expectStatuses(page, ['done', 'done', 'done', 'done']);
  await page.getByLabel('Select all rows').check();
  const { text } = await saved(page, button(page, 'Result synthesis'));

  const reader = await page.context().newPage();
  const fetched: string[] = [];
  reader.on('request', (request) => fetched.push(request.url()));
  await reader.setContent(text);
  await expect(reader.locator('h2')).toHaveText([
    'O1 seg',
    'O2 nj',
    'O3 treeview',
    'O4 newick',
    'Methods',
  ]);
  await expect(reader.locator('pre').last()).toContainText('<b>#1&co</b>');
  await expect(reader.locator('b, script')).toHaveCount(0);
  const drawn = await reader
    .locator('img')
    .evaluateAll((all: HTMLImageElement[]) => all.map((image) => image.naturalWidth > 0));
  expect(drawn).toEqual([true, true, true]);
  expect(fetched.filter((url) => !url.startsWith('data:'))).toEqual([]);
});

test('a stored export of every kind opens, goes into a synthesis, and sheds its unused input', async ({
  page,
}) => {
  await page.goto('./');
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles('test/stored/fixtures/history-export-1-all-kinds.jsonl');
  await button(page, 'Import it').click();
  await expect(rows(page).first()).toContainText('lab:mafft -op 1.5');
  await button(rows(page).filter({ hasText: 'pdb' }), 'O13').click();
  await expect(result(page)).toContainText(/ATOM +2 +CA ATHR/);

  await page.getByLabel('Select all rows').check();
  const { text } = await saved(page, button(page, 'Result synthesis'));
  expect(text.match(/<h2 id=/g)).toHaveLength(await rows(page).count());

  await button(page, 'Delete unused inputs').click();
  await button(page.getByRole('dialog', { name: 'Delete I4?' }), 'Delete').click();
  await expect(page.getByText('Not used by any step')).toBeHidden();
});

test('deleting a step says what used it, and leaves their methods text whole', async ({ page }) => {
  await runMacro(page, 'seg -window 15', globins(3));
  await runMacro(page, 'ssearch -d O1', globins(1));
  await runMacro(page, 'pir', 'O1/1-50');
  await result(page).getByRole('tab', { name: 'Methods' }).click();
  const methods = result(page).getByRole('region', { name: 'Methods paragraph' });
  await expect(methods).toContainText(/seg \(-window 15.*on 3 sequences.*residues 1-50/);
  const before = await methods.textContent();

  await button(page, 'Share').click();
  await expect(page.getByRole('dialog')).toContainText('The input names a row of your history');
  await button(page, 'Close').click();

  await page.getByRole('checkbox', { name: 'Select O1' }).check();
  await button(page, 'Delete rows').click();
  await expect(page.getByText('Deleted O1. It was used by O2 and I3,')).toBeVisible();
  await page.reload();
  await expect(page.locator('#history')).toContainText('Not used by any step:I1');
  await result(page).getByRole('tab', { name: 'Methods' }).click();
  await expect(methods).toHaveText(before);
  await expect(result(page)).toContainText('It needs O1, which you have deleted');
});

test('a history that cannot be converted is left for the next visit', async ({ page }) => {
  await page.goto('./icons/icon.svg');
  await restoreStorage(page, readFixture('browser-storage.json.gz'));
  await page.addInitScript(() => {
    if (sessionStorage.tried) return;
    sessionStorage.tried = true;
    IDBDatabase.prototype.deleteObjectStore = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  });
  await page.goto('./');
  await expect(page.locator('.banners')).toContainText('could not be converted');
  await expect(rows(page)).toHaveCount(0);
  await button(page, 'Reload').click();
  await expect(rows(page).last()).toContainText('leaf -p 95');
});
