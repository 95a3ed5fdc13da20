import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { button, expect, expectStatuses, linkTo, result, runButton, test } from './helpers';

test('makes a data set from files, spares a damaged one, resumes, and saves a zip', async ({
  page,
}) => {
  const files = ['1ubi', '1ejg', '1a8o'].map((code) => ({
    name: `${code}.pdb.gz`,
    mimeType: 'application/gzip',
    buffer: readFileSync(`public/libraries/structures/${code}.pdb.gz`),
  }));
  const damaged = { ...files[0], name: 'cut.pdb.gz', buffer: files[0].buffer.subarray(0, 500) };
  await page.goto(`./${linkTo('dataset -features all', '')}`);
  await page
    .locator('.input-panel input[type=file]')
    .first()
    .setInputFiles([damaged, ...files]);
  await expect(page.locator('#input-found')).toContainText('4 files');
  await runButton(page).click();
  await expectStatuses(page, ['done']);
  await expect(result(page)).toContainText('3 entries: train 1, valid 1 and test 1');
  await expect(result(page)).toContainText('Left out cut.pdb.gz');

  await page.reload();
  await expect(page.locator('#input-found')).toContainText('4 files');
  await runButton(page).click();
  await expect(result(page)).toContainText('which had converted 3 files');

  await result(page).getByRole('tab', { name: 'dataset', exact: true }).click();
  await button(result(page), 'Download').click();
  const saved = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: 'dataset.zip' }).click();
  const zip = unzipSync(readFileSync(await (await saved).path()));
  const arrays = Object.keys(zip).filter((path) => path.endsWith('.npz'));
  expect(arrays.map((path) => path.split('/')[1]).sort()).toEqual(['test', 'train', 'valid']);
  expect(Object.keys(unzipSync(zip[arrays[0]]))).toContain('crd_bb.npy');
});
