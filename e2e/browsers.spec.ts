/** The page's main work in each engine, against what the command line gives. */
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { patina } from '../test/cli';
import { BROWSERS, type Tab } from './browsers';
import { ENDLESS, expect, GLOBINS, globins, linkTo, test } from './helpers';

const RESULT = '//*[@aria-label="Result"]';
const ROWS = '//table[@aria-label="History"]//tr[@data-status]';
const INPUT_FILES = '//section[.//textarea[@aria-label="Input"]]//input[@type="file"]';
const WARNING = '//*[@role="status"][contains(., "seven days")]';
const named = (tag: string, name: string) => `//${tag}[normalize-space()="${name}"]`;
const STRUCTURES = ['1ubi', '1ejg', '1a8o'].map((code) =>
  resolve(`public/libraries/structures/${code}.pdb.gz`),
);

function workbenchIn(tab: Tab, address: string) {
  const texts = (xpath: string) =>
    tab.evaluate((path) => {
      const found = document.evaluate(path, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
      return Array.from({ length: found.snapshotLength }, (_, i) => {
        const node = found.snapshotItem(i) as HTMLTextAreaElement;
        return node.value ?? node.textContent;
      });
    }, xpath);
  const expectText = (xpath: string, text: string) =>
    expect.poll(async () => (await texts(xpath)).join('\n'), { intervals: [100] }).toContain(text);
  const statuses = () => texts(`${ROWS}/@data-status`);

  async function fill(macro: string, input: string) {
    await tab.goto(address + linkTo(macro, input));
    await expectText('//textarea[@aria-label="Macro"]', macro);
  }
  async function start() {
    const before = (await statuses()).length;
    await tab.click(named('button', 'Run'));
    await expect.poll(async () => (await statuses()).length).toBeGreaterThan(before);
  }
  async function finish() {
    await expect
      .poll(async () => (await statuses()).join(), { timeout: 120_000, intervals: [100] })
      .not.toMatch(/queued|running/);
    expect((await statuses())[0], (await texts(RESULT)).join()).toBe('done');
  }

  /** Takes the file that a click offers. The drivers cannot all see a file being saved. */
  async function save(xpath: string) {
    await tab.evaluate(() => {
      const blobs = new Map();
      const { createObjectURL } = URL;
      const { click } = HTMLAnchorElement.prototype;
      URL.createObjectURL = (blob) => {
        const url = createObjectURL(blob);
        blobs.set(url, blob);
        return url;
      };
      window.offered = new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = function () {
          URL.createObjectURL = createObjectURL;
          HTMLAnchorElement.prototype.click = click;
          resolve(blobs.get(this.href));
        };
      });
    });
    await tab.click(xpath);
    const base64 = await tab.evaluate(async () => {
      const bytes = new Uint8Array(await (await window.offered).arrayBuffer());
      return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    });
    return Buffer.from(base64, 'base64');
  }

  return {
    texts,
    expectText,
    statuses,
    fill,
    start,
    finish,
    save,
    run: (macro: string, input: string) => fill(macro, input).then(start).then(finish),
    async download(item: string, menu = 'Download') {
      await tab.click(RESULT + named('button', menu));
      return save(`//*[@role="menuitem"][contains(., "${item}")]`);
    },
  };
}

for (const { name, program, open } of BROWSERS) {
  test(`the page does its work in ${name}`, async ({ siteAddress }, testInfo) => {
    if (process.env.ALL_BROWSERS) expect(program, `${name} must be installed`).toBeTruthy();
    test.skip(!program, `${name} is not installed`);
    test.slow();
    const tab = await open(program!);
    const page = workbenchIn(tab, siteAddress);
    try {
      await test.step('the globins give the tree of the command line', async () => {
        const expected = (await patina(['run', 'leaf -p 70 | align | bionj'], GLOBINS)).stdout;
        const leaves = expected.match(/(?<=[(,])\w+/g)!;
        expect(leaves).toHaveLength(12);
        await page.run('leaf -p 70 | align | bionj | atv', GLOBINS);
        for (const leaf of leaves) await page.expectText(RESULT, leaf);
        expect(String(await page.download('Newick'))).toBe(expected);
        const png = await page.download('PNG', 'Save figure');
        expect(png.toString('latin1')).toMatch(/^.PNG.*pHYs.*IDAT/s);
      });

      // Only WebKit deletes the history of a user who stays away.
      expect(await page.texts(WARNING)).toHaveLength(name === 'WebKit' ? 1 : 0);
      // The other files test the rest in Chromium.
      if (name === 'Chromium') return;

      await test.step('a pool of workers is cancelled, or interrupted by a reload', async () => {
        await page.fill(ENDLESS, globins(12));
        await page.start();
        await page.expectText(RESULT, 'left');
        await tab.click(ROWS + named('button', 'Cancel'));
        await page.expectText(`${ROWS}/@data-status`, 'cancelled');
        await page.start();
        await page.expectText(RESULT, 'left');
        await tab.reload();
        await expect
          .poll(page.statuses)
          .toEqual(['interrupted', 'cancelled', 'done', 'done', 'done', 'done']);
      });

      await test.step('attachments and a data set outlast a reload', async () => {
        await page.fill('dataset', '');
        // With a damaged file among them, the input keeps the files and not what they hold.
        const damaged = testInfo.outputPath('cut.pdb.gz');
        writeFileSync(damaged, readFileSync(STRUCTURES[0]).subarray(0, 500));
        await tab.attach(INPUT_FILES, [damaged, ...STRUCTURES]);
        await page.expectText('//*[@id="input-found"]', '4 files');
        await page.start().then(page.finish);
        await tab.reload();
        await page.expectText('//*[@id="input-found"]', '4 files');
        await page.expectText('//*[@aria-label="Attachments"]', '1a8o.pdb.gz');
        await tab.click(named('*[@role="tab"]', 'dataset'));
        await page.expectText(`${RESULT}//table`, '1ubi');
        const zip = unzipSync(await page.download('dataset.zip'));
        const arrays = Object.keys(zip).filter((path) => path.endsWith('.npz'));
        expect(arrays.map((path) => 'crd_bb.npy' in unzipSync(zip[path]))).toEqual([
          true,
          true,
          true,
        ]);
      });

      await test.step('the history is exported and imported', async () => {
        const path = testInfo.outputPath('history.jsonl');
        writeFileSync(
          path,
          await page.save(named('button', name === 'WebKit' ? 'Export history' : 'Export')),
        );
        const { length } = await page.statuses();
        await tab.attach('//*[@id="history"]//input[@type="file"]', [path]);
        await expect.poll(page.statuses).toHaveLength(2 * length);
        if (name !== 'WebKit') return;
        await tab.click(WARNING + named('button', 'Close'));
        await expect.poll(() => page.texts(WARNING)).toEqual([]);
      });

      await test.step('a library is imported and searched', async () => {
        await tab.click(named('a', 'Libraries'));
        await tab.attach('//*[contains(@class, "libraries")]//input[@type="file"]', [
          resolve('public/examples/globins45.fa'),
        ]);
        await tab.click(`//*[@role="dialog" or self::dialog]${named('button', 'Import')}`);
        await page.expectText('//table[@aria-label="Libraries"]', '45 sequences');
        await page.run('search -d globins45', globins(1));
        await page.expectText('//table[@aria-label="Hits"]', 'MYG_HORSE');
      });
    } catch (error) {
      writeFileSync(testInfo.outputPath('failed.png'), await tab.screenshot());
      throw error;
    } finally {
      await tab.close();
    }
  });
}
