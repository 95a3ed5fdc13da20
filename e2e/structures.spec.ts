import { copyFileSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Locator } from '@playwright/test';
import {
  button,
  expect,
  expectAccessible,
  inputBox,
  linkTo,
  macroBox,
  pressRun,
  result,
  runMacro,
  saved,
  test,
} from './helpers';
import { serveSite } from './site';

/** Software WebGL costs by the pixel. */
test.use({ viewport: { width: 1360, height: 640 } });

/** The pixels in a 3D view that have the colours of the first two structures, and of a selection. */
const pixelsIn = (stage: Locator) =>
  stage.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const context = new OffscreenCanvas(200, 200).getContext('2d')!;
    context.drawImage(canvas, 0, 0, 200, 200);
    const { data } = context.getImageData(0, 0, 200, 200);
    const found = { blue: 0, orange: 0, marked: 0 };
    for (let i = 0; i < data.length; i += 4) {
      const [red, green, blue] = data.subarray(i, i + 3);
      if (red > 2 * green && blue > 2 * green) found.marked++;
      else if (blue > 2 * red) found.blue++;
      else if (red > 2 * blue) found.orange++;
    }
    return found;
  });

async function expectSuperposition(stage: Locator) {
  await expect.poll(async () => (await pixelsIn(stage)).blue).toBeGreaterThan(500);
  expect((await pixelsIn(stage)).orange).toBeGreaterThan(500);
}

test.describe('offline', () => {
  test.use({ serviceWorkers: 'allow' });

  test('PAT’s macros 3, 4 and 5 and its examples 3 and 4 run', async ({ page }, info) => {
    const site = await serveSite();
    await page.goto(site.address);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    site.stop();
    const panel = result(page);
    const readout = panel.locator('.readout [role=status]');
    async function runExample(name: string, input: RegExp) {
      await page.getByRole('link', { name: 'Macro', exact: true }).click();
      await page.getByRole('button', { name: `Example of ${name}` }).click();
      await expect(inputBox(page)).toHaveValue(input);
      await pressRun(page);
    }

    await runExample('superposition', /^1cihA\n1lfmA/);
    const stage = panel.getByRole('application', { name: 'Structure' });
    await expectSuperposition(stage);

    // From the sequences to the picture, by keyboard.
    const sequences = panel.getByRole('application', { name: 'Sequences' });
    for (const key of ['ArrowDown', 'Shift+ArrowRight', 'Enter']) await sequences.press(key);
    const selection = panel.getByRole('group', { name: 'Selection' });
    await expect(selection).toContainText('2 residues: 1cihA/20-21');
    await expect.poll(async () => (await pixelsIn(stage)).marked).toBeGreaterThan(50);
    // And back, by a click in the picture.
    await sequences.press('Escape');
    await panel.getByLabel('Style').selectOption('spheres');
    await stage.click();
    await expect(selection).toContainText(/1 residue: 1(cih|lfm)A/);
    await expect(readout).toContainText('fit.deviation');
    await expectAccessible(page, '#result');

    await button(panel, 'Save figure').click();
    const png = await saved(page, page.getByRole('menuitem', { name: /PNG.*85 mm/ }));
    expect(readFileSync(png.path).readUint32BE(16)).toBe(2008);
    await button(panel, 'Download').click();
    const figure = await saved(page, page.getByRole('menuitem', { name: 'Figure' }));

    await runExample('structurecheck', /^1cihA\n1lfmA/);
    await expect(panel.getByRole('img', { name: /^Tracks of 1cihA/ })).toHaveAccessibleName(
      /dssp.ss.*pdbgeo.phi.*\.score.*\.score/,
    );
    await panel.getByRole('application', { name: 'Features' }).press('ArrowRight');
    await expect(readout).toContainText('1cihA · T1 · dssp.ss');

    await runExample('threading', /^1cihA\n/);
    await expect(panel.locator('.row-names').first()).toContainText(/envtree.score/);

    await page.goto(site.address + linkTo('clustalw | bionj | atv', '1cihA\n1lfmA\n1m60A'));
    await expect(macroBox(page)).toHaveValue(/atv/);
    await pressRun(page);
    await expect(page.getByText(/^Tips in order/)).toContainText('1m60A');

    // The saved page needs nothing but itself.
    const file = info.outputPath(figure.name);
    copyFileSync(figure.path, file);
    await page.goto(pathToFileURL(file).href);
    await expectSuperposition(page.getByRole('application', { name: 'Structure' }));
  });
});

test('without WebGL, a structure is a flat picture and the page says why', async ({ page }) => {
  await page.addInitScript(() => {
    for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
      const own = prototype.getContext;
      prototype.getContext = function (type, ...rest) {
        return type.includes('webgl') ? null : own.call(this, type, ...rest);
      };
    }
  });
  const panel = await runMacro(page, 'view3d', '1ubiA');
  await expect(panel.getByText('This browser has no WebGL')).toBeVisible();
  await expect(panel.getByRole('img', { name: /^1ubiA/ })).toBeVisible();
});
