import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import {
  expect,
  expectAccessible,
  inputBox,
  macroBox,
  openLink,
  pressRun,
  result,
  runButton,
  runMacro,
  saved,
  test,
} from './helpers';

const ALIGNMENT = `>HBA_A/11-24
VLSPADKT--NVKAAW
>HBB_A
HLTPEEKSAVTALWGK
>HBA_B
VLSAADKT--NVKAAW
>HBB_B
HLTPEEKNAVTTLWGK
`;
const TREE = '((HBA_A:0.1,HBA_B:0.1)98:0.3,(HBB_A:0.1,HBB_B:0.2)95:0.3,MYG_A:1);';

const button = (within: Locator, name: string) => within.getByRole('button', { name, exact: true });
const readout = (page: Page) => page.locator('.readout [role=status]');
const tips = (page: Page) => page.getByText(/^Tips in order/);
/** The middle of a cell at the first zoom, from 0. */
const cell = (row: number, column: number) => ({ x: 12 * column + 6, y: 17 * row + 8 });

async function choose(page: Page, menu: string, item: string | RegExp) {
  await button(result(page), menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function saveFigure(page: Page, item: RegExp) {
  await button(result(page), 'Save figure').click();
  return saved(page, page.getByRole('menuitem', { name: item }));
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Makes the selection the input, and gives what a writer prints of it. */
async function printSelection(page: Page, writer: string) {
  await button(result(page), 'Use as input').click();
  await expect(inputBox(page)).toHaveValue(/^I\d+$/);
  await macroBox(page).focus();
  await press(page, 'Control+a');
  await page.keyboard.insertText(writer);
  await pressRun(page);
  return result(page).locator('pre');
}

const pixel = (canvas: Locator, { x, y }: { x: number; y: number }) =>
  canvas.evaluate(
    (each: HTMLCanvasElement, [x, y]) =>
      each.getContext('2d')!.getImageData(x, y, 1, 1).data.join(),
    [x, y],
  );

test('an alignment is coloured, searched, ordered by a tree, saved and cut', async ({ page }) => {
  const panel = await runMacro(page, 'mview', ALIGNMENT);
  const residues = panel.locator('canvas.residues');
  const names = panel.locator('.row-names').first().locator('span');
  await residues.hover({ position: cell(0, 10) });
  await expect(readout(page)).toHaveText('HBA_A/11-24 · N19 · column 11');
  await expect(panel.locator('.row-name', { hasText: 'HBA_B' })).toHaveText('HBA_B100.092.9');

  const tiles = residues.locator('xpath=preceding-sibling::canvas[1]');
  const corner = { x: 12, y: 0 };
  expect(await pixel(tiles, corner)).toMatch(/,255$/);
  await panel.getByLabel('Colours', { exact: true }).selectOption('none');
  await expect.poll(() => pixel(tiles, corner)).toBe('0,0,0,0');

  await panel.getByLabel('Find a name or motif').fill('KTNV');
  await expect(panel.locator('.find [role=status]')).toHaveText('1/2');

  await panel.getByRole('checkbox', { name: 'Tree' }).check();
  await expect(panel.getByText(/^Tree: BIONJ/)).toBeVisible();
  const order = await names.allTextContents();
  expect(order.map((name) => name[2]).join('')).toMatch(/AABB|BBAA/);
  await expectAccessible(page);

  const svg = await saveFigure(page, /SVG.*180 mm/);
  expect(svg.name).toBe('O1-alignment.svg');
  expect(svg.text.match(/(?<=<text[^>]*>)HB._[^<]*/g)).toEqual(order);

  await panel.getByRole('checkbox', { name: 'Tree' }).uncheck();
  await residues.dragTo(residues, { sourcePosition: cell(0, 6), targetPosition: cell(1, 11) });
  await expect(panel.getByRole('group', { name: 'Selection' })).toContainText(
    '2 rows, columns 7–12',
  );
  await expect(await printSelection(page, 'fasta')).toHaveText(
    '>HBA_A/17-20\nKT--NV\n>HBB_A/7-12\nKSAVTA',
  );
});

test('a large alignment scrolls by keyboard, overview and search', async ({ page }) => {
  const row = (i: number) => `>r${i}\n${'ACDEFGHIKL'.repeat(12)}${i === 250 ? 'WWW' : '---'}\n`;
  const panel = await runMacro(
    page,
    'color',
    Array.from({ length: 300 }, (_, i) => row(i)).join(''),
  );
  const name = (id: string) => panel.getByText(id, { exact: true });
  await panel.getByRole('application', { name: 'Alignment' }).focus();
  await press(page, 'Control+End', 'Shift+ArrowUp', 'Shift+ArrowLeft');
  await expect(readout(page)).toHaveText('r298 · gap after L120 · column 122');
  await expect(panel.getByRole('group', { name: 'Selection' })).toContainText(
    '2 rows, columns 122–123',
  );
  await expect(name('r299')).toBeVisible();
  await expect(name('r0')).toHaveCount(0);

  await panel.getByRole('img', { name: /^Overview/ }).click({ position: { x: 2, y: 1 } });
  await expect(name('r0')).toBeVisible();
  await panel.getByLabel('Find a name or motif').fill('www');
  await expect(name('r250')).toBeVisible();

  await button(panel, 'Fill the window').click();
  await expect
    .poll(async () => (await panel.getByRole('application').boundingBox())!.width)
    .toBeGreaterThan(1300);
});

test('a tree is rerooted, ladderized, collapsed, saved and cut', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const panel = await runMacro(page, 'atv -color prefix', TREE);
  const stage = panel.getByRole('application', { name: 'Tree' });
  await choose(page, 'Arrange', /small clades first/);
  await expect(tips(page)).toContainText('MYG_A, HBA_A, HBA_B, HBB_A, HBB_B');

  await stage.click({ position: { x: 400, y: 24 } });
  await expect(readout(page)).toHaveText('MYG_A · branch 1');
  await press(page, 'End');
  await button(panel, 'Root here').click();
  await expect(tips(page)).toContainText('HBB_B, HBB_A, MYG_A, HBA_A, HBA_B');
  await stage.press('End');
  await press(page, 'ArrowLeft', 'Enter');
  await expect(readout(page)).toHaveText('Clade of 2 leaves · branch 0.3 · support 98');
  await expect(tips(page)).toContainText('MYG_A, 2 leaves');
  await panel.getByLabel('Find a leaf').fill('hb');
  await expect(panel.locator('.find [role=status]')).toHaveText('1/3');
  await expectAccessible(page);

  await panel.getByLabel('Layout').selectOption('circular');
  const { text } = await saveFigure(page, /SVG.*85 mm/);
  expect(text).toMatch(/width="85mm" height.*fill="#ffffff".*rotate.*>2 leaves</s);

  await panel.getByLabel('Layout').selectOption('unrooted');
  const png = readFileSync((await saveFigure(page, /PNG.*180 mm/)).path);
  const perMetre = png.readUint32BE(png.indexOf('pHYs') + 4);
  expect(Math.round(perMetre * 0.0254)).toBe(600);
  expect((1000 * png.readUint32BE(16)) / perMetre).toBeLessThan(185);
  const inked = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
    );
    const context = new OffscreenCanvas(400, 400).getContext('2d')!;
    context.drawImage(image, 0, 0, 400, 400);
    return context.getImageData(0, 0, 400, 400).data.filter((channel) => channel < 200).length;
  }, png.toString('base64'));
  expect(inked).toBeGreaterThan(200);

  await expect(await printSelection(page, 'newick')).toHaveText('(HBA_A:0.1,HBA_B:0.1);');
});

test('matrices, logos and tables read out their values, at tablet width', async ({ page }) => {
  await page.setViewportSize({ width: 768, height: 1024 });
  const panel = await runMacro(page, 'logo -uncorrected | bionj -model p', ALIGNMENT);
  await panel.getByRole('tab', { name: /^Distances/ }).click();
  await panel.getByRole('application', { name: 'Matrix' }).press('ArrowDown');
  await press(page, 'ArrowDown');
  await expect(readout(page)).toHaveText('HBA_B and HBA_A/11-24 · distance 0.071429');
  expect((await saveFigure(page, /SVG.*with values/)).text).toContain('>0.071<');

  await panel.getByRole('button', { name: /O1 logo/ }).click();
  await panel
    .getByRole('img', { name: 'Logo of 4 sequences' })
    .hover({ position: { x: 72, y: 60 } });
  await expect(readout(page)).toHaveText('Position 2 · 4.32 bits · L 100%');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(768);

  await panel.getByRole('tab', { name: 'Information.tsv' }).click();
  await button(panel, 'bits').click();
  await expect(panel.getByRole('columnheader', { name: 'bits' })).toHaveAttribute(
    'aria-sort',
    'ascending',
  );
  await expect(panel.getByRole('row').nth(1).getByRole('cell').nth(1)).toHaveText('2.8219');
  await button(panel, 'Plot').click();
  await panel.getByLabel('Show', { exact: true }).selectOption('occupancy');
  await expect(panel.getByRole('img', { name: 'occupancy by position' })).toBeVisible();
  await expectAccessible(page);
});

test('long lists and texts keep only what is in sight in the page', async ({ page }) => {
  const record = (i: number) => `>s${i}\nMKV${(i % 2 ? 'Q' : 'ACDEFGHIKL').repeat(20 + (i % 7))}\n`;
  const panel = await runMacro(
    page,
    'seg',
    Array.from({ length: 900 }, (_, i) => record(i)).join(''),
  );
  const toEnd = () =>
    panel.locator('.scroller').evaluate((each) => each.scrollTo(0, each.scrollHeight));
  await expect(panel.getByText('s0', { exact: true })).toBeVisible();
  await toEnd();
  await expect(panel.getByText('s899', { exact: true })).toBeVisible();
  expect(await panel.locator('.sequence-header').count()).toBeLessThan(20);
  await panel.getByLabel('Filter by name or motif').fill('vqq');
  await expect(panel.getByText('450 of 900')).toBeVisible();
  await expectAccessible(page);

  await button(panel, 'Properties').click();
  await expect(panel.getByRole('cell', { name: 's0', exact: true })).toBeVisible();
  await toEnd();
  await expect(panel.getByRole('cell', { name: 's899' })).toBeInViewport({ ratio: 0.9 });

  await button(panel, 'Text').click();
  await expect(panel.locator('pre')).toContainText('>s0');
  await toEnd();
  await expect(panel.locator('pre')).toContainText('>s899');
  await expect(panel.locator('pre')).not.toContainText('>s0');
});

test('a plot is shown and saved', async ({ page }) => {
  const panel = await runMacro(page, 'hydropathy', `>a\n${'LIVLAFGKDERKS'.repeat(4)}\n`);
  await panel.getByRole('tab', { name: /\.svg$/ }).click();
  await expect(panel.getByRole('img', { name: /hydropathy/i })).toBeVisible();
  const { name, path } = await saveFigure(page, /PNG/);
  expect(name).toBe('O1-figure.png');
  expect(readFileSync(path).readUint32BE(16)).toBeGreaterThan(2000);
});

test('a text gets the viewers of what it holds, and runs and fetches nothing', async ({
  page,
  baseURL,
}) => {
  const probe = `${baseURL}probe`;
  const texts = [
    ['text/plain', TREE],
    ['text/html', `<h1>Report</h1><script>document.write('ran')</script>`],
    [
      'image/svg+xml',
      `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><title>&lt;b&gt;</title><image href="${probe}" width="9" height="9"/></svg>`,
    ],
    ['application/json', '{"<i>":[1,2]}'],
    ['text/csv', 'name,mass\n<b>x</b>,2\n'],
  ];
  const parts = texts.map(([mediaType, text]) =>
    JSON.stringify({ format: 'patina', version: 1, data: { kind: 'text', mediaType, text } }),
  );
  const asked: string[] = [];
  page.on('request', (request) => asked.push(request.url()));
  // A viewer that cannot be loaded stands for any that throws.
  await page.route('**/TreeViewer-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("Out of order")' }),
  );
  await openLink(page, 'json', parts.join('\n#!PAT\n'));
  await runButton(page).click();
  const panel = result(page);
  await panel.getByRole('button', { name: /I1 input/ }).click();
  await expect(panel.getByText('The Tree viewer failed')).toBeVisible();
  await expect(panel.locator('pre')).toHaveText(TREE);

  const part = (n: number) => panel.getByRole('tab', { name: `Part ${n}` }).click();
  await part(2);
  await expect(panel.frameLocator('iframe').locator('body')).toHaveText('Report', {
    useInnerText: true,
  });
  await part(3);
  await expect(panel.getByRole('img', { name: '<b>' })).toHaveJSProperty('naturalWidth', 9);
  await part(4);
  await panel.getByText('<i>').click();
  await expect(panel.getByRole('group', { name: 'JSON' })).toContainText('0 11 2');
  await part(5);
  await expect(panel.getByRole('cell', { name: '<b>x</b>' })).toBeVisible();
  expect(asked).not.toContain(probe);
});
