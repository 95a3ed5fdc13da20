import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import {
  button,
  expect,
  expectStatuses,
  globins,
  history,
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

test('the first visit runs its example, asking no other host for anything', async ({
  page,
  baseURL,
}) => {
  const origins = new Set<string>();
  page.context().on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.addInitScript(() => {
    let granted = false;
    StorageManager.prototype.persist = async () => (granted = true);
    StorageManager.prototype.persisted = async () => granted;
  });
  const scripts: string[] = [];
  page.context().on('request', (request) => scripts.push(request.url().replace(baseURL!, 'dist/')));
  await page.goto('./');
  await expect(macroBox(page)).toHaveValue('leaf -p 70 | clustalw | bionj | atv');
  await expect(page.getByText('FASTA · 45 sequences')).toBeVisible();
  const sizes = scripts
    .filter((path) => path.endsWith('.js'))
    .map((path) => gzipSync(readFileSync(path)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);
  await pressRun(page);
  await expectStatuses(page, ['done', 'done', 'done', 'done']);
  await expect(result(page)).toContainText(/tree of \d+ leaves/);
  await expect(page.getByText(/Patina uses \d+ kB .* stays until you clear it/)).toBeVisible();

  await button(result(page), 'Download').click();
  const tree = await saved(page, page.getByRole('menuitem', { name: 'Newick' }));
  expect(tree.text).toMatch(/^\(.*MYG_.*HB[AB].*;\n$|^\(.*HB[AB].*MYG_.*;\n$/s);
  await rows(page).last().getByRole('button', { name: 'O1', exact: true }).click();
  await expect(page.getByRole('tab', { name: 'Removed.txt' })).toBeVisible();
  await page.getByRole('tab', { name: 'Methods' }).click();
  await expect(result(page)).toContainText(
    /leaf \(-p 70 .* on the input \(45 sequences\).*Bull SC/,
  );
  await expect(result(page).locator('pre')).toHaveText("patina run 'leaf -p 70' I1.txt");
  const input = await saved(page, button(page, 'Save I1.txt'));
  expect([input.name, input.text.match(/^>/gm)!.length]).toEqual(['I1.txt', 45]);
  await page.getByRole('tab', { name: 'Provenance' }).click();
  await expect(result(page)).toContainText('leaf -p 70, on I1');
  await page.getByRole('tab', { name: 'Input I1' }).click();
  await expect(result(page)).toContainText('I1 came from the editor');
  expect([...origins]).toEqual([new URL(baseURL!).origin]);
});

test('a saved macro is callable, and a shared link carries it written out', async ({ page }) => {
  await openLink(page, 'seg -window 15 | fasta', globins(20));
  await button(page, 'Save').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('ClustalW');
  await expect(dialog).toContainText('ClustalW is the name of a tool');
  await expect(button(dialog, 'Save')).toBeDisabled();
  await dialog.getByLabel('Name').fill('mine');
  await button(dialog, 'Save').click();

  await runMacro(page, 'mine | pir', globins(20));
  await expectStatuses(page, ['done', 'done', 'done']);
  await button(page, 'Share').click();
  await expect(dialog.getByLabel('Link', { exact: true })).toHaveValue(/#z=/);
  const link = await dialog.getByLabel('Link', { exact: true }).inputValue();
  await button(dialog, 'Close').click();
  await button(page, 'Clear').click();

  await page.goto(link.slice(0, -20));
  await expect(page.getByRole('alert')).toContainText('damaged or cut short');
  await page.goto(link);
  await expect(macroBox(page)).toHaveValue('seg -window 15 | fasta | pir');
  await expect(inputBox(page)).toHaveValue(globins(20));
});

test('the forms and the macro stay in step', async ({ page }) => {
  await page.goto('./');
  await page.getByLabel('and I want').selectOption('tree');
  await page
    .getByRole('button', { name: /^align \| bionj / })
    .first()
    .click();
  await expect(macroBox(page)).toHaveValue('align | bionj');
  await button(page, 'Export as a CWL workflow').click();
  const workflow = await saved(page, button(page, 'Save macro.cwl'));
  expect(workflow.text).toMatch(/class: "Workflow".*bionj/s);
  await page.keyboard.press('Escape');

  await page.getByLabel('Search the tools').fill('low complexity');
  await page.getByRole('button', { name: /^seg / }).click();
  await page.getByLabel(/-window$/).fill('20');
  await page.getByLabel(/-mask$/).check();
  await expect(macroBox(page)).toHaveValue('seg -window 20 -mask');
  await page.getByLabel('Options as text').fill('-w 9');
  await expect(page.getByLabel(/-window$/)).toHaveValue('9');
  await expect(page.getByLabel(/-mask$/)).not.toBeChecked();
  await page.getByRole('checkbox', { name: 'xnu', exact: true }).check();
  await page.getByLabel('Step 2', { exact: true }).selectOption('nj');
  await page.getByLabel('Step 3', { exact: true }).selectOption('treeview');
  await expect(macroBox(page)).toHaveValue('seg -w 9, xnu | nj | treeview');
  await expect(page.getByLabel('Step 1', { exact: true }).locator('[value=treeview]')).toHaveCount(
    0,
  );

  await macroBox(page).fill('clustalw | bionj -b 50 # support');
  await expect(page.getByLabel('Step 1', { exact: true })).toHaveValue('align');
  await button(page, 'Options of step 2').click();
  await expect(page.getByLabel(/-bootstrap$/)).toHaveValue('50');
  await button(page, 'Remove step 1').click();
  await expect(macroBox(page)).toHaveValue('bionj -b 50 # support');
});

test('the editor completes, explains, underlines, and runs on Ctrl+Enter', async ({ page }) => {
  await openLink(page, 'bionk', globins(4));
  await macroBox(page).click();
  await expect(page.locator('.monaco-editor .squiggly-error')).toBeVisible();
  await runButton(page).click();
  await expect(page.getByText('Nothing was run.')).toBeVisible();
  await button(page, 'Use bionj').click();
  await expect(page.locator('.squiggly-error')).toHaveCount(0);

  await page.locator('.monaco-editor .macro-tool').hover();
  await expect(page.locator('.monaco-hover:visible')).toContainText('gives a tree');
  await macroBox(page).focus();
  await page.keyboard.press('End');
  await page.keyboard.type(' | newi');
  await expect(page.locator('.suggest-widget .focused')).toContainText('newick');
  await page.keyboard.press('Tab');
  await expect(macroBox(page)).toHaveValue('bionj | newick');
  await page.keyboard.press('Control+Enter');
  await expectStatuses(page, ['done', 'done']);
  await page.keyboard.press('Tab');
  await expect(page.getByLabel('Step 1', { exact: true })).toBeFocused();

  await macroBox(page).focus();
  await page.keyboard.press('Control+A');
  await page.keyboard.insertText('search -d');
  await page.keyboard.type(' pd');
  await expect(page.locator('.suggest-widget .focused')).toContainText('pdb_seq');
});

test('a bad file stays in the editor, with its line and what to try', async ({ page }) => {
  const text = 'CLUSTAL W (1.83) multiple sequence alignment\n\none MKV-LA\ntwo MKV\n';
  await openLink(page, 'fasta', '');
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'bad.aln'));
    return transfer;
  }, text);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(page.getByRole('alert')).toContainText(/line \d+:/);
  await runButton(page).click();
  await expect(page.getByText('Nothing was run.')).toBeVisible();
  await expect(rows(page)).toHaveCount(0);
  await expect(inputBox(page)).toHaveValue(text);

  await inputBox(page).fill(text.replace('MKV\n', 'MKVQLA\n'));
  await expect(page.getByRole('alert')).toHaveCount(0);
  await pressRun(page);
});

test('a 50 MB file becomes an attachment, and runs', async ({ page }) => {
  const residues = 'ACDEFGHIKLMNPQRSTVWY'.repeat(250);
  const path = test.info().outputPath('large.fa');
  writeFileSync(path, Array.from({ length: 10_000 }, (_, i) => `>s${i}\n${residues}\n`).join(''));
  await openLink(page, 'summary');
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Open').click(),
  ]);
  await picker.setFiles(path);
  await expect(page.getByRole('list', { name: 'Attachments' })).toContainText('large.fa50 MB');
  await expect(inputBox(page)).toHaveValue('');
  await expect(page.getByText('FASTA · 10,000 sequences')).toBeVisible();
  await pressRun(page);
  await button(result(page), 'Download').click();
  const { text } = await saved(page, page.getByRole('menuitem').first());
  expect(text).toMatch(/\ns9999\t5000\n$/);
});

test('DNA is named before Run and after, and translate is a click away', async ({ page }) => {
  await openLink(page, 'protparam, seg | fasta', '>HBB\nATGGTGCATCTGACTCCTGAGGAGAAGTCTGCCGTTACT');
  await expect(page.getByText('protparam and seg are for proteins')).toBeVisible();
  await runButton(page).click();
  await expectStatuses(page, ['skipped', 'failed', 'failed']);
  await button(page, 'Run translate first').click();
  await expectStatuses(page, ['done', 'done', 'done', 'done', 'skipped', 'failed', 'failed']);
  await expect(result(page)).toContainText('MVHLTPEEKSAVT');
  await button(page, 'Translate first').click();
  await expect(macroBox(page)).toHaveValue('translate | protparam, seg | fasta');

  // A predictor's first download holds its findings.
  await button(history(page), 'O6').last().click();
  await button(result(page), 'Download').click();
  expect((await saved(page, page.getByRole('menuitem').first())).text).toContain('seg.mask');

  await page.getByRole('link', { name: 'Report a problem' }).click();
  const report = page.getByLabel('The report');
  await expect(report).toHaveValue(/O4 = translate on I1: 1 sequence/);
  await expect(report).not.toHaveValue(/HBB|ATGGTG/);
  await page.getByLabel('Include my input').check();
  expect((await saved(page, button(page, 'Save'))).text).toContain('>HBB\nATGGTG');
});
