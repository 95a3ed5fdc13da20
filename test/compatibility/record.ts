// Records the fixtures from a built release: npx tsx test/compatibility/record.ts RELEASE FOLDER
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { zipSync } from 'fflate';
import { button, globins, saved } from '../../e2e/helpers';
import { serveSite } from '../../e2e/site';
import { findChromium, LOOPBACK_ONLY } from '../../scripts/chromium';
import { dumpStorage } from './browserStorage';
import { fillDataFolder, readDataFolder } from './diskContent';
import { readPage } from './pageContent';
import { doWork } from './pageWork';
import { FIXTURES, openRelease, scratchFolder, valueOfEachKind } from './release';
import { listSurface } from './surface';

Object.assign(process.env, { PATINA_OFFLINE: '1', PATINA_HOME: scratchFolder() });
const [root, folder] = process.argv.slice(2);
const release = openRelease(root);
const samples = `${FIXTURES}/samples.csv`;

function save(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), name.endsWith('.gz') ? gzipSync(content) : content);
}

async function recordSurface() {
  save('surface.txt', `${(await listSurface(release)).join('\n')}\n`);
  save('program.json', await release.install(`${FIXTURES}/program.mjs`).run(samples));
  save('workflow.cwl', await release.patina(['export', '--cwl', 'leaf -p 90 | align | bionj']));
}

async function recordFiles() {
  const { run, write } = await release.api();
  const values = Object.entries(await valueOfEachKind(release)).map(([kind, value]) => [
    kind,
    { json: write(value, 'json').text, usual: write(value).text },
  ]);
  save('values.json.gz', JSON.stringify(Object.fromEntries(values)));

  const { steps } = await run(`itersearch -d ${samples} -iterations 2`, globins(1));
  const pssm = write(steps[0].sides.find(({ name }) => name.endsWith('.pssm')).value).text;
  save('profile.pssm', pssm);
  save('profile-hits.tsv', (await run(`itersearch -d ${samples} -iterations 1 | m8`, pssm)).text);
}

async function recordDataFolder() {
  const home = scratchFolder();
  const ids = await fillDataFolder(release, home);
  const paths = readdirSync(home, { recursive: true }) as string[];
  const files = paths.filter((path) => statSync(join(home, path)).isFile());
  save(
    'data-folder.zip',
    zipSync(Object.fromEntries(files.map((path) => [path, readFileSync(join(home, path))]))),
  );
  const content = await readDataFolder(release, home, ids);
  await release.patina(['job', 'start', ids.created], { PATINA_HOME: home });
  const started = await release.patina(['job', 'results', ids.created], { PATINA_HOME: home });
  save('data-folder.json.gz', JSON.stringify({ ids, content, started }));
}

async function recordPage() {
  const site = await serveSite('no-store', join(root, 'dist'));
  const browser = await chromium.launch({ executablePath: findChromium(), args: LOOPBACK_ONLY });
  try {
    const page = await browser.newPage({
      viewport: { width: 1360, height: 900 },
      serviceWorkers: 'block',
    });
    page.setDefaultTimeout(10_000);
    // tsx wraps named functions in this call, also those that are sent to the page.
    await page.addInitScript('globalThis.__name = (named) => named');
    save('links.json', JSON.stringify(await doWork(page, site.address, release)));
    save('history-export.jsonl.gz', (await saved(page, button(page, 'Export'))).text);
    save('browser-storage.json.gz', await dumpStorage(page));
    save('page.json.gz', JSON.stringify(await readPage(page)));
  } finally {
    await browser.close();
    site.stop();
  }
}

mkdirSync(folder, { recursive: true });
for (const record of [recordPage, recordDataFolder, recordFiles, recordSurface]) await record();
