/** Tests the build: `npm run build` comes first. What a browser stored is in e2e/upgrade.spec.ts. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readDataFolder } from './diskContent';
import { findLosses, parseValue } from './meaning';
import { FIXTURES, openRelease, readFixture, scratchFolder } from './release';

const today = openRelease('.');

describe('the comparison', () => {
  const then = { sequences: [{ residues: 'MK', properties: { host: 'cat', year: 1998 } }] };

  it('allows new fields, and columns that have become metadata', () => {
    const sequence = { key: 'a', residues: 'MK', metadata: { host: 'cat', year: '1998' } };
    expect(findLosses(then, { sequences: [sequence] })).toEqual([]);
  });

  it('finds a column that is gone, a changed value and a missing record', () => {
    expect(
      findLosses(then, { sequences: [{ residues: 'MV', metadata: { host: 'cat' } }] }),
    ).toEqual([
      '/sequences/0/residues: "MK" became "MV"',
      '/sequences/0/properties/year: "1998" became undefined',
    ]);
    expect(findLosses(then, { sequences: [] })).toHaveLength(1);
  });
});

describe('a file of the first release', () => {
  const values = JSON.parse(readFixture('values.json.gz'));

  it.each(Object.keys(values))('opens whole as the JSON of %s', async (kind) => {
    const { read, write } = await today.api();
    const { json, usual } = values[kind];
    const { parts, warnings } = read(json);
    expect([parts.map((part) => part.kind), warnings]).toEqual([[kind], []]);
    expect(findLosses(parseValue(json), parseValue(write(parts[0], 'json').text))).toEqual([]);
    expect(write(parts[0]).text).toBe(usual);
  });

  it('opens whole as a PSSM, and finds the same hits', async () => {
    const { read, run, write } = await today.api();
    const pssm = readFixture('profile.pssm');
    expect(write(read(pssm).parts[0]).text).toBe(pssm);
    const { text } = await run(`itersearch -d ${FIXTURES}/samples.csv -iterations 1 | m8`, pssm);
    expect(text).toBe(readFixture('profile-hits.tsv'));
  });
});

describe('a data folder of the first release', () => {
  const { ids, content, started } = JSON.parse(readFixture('data-folder.json.gz'));
  const home = scratchFolder();
  for (const [path, bytes] of Object.entries(
    unzipSync(readFileSync(join(FIXTURES, 'data-folder.zip'))),
  )) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), bytes);
  }

  it('gives the same libraries, settings and jobs', async () => {
    expect(findLosses(content, await readDataFolder(today, home, ids))).toEqual([]);
  });

  it('has a job that can still be started', async () => {
    const env = { PATINA_HOME: home };
    await today.patina(['job', 'start', ids.created], env);
    expect(await today.patina(['job', 'results', ids.created], env)).toBe(started);
  });
});
