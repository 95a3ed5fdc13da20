/** Frame times of the viewers on large data in Chromium. It needs the built site. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Locator, type Page } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from '../scripts/chromium';
import { seededRandom } from '../src/core/methods/random';
import { AMINO_ACIDS } from '../src/core/model/residues';
import { printTable, SCRATCH, wanted } from './measure';

const [ROWS, COLUMNS, LEAVES] = [10_000, 600, 5000];
const FRAMES = 120;
const LIMIT_MS = 50;

const random = seededRandom(1);
const pick = (n: number): number => Math.floor(random() * n);

/** Each row is a mutant of an earlier one. */
function family(): string {
  const rows = [Array.from({ length: COLUMNS }, () => AMINO_ACIDS[pick(20)])];
  while (rows.length < ROWS) {
    const mutate = (letter: string): string =>
      random() < 0.05 ? `${AMINO_ACIDS}---`[pick(23)] : letter;
    rows.push(rows[pick(rows.length)].map(mutate));
  }
  return rows.map((row, i) => `>sequence_${i}\n${row.join('')}\n`).join('');
}

function tree(): string {
  const clades = Array.from({ length: LEAVES }, (_, i) => `sequence_${i}`);
  const take = (): string => `${clades.splice(pick(clades.length), 1)[0]}:${random().toFixed(3)}`;
  while (clades.length > 1) clades.push(`(${take()},${take()})${pick(101)}`);
  return `${clades[0]};\n`;
}

async function open(page: Page, url: string, macro: string, text: string): Promise<Locator> {
  const path = join(SCRATCH, 'input.txt');
  writeFileSync(path, text);
  await page.goto('about:blank');
  await page.goto(`${url}#macro=${macro}&input=`);
  const picker = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await (await picker).setFiles(path);
  await page.getByText(/· .*,000/).waitFor();
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  const result = page.getByRole('region', { name: 'Result', exact: true });
  const showIt = result.getByRole('button', { name: 'Show it' });
  await showIt.or(result.getByRole('application')).waitFor();
  if (await showIt.isVisible()) await showIt.click();
  await result.getByRole('button', { name: 'Fill the window' }).click();
  return result;
}

/** The milliseconds between frames while the viewer moves by so many pixels in each. */
async function scroll(result: Locator, across: number, down: number): Promise<number[]> {
  return result.getByRole('application').evaluate(
    async (scroller, [across, down, frames]) => {
      scroller.scrollTo(0, 0);
      await new Promise((resolve) => setTimeout(resolve, 500));
      const times: number[] = [];
      while (times.length <= frames) {
        await new Promise(requestAnimationFrame);
        times.push(performance.now());
        const wide = scroller.scrollWidth - scroller.clientWidth + 1;
        const high = scroller.scrollHeight - scroller.clientHeight + 1;
        scroller.scrollTo((times.length * across) % wide, (times.length * down) % high);
      }
      return times.slice(1).map((time, i) => time - times[i]);
    },
    [across, down, FRAMES],
  );
}

const table: (string | number)[][] = [];

async function record(name: string, result: Locator, across: number, down: number): Promise<void> {
  const times = (await scroll(result, across, down)).sort((a, b) => a - b);
  const slow = times.filter((time) => time > LIMIT_MS).length;
  table.push([name, times[times.length >> 1], times[times.length - 1], slow]);
}

const server = await preview({ logLevel: 'silent' });
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const url = server.resolvedUrls?.local[0] ?? '';
  const page = await browser.newPage({
    viewport: { width: 1360, height: 900 },
    serviceWorkers: 'block',
  });
  page.setDefaultTimeout(120_000);
  if (wanted('alignment')) {
    const result = await open(page, url, 'mview', family());
    await record('Alignment at rest', result, 0, 0);
    await record('Alignment, 100 pixels down', result, 0, 100);
    await record('Alignment, 100 pixels across', result, 100, 0);
    await record('Alignment, scroll bar dragged (all new)', result, 0, 1400);
    for (let step = 0; step < 3; step++)
      await result.getByRole('button', { name: 'Zoom out' }).click();
    await record('Alignment zoomed out, scroll bar dragged', result, 0, 1400);
  }
  if (wanted('tree')) {
    const result = await open(page, url, 'treeview', tree());
    const zoomIn = result.getByRole('button', { name: 'Zoom in' });
    for (const layout of ['rectangular', 'circular', 'unrooted']) {
      await result.getByLabel('Layout').selectOption(layout);
      while (await zoomIn.isEnabled()) await zoomIn.click();
      await record(`Tree, ${layout}, with names`, result, 300, 300);
    }
  }
} finally {
  await browser.close();
  await server.close();
}
printTable(
  `Scrolling ${ROWS} rows of ${COLUMNS} columns, and ${LEAVES} leaves, in a window of 1360 by 900`,
  [
    `Movement in each of ${FRAMES} frames`,
    'Median frame (ms)',
    'Longest (ms)',
    `Over ${LIMIT_MS} ms`,
  ],
  table,
);
