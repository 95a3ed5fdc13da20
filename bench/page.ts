// The page's budgets, in Chromium. Parts: script, tasks, cancel. `npm run build:site` comes first.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Locator, Page } from '@playwright/test';
import { withPage } from '../scripts/withPage';
import { printTable, SCRATCH, SHARED, wanted } from './measure';

const SEQUENCES = Number(process.env.SEQUENCES ?? 5_000);

const button = (page: Page, name: string): Locator =>
  page.getByRole('button', { name, exact: true }).first();

/** Every script that the page or a worker asks for before the network falls quiet. */
async function firstScript(page: Page, address: string): Promise<number> {
  const paths = new Set<string>();
  page.context().on('request', (request) => paths.add(new URL(request.url()).pathname));
  await page.goto(address, { waitUntil: 'networkidle' });
  await button(page, 'Run').waitFor();
  const scripts = [...paths].filter((path) => path.endsWith('.js'));
  return scripts.reduce((sum, path) => sum + gzipSync(readFileSync(join('dist', path))).length, 0);
}

async function openSequences(page: Page): Promise<void> {
  const records = gunzipSync(readFileSync(join(SHARED, 'data/cull/uniprot.fa.gz')))
    .toString()
    .split(/^(?=>)/m);
  if (records.length < SEQUENCES) throw new Error(`The set has only ${records.length} sequences.`);
  const path = join(SCRATCH, 'sequences.fa');
  writeFileSync(path, records.slice(0, SEQUENCES).join(''));
  await page.locator('input[type=file]').first().setInputFiles(path);
  await page.getByText(`FASTA · ${SEQUENCES.toLocaleString('en')} sequences`).waitFor();
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds on the clock, and of the thread's own CPU time. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** The UI thread's longest task, in ms, from picking the file until the result is drawn. */
async function longestTask(page: Page, address: string): Promise<{ wall: number; cpu: number }> {
  await page.goto(`${address}#macro=leaf -p 40`, { waitUntil: 'networkidle' });
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ['toplevel'] });
  await openSequences(page);
  await button(page, 'Run').click();
  await page.locator('.value-view canvas').first().waitFor();
  await page.waitForTimeout(1_000);
  const { traceEvents } = JSON.parse(String(await browser?.stopTracing())) as {
    traceEvents: TraceEvent[];
  };
  const getThread = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const uiThreads = traceEvents
    .filter(({ args }) => args?.name === 'CrRendererMain')
    .map(getThread);
  const tasks = traceEvents.filter(
    (event) => event.name.endsWith('RunTask') && uiThreads.includes(getThread(event)),
  );
  if (!tasks.length) throw new Error('The trace shows no task of the UI thread.');
  const longest = (field: 'dur' | 'tdur'): number =>
    tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1000;
  return { wall: longest('dur'), cpu: longest('tdur') };
}

/** Milliseconds from pressing Cancel until the step's workers are gone. */
async function cancelTime(page: Page, address: string, macro: string): Promise<number> {
  await page.goto(`${address}#macro=${macro}`);
  await openSequences(page);
  const [background] = page.workers();
  await button(page, 'Run').click();
  await page.getByRole('progressbar').first().waitFor();
  await page.waitForTimeout(1_500);
  const ends = page
    .workers()
    .filter((worker) => worker !== background)
    .map((worker) => worker.waitForEvent('close'));
  if (!ends.length) throw new Error(`${macro} ended before it could be cancelled.`);
  const started = performance.now();
  await button(page, 'Cancel').dispatchEvent('click');
  await Promise.all(ends);
  return performance.now() - started;
}

const rows: (string | number)[][] = [];
const add = (name: string, value: number, budget: number): void =>
  void rows.push([name, Math.round(value), budget]);

if (wanted('script'))
  add('Gzipped script before the first screen, kB', (await withPage(firstScript)) / 1000, 200);
if (wanted('tasks')) {
  const { wall, cpu } = await withPage(longestTask);
  add(`Longest UI-thread task while ${SEQUENCES} sequences are read and culled, ms`, wall, 100);
  add('The same in the thread’s CPU time, ms', cpu, 100);
}
if (wanted('cancel')) {
  for (const macro of ['leaf -p 30', 'align']) {
    add(
      `Cancel of ${macro}, ms`,
      await withPage((page, address) => cancelTime(page, address, macro)),
      1000,
    );
  }
}
printTable('The page', ['Measure', 'Patina', 'Budget'], rows);
