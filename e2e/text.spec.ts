import { loopback } from '../test/loopback';
import { button, expect, inputBox, linkTo, pressRun, result, rows, saved, test } from './helpers';
import { serveFrom } from './services';

const MARKUP = '"><img/src=x/onerror=alert(1)><b>';

test('a link runs and fetches nothing until Run, and what it and a service bring stays text', async ({
  page,
}) => {
  const server = await loopback({
    'uniprot/uniprotkb/EGF_HUMAN.fasta': `>sp|P01133|EGF_HUMAN ${MARKUP}</pre>\nMLLTLIILLPVVSKFSFVSL\n`,
  });
  await serveFrom(page, server);
  const input = `>a+b${MARKUP}\nMKVLAT\n#!PAT\nEGF_HUMAN`;
  const macro = `filter -exclude '${MARKUP}' # 100% & more\n| pir`;
  await page.goto(`./${linkTo(macro, input)}`);
  await expect(inputBox(page)).toHaveValue(input);
  await expect(page.getByText('1 sequence and 1 entry name')).toBeVisible();
  await expect(rows(page)).toHaveCount(0);
  expect(server.requests).toEqual([]);

  await pressRun(page);
  await server.close();
  await expect(result(page)).toContainText(`${MARKUP}</pre>`);
  for (const tab of ['Methods', 'Input O1']) {
    await page.getByRole('tab', { name: tab }).click();
    await expect(page.getByRole('tabpanel')).toContainText(MARKUP);
    await expect(page.locator('main b, main img')).toHaveCount(0);
  }
  await page.getByLabel('Select all rows').check();
  const { text } = await saved(page, button(page, 'Result synthesis'));
  expect(text).toContain('onerror');
  expect(text).not.toMatch(/<img\/|<b>/);
});

test('the policy forbids inline script and eval', async ({ context }) => {
  // Not the usual page, on which any breach of the policy fails the test.
  const page = await context.newPage();
  await page.goto('./#screen=report');
  const blocked = await page.evaluate(() => {
    document.head.append(
      Object.assign(document.createElement('script'), { text: 'self.ran = true' }),
    );
    // The debugger's own turn is exempt from the policy.
    return new Promise((resolve) =>
      setTimeout(() => {
        try {
          resolve(eval('"evaluated"'));
        } catch (error) {
          resolve([error.name, 'ran' in self]);
        }
      }),
    );
  });
  expect(blocked).toEqual(['EvalError', false]);
});
