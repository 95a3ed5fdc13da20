/**
 * What a page shows and gives of the user's work, found by roles and visible text. The same code
 * reads the old page and the new one. Of text that is worded anew each time, it takes the facts.
 */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, type Locator, type Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { button, history, inputBox, macroBox, result, saved } from '../../e2e/helpers';
import { asSet, parseValue } from './meaning';

const LABEL = /^[IO]\d+$/;
const numbersIn = (text: string) => asSet(text.match(/\d+(\.\d+)?/g) ?? []);
const outputRows = (page: Page) =>
  history(page)
    .getByRole('row')
    .filter({ has: page.getByRole('checkbox', { name: /^Select O/ }) });

function readFile({ name, path, text }) {
  if (name.endsWith('.json')) return parseValue(text);
  // A figure may be drawn better later, but must say the same.
  if (/\.(svg|html)$/.test(name)) return asSet(text.match(/(?<=<text[^>]*>)[^<]+/g) ?? []);
  if (!name.endsWith('.zip')) return text;
  const files = Object.entries(unzipSync(readFileSync(path)));
  return Object.fromEntries(
    files.map(([name, bytes]) => [name, createHash('sha256').update(bytes).digest('hex')]),
  );
}

/** The value on show: its first download and its JSON. */
async function readDownloads(page: Page) {
  const files = [];
  const items = page.getByRole('menuitem');
  for (const item of [items.first(), items.filter({ hasText: 'JSON' })]) {
    await button(result(page), 'Download').click();
    await expect(items.first()).toBeVisible();
    const hasJson = await items.filter({ hasText: 'JSON' }).count();
    const file = await saved(page, item);
    files.push(readFile(file));
    if (!hasJson || file.name.endsWith('.json')) break;
  }
  return files;
}

async function readMethods(panel: Locator) {
  await panel.getByRole('tab', { name: 'Methods' }).click();
  const methods = panel.getByRole('region', { name: 'Methods paragraph' });
  const paragraph = await methods.getByRole('paragraph').first().innerText();
  const command = await panel.getByRole('region', { name: 'Command line' }).innerText();
  return {
    numbers: numbersIn(paragraph.replace(/\[[\d, –-]+\]|Patina \S+/g, '')),
    references: asSet(await methods.getByRole('listitem').allInnerTexts()),
    calls: asSet(
      command.match(/(?<=patina run ')[^']+|(?<=patina run )[\w:]+/)![0].split(/ \| |, /),
    ),
  };
}

/** The choices that a figure's options made, as its viewer's controls show them. */
const FIGURE_CONTROLS = { treeview: 'Layout', mview: 'Colours', view3d: 'Style' };

async function readOutput(page: Page, label: string, call: string) {
  const panel = result(page);
  const tabs = panel.getByRole('tablist', { name: `Contents of ${label}` }).getByRole('tab');
  await expect(tabs.first()).toBeVisible();
  const control = FIGURE_CONTROLS[call.split(' ')[0]];
  const chosen = control && (await panel.getByLabel(control, { exact: true }).inputValue());
  const titles = await tabs.allInnerTexts();
  const values = {};
  for (const title of titles.slice(0, titles.indexOf('Methods'))) {
    await tabs.getByText(title, { exact: true }).click();
    values[title] = await readDownloads(page);
  }
  return { chosen, values, methods: await readMethods(panel) };
}

/** Every row and input of the history, by its label. `unopened` rows give only their cells. */
export async function readHistory(page: Page, unopened: string[] = []) {
  await expect(outputRows(page).first()).toBeVisible();
  const content = {};
  for (const row of await outputRows(page).all()) {
    const cells = await row.getByRole('cell').allInnerTexts();
    const [, inputs, call, output, bytes, time] = cells.map((cell) => cell.trim());
    const [label, ...summary] = output.split(/\s+/);
    content[label] = { inputs: inputs.match(/[IO]\d+/g), call, bytes, time };
    if (unopened.includes(label)) continue;
    await button(row, label).click();
    if (bytes) {
      const shown = await readOutput(page, label, call);
      Object.assign(content[label], { summary: summary.join(' '), ...shown });
    } else {
      await expect(result(page).getByRole('status')).toContainText(label);
      const failure = await result(page).getByRole('alert').innerText();
      content[label].failure = asSet(failure.match(/\bO\d+\S*\d|\bO\d+|NOBODY/g) ?? []);
    }
  }
  for (const label of new Set(await page.getByRole('button', { name: LABEL }).allInnerTexts())) {
    if (label in content) continue;
    await button(page, label).last().click();
    const origin = await result(page).getByText(`${label} came from`).innerText();
    content[label] = {
      from: asSet(origin.match(/\bO\d+|\S+\.gz/g) ?? []),
      value: await readDownloads(page),
    };
  }
  return content;
}

export async function readSavedMacros(page: Page) {
  await page.getByRole('link', { name: 'Macro', exact: true }).click();
  const own = page.getByRole('listitem').filter({ has: button(page, 'Delete mytree') });
  return asSet((await own.innerText()).split('\n').filter(Boolean));
}

/** The editors, the theme, the libraries, the settings and the added servers. */
export async function readSetup(page: Page) {
  await page.getByRole('link', { name: 'Input', exact: true }).click();
  await expect(
    page.getByRole('status').filter({ hasText: '3 sequences and 6 sequences' }),
  ).toBeVisible();
  const editors = {
    macro: await macroBox(page).inputValue(),
    input: await inputBox(page).inputValue(),
    attachments: await page
      .getByRole('list', { name: 'Attachments' })
      .getByRole('listitem')
      .allInnerTexts(),
    dark: await button(page, 'Switch to the light theme').isVisible(),
  };
  await page.getByRole('link', { name: 'Libraries', exact: true }).click();
  const library = await page.getByRole('row', { name: /^lab / }).innerText();
  const servers = await page.getByRole('list', { name: 'Servers' }).innerText();
  await page.getByText('Addresses', { exact: true }).click();
  return {
    editors,
    library: numbersIn(library),
    server: asSet(servers.match(/core\b|http:\S+\d/g) ?? []),
    uniprot: await page.getByLabel('UniProt', { exact: true }).inputValue(),
    email: await page.getByLabel(/e-mail address/).inputValue(),
  };
}

export const readPage = async (page: Page) => ({
  history: await readHistory(page),
  macros: await readSavedMacros(page),
  setup: await readSetup(page),
});
