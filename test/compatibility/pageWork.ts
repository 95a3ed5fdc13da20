/** A day's work in the page of the first release, which leaves something in every store. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, type Page } from '@playwright/test';
import {
  button,
  globins,
  history,
  inputBox,
  linkTo,
  macroBox,
  pressRun,
  result,
  rows,
  runButton,
} from '../../e2e/helpers';
import { FIXTURES, type Release } from './release';

export const SAMPLES = readFileSync(`${FIXTURES}/samples.csv`, 'utf8');
const PEPTIDE = readFileSync(`${FIXTURES}/peptide.pdb`, 'utf8');
const TOKEN = 'the-token-of-a-test';

const gzipped = (name: string, text: string) => ({
  name,
  mimeType: 'application/gzip',
  buffer: gzipSync(text),
});

/** Gives the links that Share made, with what each of them holds. */
export async function doWork(page: Page, address: string, release: Release) {
  const dialog = page.getByRole('dialog');
  async function fill(macro: string, input: string) {
    await page.goto(address + linkTo(macro, input));
    await expect(macroBox(page)).toHaveValue(macro);
  }
  async function run(macro: string, input: string) {
    await fill(macro, input);
    await pressRun(page);
  }
  const attach = (...files) =>
    page.locator('.input-panel input[type=file]').first().setInputFiles(files);
  async function selectCells(label: string, [top, left], [bottom, right]) {
    const before = await inputBox(page).inputValue();
    await button(history(page), label).last().click();
    const cells = result(page).locator('canvas.residues');
    await cells.dragTo(cells, {
      sourcePosition: { x: 12 * left + 6, y: 17 * top + 8 },
      targetPosition: { x: 12 * right + 6, y: 17 * bottom + 8 },
    });
    await button(result(page), 'Use as input').click();
    await expect(inputBox(page)).toHaveValue(new RegExp(`^(?!${before}$)I\\d+$`));
    return inputBox(page).inputValue();
  }

  await page.goto(`${address}#screen=libraries`);
  await page.locator('.libraries input[type=file]').setInputFiles(gzipped('lab.fa.gz', globins(9)));
  await page.getByLabel('Release').fill('2026_01');
  await button(dialog, 'Import').click();
  await expect(page.getByRole('row', { name: /^lab 9 sequences/ })).toBeVisible();
  await page.getByText('Addresses', { exact: true }).click();
  await page.getByLabel('UniProt', { exact: true }).fill('https://uniprot.example.org/');
  await page.getByLabel('Your e-mail address, for EBI').fill('user@example.org');

  const flags = ['--name', 'core', '--wrap', 'mafft', '--allow-origin', address];
  const server = await release.listen(['serve', ...flags], { PATINA_TOKEN: TOKEN });
  try {
    await page.getByLabel('Server address').fill(server.address);
    await page.getByLabel('Token').fill(TOKEN);
    await button(page, 'Add server').click();
    await expect(page.getByRole('list', { name: 'Servers' })).toContainText('core');

    // I1, O1 to O4; O5 to O7, side by side and merged.
    await run(
      'leaf -p 95 | align | bionj -bootstrap 20 | treeview -layout circular -color host',
      SAMPLES,
    );
    await run('seg, protparam | summary', 'I1');
    // I2 and O8; then steps that use earlier work through options, and by name.
    await run('fasta', globins(3));
    await run('ssearch -d O1', 'I2');
    await run('leaf -p 50 -keep I2', globins(9));
    await run('pir', 'MYG_HORSE/1-50');
    await run('mview -scheme zappo -columns 40', 'O2');
    await run('trim | logo -units probability', await selectCells('O12', [0, 4], [3, 30]));
    await selectCells('O12', [1, 2], [2, 12]);

    await fill('nj -outgroup NOBODY | newick', 'O2');
    await runButton(page).click();
    await expect(rows(page).first()).toHaveAttribute('data-status', 'skipped');

    // A label has no segments, so this fails too.
    await fill('fasta', 'O8/1-50');
    await runButton(page).click();
    await expect(rows(page).first()).toHaveAttribute('data-status', 'failed');

    await run('itersearch -d lab -iterations 2', globins(1));
    await run('matrix, hmmbuild', 'O2');
    await run('cluster -p 60', 'O8\nO1');
    await run('dssp | view3d -style sticks', PEPTIDE);

    await fill('dataset -not_filter_methods -min_length 10', '');
    await attach(gzipped('peptide.pdb.gz', PEPTIDE));
    await expect(page.locator('#input-found')).toContainText(/1 (file|structure)/);
    await pressRun(page);

    await fill('core:mafft', 'I2');
    await runButton(page).click();
    await button(dialog, 'Send to core').click();
    await expect(rows(page).first()).toContainText('core:mafft');
    await expect(rows(page).first()).toHaveAttribute('data-status', 'done');
  } finally {
    await server.stop();
  }

  await fill('align | upgma # my usual tree', '');
  await button(page, 'Save').click();
  await dialog.getByLabel('Name').fill('mytree');
  await button(dialog, 'Save').click();
  await run('mytree', 'I2');

  // The last label is deleted, and must not be given again.
  await run('seqname', 'I2');
  await rows(page).first().getByRole('checkbox').check();
  await button(page, 'Delete rows').click();
  await button(page, 'Dismiss').last().click();

  const links = [];
  for (const [macro, input] of [
    ['seg # 100% & more\n| pir', '>é+b\nMKVLAT'],
    ['leaf -p 70 | align', globins(12)],
  ]) {
    await fill(macro, input);
    await button(page, 'Share').click();
    const field = dialog.getByLabel('Link', { exact: true });
    await expect(field).toHaveValue(/#/);
    links.push({ hash: new URL(await field.inputValue()).hash, macro, input });
    await button(dialog, 'Close').click();
  }

  await fill('seg | fasta # not run yet', '');
  await attach(gzipped('three.fa.gz', globins(3)), gzipped('samples.csv.gz', SAMPLES));
  await expect(page.getByRole('list', { name: 'Attachments' })).toContainText('samples.csv.gz');
  await inputBox(page).fill('>typed\nMKTAYIAKQRQISFVKSHFSRQ\n');
  await expect(page.locator('#input-found')).toContainText('3 sequences and 6 sequences');
  await button(page, 'Switch to the dark theme').click();
  await page.reload();
  await expect(page.locator('#input-found')).toContainText('3 sequences and 6 sequences');
  return links;
}
