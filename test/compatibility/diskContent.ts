/** What a release keeps in its data folder, and what it reads from there. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIXTURES, scratchFolder, type Release } from './release';

const SAMPLES = `${FIXTURES}/samples.csv`;
const GLOBINS = readFileSync('public/examples/globins45.fa', 'utf8').split(/^(?=>)/m);
const globins = (count: number) => GLOBINS.slice(0, count).join('');
const SERVE = ['serve', '--wrap', 'none', '--expiry', '1e9'];
const PROSITE = `ID   HAEM_SITE; PATTERN.
AC   PS90001;
DE   A histidine near the haem.
PA   L-[SA]-x-[LS]-H-[AC].
//
`;
const SETTINGS = {
  email: 'user@example.org',
  interproscan: 'iprscan5',
  addresses: { uniprot: 'https://uniprot.example.org/' },
};

/** Fills a data folder with libraries, settings and jobs. Gives the ids of the jobs. */
export async function fillDataFolder(release: Release, home: string) {
  const cwd = scratchFolder();
  const env = { PATINA_HOME: home };
  copyFileSync(SAMPLES, join(cwd, 'samples.csv'));
  writeFileSync(join(home, 'settings.json'), JSON.stringify(SETTINGS));
  const libraries = {
    lab: globins(9),
    families: await release.patina(['run', 'align | hmmbuild', 'samples.csv'], env, cwd),
    motifs: PROSITE,
  };
  for (const [name, text] of Object.entries(libraries)) {
    writeFileSync(join(cwd, name), text);
    await release.patina(
      ['library', 'import', name, '--name', name, '--release', '2026_01'],
      env,
      cwd,
    );
  }

  // A job keeps the folder that it was made in, and this one is on every computer.
  const job = async (...args: string[]) =>
    (await release.patina(['job', ...args], env, '/')).trim();
  const sequence = readFileSync(SAMPLES, 'utf8');
  const ids = {
    done: await job('run', 'leaf -p 80 | align | bionj', `sequence=${sequence}`),
    failed: await job('run', 'nj', 'outgroup=NOBODY', `sequence=${sequence}`),
    created: await job('create', 'leaf', 'p=80', `sequence=${sequence}`),
  };
  await job('wait', ids.done);
  await job('wait', ids.failed).catch(() => {});

  const server = await release.listen(SERVE, env);
  const body = new URLSearchParams({ sequence });
  const served = await (
    await fetch(`${server.address}/align/run`, { method: 'POST', body })
  ).text();
  await job('wait', `${server.address}/align/${served}`).finally(server.stop);
  return { ...ids, served };
}

export async function readDataFolder(release: Release, home: string, ids) {
  const env = { PATINA_HOME: home };
  const patina = (...args: string[]) => release.patina(args, env);
  const query = join(scratchFolder(), 'query.fa');
  writeFileSync(query, globins(1));
  const name = join(scratchFolder(), 'name.txt');
  writeFileSync(name, 'MYG_HORSE/3-20\n');
  const libraries = {
    listed: (await patina('library')).match(/^(lab|families|motifs)\b(?=.*2026_01)/gm),
    search: await patina('run', 'ssearch -d lab | m8', query),
    byName: await patina('run', 'fasta', name),
    profiles: await patina('run', 'hmmscan -d families | table', query),
    patterns: await patina('run', 'prosite -d motifs | table', query),
  };

  const workbench = await release.listen(['open', '--no-browser'], env);
  const settings = await (
    await fetch(`${workbench.address}/settings.json`)
  )
    .json()
    .finally(workbench.stop);

  const { attachJob } = await release.api();
  const server = await release.listen(SERVE, env);
  const usualHome = process.env.PATINA_HOME;
  process.env.PATINA_HOME = home;
  const jobs = {};
  try {
    const places = { ...ids, served: `${server.address}/align/${ids.served}` };
    for (const key of Object.keys(places)) {
      const job = await attachJob(places[key]);
      const state = await job.state();
      const results = {};
      for (const { name } of state.status === 'done' ? await job.resultTypes() : [])
        results[name] = await job.result(name);
      jobs[key] = { state, results };
    }
  } finally {
    process.env.PATINA_HOME = usualHome;
    await server.stop();
  }
  return { libraries, settings, jobs };
}
