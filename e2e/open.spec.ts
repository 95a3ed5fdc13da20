import { writeFileSync } from 'node:fs';
import { PLUGIN } from '../test/docs';
import { openWorkbench } from '../test/programs';
import { button, expect, globins, linkTo, pressRun, result, test } from './helpers';

test('patina open serves a workbench that offers a plugin’s viewer', async ({ page }, info) => {
  const plugin = info.outputPath('plugin.mjs');
  writeFileSync(plugin, PLUGIN);
  const { address, stop } = await openWorkbench([
    process.execPath,
    'build/patina.js',
    'open',
    '--plugin',
    plugin,
  ]);
  try {
    await page.goto(address + linkTo('filter -first 5', globins(8)));
    await pressRun(page);
    await button(result(page), 'Lengths').click();
    const picture = result(page).locator('img');
    await expect(picture).toHaveJSProperty('naturalHeight', 5 * 8);
  } finally {
    stop();
  }
  await button(result(page), 'Sequences').click();
  await button(result(page), 'Lengths').click();
  await expect(result(page).getByRole('alert')).toContainText('patina open does not answer');
});
