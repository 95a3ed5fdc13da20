import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../test/cli';
import { isInstalled, isLiving, probeDescriptor, startServer } from '../test/server';
import {
  button,
  expect,
  expectAccessible,
  expectStatuses,
  globins,
  history,
  macroBox,
  openLink,
  result,
  runButton,
  test,
} from './helpers';

const TOKEN = 'a-long-enough-secret';
const MACRO = 'leaf -p 90 | hydropathy | lab:mafft -strategy linsi | selex';

test('a macro mixes local tools with a server’s native mafft', async ({ page, baseURL }) => {
  test.skip(!isInstalled('mafft'), 'mafft is not installed');
  const flags = ['--allow-origin', baseURL!, '--wrap', 'mafft', probeDescriptor()];
  const server = await startServer(flags, { PATINA_TOKEN: TOKEN });
  const asked: string[] = [];
  page.context().on('request', (request) => {
    if (request.url().startsWith(server.address)) asked.push(request.url());
  });
  const dialog = page.getByRole('dialog', { name: 'Send your data to the server lab?' });
  try {
    await test.step('the server is added, with its token', async () => {
      await page.goto('./#screen=libraries');
      await page.getByLabel('Server address').fill(`${server.address}/`);
      await button(page, 'Add server').click();
      await expect(page.getByRole('alert').filter({ hasText: 'needs a token' })).toBeVisible();
      await page.getByLabel('Token').fill(TOKEN);
      await button(page, 'Add server').click();
      await expect(page.getByRole('list', { name: 'Servers' })).toContainText('lab:mafft MAFFT 7.');
      await expectAccessible(page, '.servers');
    });

    await test.step('its tools are offered, and a link sends it nothing', async () => {
      asked.length = 0;
      await page.goto('about:blank');
      await openLink(page, MACRO, globins(8));
      await button(page, 'Tools').click();
      await page.getByRole('dialog').getByLabel('Search the tools').fill('remote, lab');
      await expect(page.getByRole('dialog')).toContainText('Align sequences with MAFFT (remote)');
      await expect(page.getByRole('dialog')).toContainText('Behave as <b>told</b>');
      await page
        .getByRole('dialog')
        .getByRole('button', { name: /^lab:mafft/ })
        .click();
      await page.getByLabel('Strategy').selectOption('ginsi');
      await expect(macroBox(page)).toHaveValue('lab:mafft -strategy ginsi');
      await openLink(page, MACRO, globins(8));
      await runButton(page).click();
      await expect(dialog).toContainText(server.address);
      await button(dialog, 'Do not send').click();
      await expectStatuses(page, Array(4).fill('cancelled'));
      expect(asked).toEqual([]);
    });

    await test.step('once agreed, it runs, and names and tracks come back', async () => {
      await runButton(page).click();
      await button(dialog, 'Send to lab').click();
      await expect(result(page)).toContainText(/MYG_ESCGI +VLSDAEWQLV/);
      await expect(result(page)).toContainText('hydropathy');
      await expect(history(page)).toContainText('lab:mafft');
    });

    await test.step('a job outlasts a reload, and Cancel ends it at the server', async () => {
      const file = join(scratchFolder(), 'pids');
      await openLink(page, `lab:probe -act hold -text ${file}`, globins(1));
      await runButton(page).click();
      await button(dialog, 'Send to lab').click();
      await expect.poll(() => existsSync(file)).toBe(true);
      const pids = JSON.parse(readFileSync(file, 'utf8'));
      asked.length = 0;
      await page.reload();
      await expect(macroBox(page)).toBeVisible();
      await expect(page.getByText('On lab: Running Probe').first()).toBeVisible();
      await page
        .getByRole('button', { name: /^Cancel/ })
        .first()
        .click();
      await expect.poll(() => pids.filter(isLiving)).toEqual([]);
      expect(asked.filter((url) => url.endsWith('/run'))).toEqual([]);
      expect(asked.at(-1)).toContain('/probe/cancel/');
    });
  } finally {
    await server.kill();
  }
});
